// SPDX-License-Identifier: GPL-2.0-only

// The trade-off of the paper's Section III-A. Each content takes a fixed airtime, so a slot of k
// contents lasts k times as long: it satisfies more users, but comes round less often.

#include "ns3/content-error.h"
#include "ns3/content-scenario.h"
#include "ns3/rng-seed-manager.h"

#include <iomanip>
#include <iostream>

using namespace ns3;
using namespace ns3::contentbroadcast;

int
main(int argc, char* argv[])
{
    return RunProgram([&] {
        Time airtime = MilliSeconds(250);
        uint32_t runs = 10;
        std::string selector = "local";
        ProgramOptions options(__FILE__, "Reward a slot against reward a second, as k grows.");
        options.Add("airtime", "Seconds of a slot for each content", airtime);
        options.Add("runs", "Replications, numbered from RngRun", runs);
        options.Add("selector", "A short or TypeId name", selector);
        options.Parse(argc, argv);
        if (runs == 0)
        {
            throw ContentError("--runs must be at least 1");
        }

        std::cout << " k  slot (s)  reward a slot  share of max  reward a second\n"
                  << std::fixed << std::setprecision(2);
        for (uint32_t k : {1, 2, 4, 8, 16})
        {
            ScenarioConfig config;
            config.problem.k = k;
            config.slotDuration = airtime * int64_t{k};
            config.link = "cell";
            config.mobility = "static";
            config.area = 50;
            config.slots = 10;
            const Scenario scenario(config);

            double delivered = 0;
            double max = 0;
            for (uint32_t run = 0; run < runs; ++run)
            {
                const SlotRewards rewards =
                    scenario.Run(selector, RngSeedManager::GetRun() + run, {}).rewards;
                delivered += rewards.delivered / runs;
                max += rewards.max / runs;
            }
            const double seconds = config.slotDuration.GetSeconds();
            std::cout << std::setw(2) << k << std::setw(10) << seconds << std::setw(15) << delivered
                      << std::setw(14) << delivered / max << std::setw(17) << delivered / seconds
                      << '\n';
        }
    });
}
