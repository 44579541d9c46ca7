// SPDX-License-Identifier: GPL-2.0-only

// Wrote stored/script-*: what a script can do with TraceWriter.

#include "ns3/content-scenario.h"

using namespace ns3::contentbroadcast;

int
main()
{
    ScenarioConfig config;
    config.link = "cell";
    config.users = 5;
    config.area = 50;
    config.slots = 2;
    const Scenario scenario(config);
    const auto write = [&](TraceWriter& writer, const char* selector, uint64_t run) {
        writer.EndRun(
            scenario.Run(selector, run, {[&](const SlotRecord& slot) { writer.WriteSlot(slot); }}));
    };

    TraceWriter bare({"script-bare"}, {});
    write(bare, "local", 1);

    TraceDescription description;
    description.dimensions = 2;
    description.selectors = {"local"};
    TraceWriter unpaired({"script-unpaired"}, description);
    TraceWriter repeated({"script-repeated"}, description);
    uint64_t run = 0;
    for (const char* selector : {"local", "local", "simple"})
    {
        unpaired.BeginRun(selector, ++run);
        write(unpaired, selector, run);
        repeated.BeginRun(selector, 1);
        write(repeated, selector, run);
    }
}
