// SPDX-License-Identifier: GPL-2.0-only

#include "scenario-config.h"

#include "../../model/text/plain-text.h"
#include "scenario-flags.h"
#include "scenario-rules.h"
#include "stations/radio-sites.h"

#include "ns3/content-error.h"

#include <cmath>

namespace ns3::contentbroadcast
{

void
ScenarioConfig::AddOptions(ProgramOptions& options)
{
    options.AddYielding([&] { GetScenarioFlags().AddOptions(*this, options); }, &flags);
}

bool
ScenarioConfig::HasArea() const
{
    return !autoArea || area != ScenarioConfig().area;
}

bool
ScenarioConfig::HasRadio() const
{
    return radio != "disc";
}

int64_t
ScenarioConfig::GetFirstSlot() const
{
    return NanoSeconds(std::llround(start.value_or(0) * 1e9)).GetTimeStep() /
           slotDuration.GetTimeStep();
}

Time
ScenarioConfig::GetMemory() const
{
    if (memory == "forever")
    {
        return Time::Max();
    }
    const double seconds = ParseNumber(memory).value_or(-1);
    if (seconds != 0 && !(seconds >= 1e-6 && seconds <= 1e9))
    {
        throw ContentError("--memory cannot be " + Quote(memory) +
                           "; it takes up to 1e9 seconds, or forever");
    }
    return NanoSeconds(std::llround(seconds * 1e9));
}

void
ScenarioConfig::Validate() const
{
    problem.Validate();
    GetScenarioFlags().CheckValues(*this);
    if (!problem.table.cqiColumn.empty())
    {
        throw ContentError("a scenario takes its CQIs from --radio, and not from a cqiColumn");
    }
    const ScenarioRules rules(*this);
    if (const auto own = MakeRadio(*this))
    {
        own->GetRates();
    }
}

} // namespace ns3::contentbroadcast
