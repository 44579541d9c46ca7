// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SCENARIO_INPUTS_H
#define CONTENT_BROADCAST_SCENARIO_INPUTS_H

#include "scenario-config.h"
#include "scenario-rules.h"

#include "ns3/movement-trace.h"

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

    /// Takes the number of stations from a layout or a file.
    /// @throws ContentError with @p conflict if --stations asks for another
    void SetStations(size_t count, const std::string& conflict);

    ScenarioConfig config;
    ScenarioRules settings;
    bool hasGivenUsers; //!< Whether their number was not left to `auto`
    std::optional<MovementTrace> trace;
    std::optional<Population> fileUsers;
    SelectionProblem rules;
    int64_t firstSlot{0}; //!< Of the warm-up
    Rectangle area;
    std::vector<Vector> stationPositions;
    // From a station file, one for each station; otherwise empty.
    std::vector<std::optional<double>> stationAzimuths; //!< In degrees clockwise from north
    std::vector<std::optional<double>> stationPowers;   //!< In dBm

  private:
    void ReadTrace();
    void ResolveUsers();
    void ResolveSchedule();
    /// Warns of a memory or a half-life that cannot act as meant on this schedule.
    void CheckItemTimes() const;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SCENARIO_INPUTS_H
