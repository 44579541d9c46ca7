// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_COMPARISON_PLAN_H
#define CONTENT_BROADCAST_COMPARISON_PLAN_H

#include "selector-comparison.h"

#include "ns3/content-scenario.h"
#include "ns3/selector-factory.h"

#include <cstdint>
#include <vector>

namespace ns3::contentbroadcast
{

/// What a comparison will run, once all of it has been checked. Tasks go run by run, so that
/// whatever is finished after an interruption is paired.
struct ComparisonPlan
{
    /// Reads the files, and writes nothing. @throws ContentError
    explicit ComparisonPlan(const ComparisonConfig& given);

    /// Refuses what would fail once the runs begin.
    void Check() const;

    const LabelledSelector& GetSelector(uint64_t task) const
    {
        return selectors[task % selectors.size()];
    }

    uint64_t GetRun(uint64_t task) const
    {
        return firstRun + task / selectors.size();
    }

    /// @return what run.json is to say
    TraceDescription Describe() const;

    /// @return how many runs go at once
    uint32_t CountJobs() const;

    std::vector<LabelledSelector> selectors;
    uint64_t firstRun;
    Scenario scenario;
    ComparisonConfig config; //!< With `auto` resolved
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_COMPARISON_PLAN_H
