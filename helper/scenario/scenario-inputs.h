// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SCENARIO_INPUTS_H
#define CONTENT_BROADCAST_SCENARIO_INPUTS_H

#include "scenario-config.h"
#include "scenario-rules.h"
#include "stations/station-layout.h"

#include "ns3/movement-trace.h"

#include <cstdint>
#include <optional>

namespace ns3::contentbroadcast
{

/// A scenario's flags with `auto` resolved, and what its files hold: all that its runs share.
struct ScenarioInputs
{
    /// Takes valid flags, reads the files, and warns of what looks amiss. @throws ContentError
    explicit ScenarioInputs(ScenarioConfig given);

    /// @return the first @p count users of the interest file, or made-up ones for the present run
    Population MakeUsers(uint32_t count) const;

    /// Places the stations of --stations=auto, for a link that reaches @p range.
    void CoverArea(double range);

    ScenarioConfig config;
    ScenarioRules settings;
    std::optional<MovementTrace> trace;
    std::optional<Population> fileUsers;
    SelectionProblem rules;
    StationLayout layout;

  private:
    void ReadTrace();
    void ResolveUsers();
    void ResolveSchedule();
    /// Warns of a memory, a half-life or a catalogue that cannot act as meant on this schedule.
    void CheckItemTimes() const;
    void CheckLiveItems() const;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SCENARIO_INPUTS_H
