// SPDX-License-Identifier: GPL-2.0-only

#include "scenario-inputs.h"

#include "../../model/text/plain-text.h"
#include "../output/warnings.h"
#include "scenario-mobility.h"
#include "scenario-streams.h"
#include "scenario-users.h"

#include "ns3/content-error.h"
#include "ns3/interest-files.h"

#include <iostream>

namespace ns3::contentbroadcast
{

namespace
{

constexpr uint32_t DEFAULT_USERS = 40;
constexpr uint32_t DEFAULT_SLOTS = 100;

} // namespace

ScenarioInputs::ScenarioInputs(ScenarioConfig given)
    : config(std::move(given)),
      hasGivenUsers(config.users.has_value()),
      area(0, config.area, 0, config.area)
{
    config.Validate();
    WarnOfUnusedFlags();
    if (!config.mobilityTrace.empty())
    {
        area = trace.emplace(config.mobilityTrace, config.activityTrace).GetBounds();
        std::cerr << "read " << config.mobilityTrace << ": " << CountOf(trace->GetN(), "node")
                  << " in " << FormatFixed(area.xMax - area.xMin, 0) << " m by "
                  << FormatFixed(area.yMax - area.yMin, 0) << " m, for "
                  << FormatFixed(trace->GetEnd().GetSeconds(), 0) << " s\n";
    }
    stationPositions = PlaceStations(config.stations, area);
    ResolveUsers();
    ResolveSchedule();
}

void
ScenarioInputs::WarnOfUnusedFlags() const
{
    const ScenarioConfig usual;
    const ScenarioConfig& given = config;
    if (!given.interests.empty() &&
        (given.dimensions != usual.dimensions || given.population != usual.population ||
         given.weights != usual.weights))
    {
        Warn("--dimensions, --population and --weights are not used with --interests");
    }
    if (!given.mobilityTrace.empty() && (given.mobility != usual.mobility ||
                                         given.speed != usual.speed || given.area != usual.area))
    {
        Warn("--mobility, --speed and --area are not used with --mobilityTrace");
    }
}

void
ScenarioInputs::ResolveUsers()
{
    std::optional<uint32_t>& users = config.users;
    if (trace && users.value_or(0) > trace->GetN())
    {
        throw ContentError(config.mobilityTrace + ": " + CountOf(trace->GetN(), "node") +
                           " cannot move " + CountOf(*users, "user"));
    }
    if (trace && !users)
    {
        users = trace->GetN();
    }
    if (!config.interests.empty())
    {
        fileUsers = ReadInterestFile(config.interests);
        users = users.value_or(fileUsers->GetN());
        config.dimensions = static_cast<uint32_t>(fileUsers->interests.GetDimensions());
    }
    users = users.value_or(DEFAULT_USERS);

    if (uint64_t{*users} * config.dimensions > 100'000'000)
    {
        throw ContentError("users times dimensions may be at most 100000000");
    }

    rules = config.problem.MakeProblem(MakeUsers(*users)).GetRules();
}

void
ScenarioInputs::ResolveSchedule()
{
    // Users associate in the first slot, hear an announcement and report in the second, and have
    // the third to spare.
    const int64_t duration = config.slotDuration.GetTimeStep();
    const uint32_t warmup = config.warmup.value_or(
        std::max<int64_t>(3, (Seconds(3).GetTimeStep() + duration - 1) / duration));
    const int64_t covered = trace ? trace->GetEnd().GetTimeStep() / duration - warmup : 0;
    const uint32_t slots =
        config.slots.value_or(covered > 0 ? std::min<int64_t>(covered, UINT32_MAX) : DEFAULT_SLOTS);
    const double total = static_cast<double>(warmup) + slots;
    if (total > 2e9 || total * config.slotDuration.GetSeconds() > 4e9)
    {
        throw ContentError(
            "the run is too long for the simulator's clock; lower --slots or --slotDuration");
    }
    if (trace && slots > covered + 1 && trace->GetEnd().IsStrictlyPositive())
    {
        Warn(config.mobilityTrace + " ends at " + FormatFixed(trace->GetEnd().GetSeconds(), 1) +
             " s, before the last slot; after that nobody moves");
    }
    config.warmup = warmup;
    config.slots = slots;
}

Population
ScenarioInputs::MakeUsers(uint32_t count) const
{
    if (!fileUsers)
    {
        // A script's own AssignStreams is likely to count from 0.
        return GeneratePopulation(config,
                                  count,
                                  config.network ? OWN_POPULATION_STREAMS : POPULATION_STREAMS);
    }
    if (count > fileUsers->GetN())
    {
        throw ContentError(config.interests + ": " + CountOf(fileUsers->GetN(), "row") +
                           " cannot give interests to " + CountOf(count, "user"));
    }
    return fileUsers->GetFirst(count);
}

} // namespace ns3::contentbroadcast
