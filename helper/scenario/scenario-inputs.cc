// SPDX-License-Identifier: GPL-2.0-only

#include "scenario-inputs.h"

#include "../../model/protocol/exact-seconds.h"
#include "../../model/text/plain-text.h"
#include "../input/node-ids.h"
#include "../input/point-table.h"
#include "../support/warnings.h"
#include "item-stream.h"
#include "scenario-users.h"
#include "stations/listed-sites.h"
#include "stations/radio-sites.h"
#include "stations/station-placement.h"

#include "ns3/content-error.h"
#include "ns3/content-limits.h"

#include <cmath>
#include <iostream>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

constexpr uint32_t DEFAULT_USERS = 40;
constexpr uint32_t DEFAULT_SLOTS = 100;

} // namespace

ScenarioInputs::ScenarioInputs(ScenarioConfig given)
    : config(std::move(given)),
      settings(config),
      layout{{0, config.area, 0, config.area}, {}}
{
    for (const std::string& warning : settings.warnings)
    {
        WarnOnce(warning, warning);
    }
    settings.unused.erase("dimensions"); // It is resolved
    if (!config.mobilityTrace.empty())
    {
        ReadTrace();
    }
    layout.positions = PlaceStations(config.stations, layout.area);
    if (!config.stationFile.empty())
    {
        ReadSites(config, trace, layout);
    }
    PlaceSites(config, trace.has_value(), layout);
    if (!config.HasArea() && (config.HasRadio() || !config.stationFile.empty()))
    {
        settings.unused.insert("area");
    }
    ResolveUsers();
    ResolveSchedule();
    CheckItemTimes();
}

void
ScenarioInputs::CheckItemTimes() const
{
    if (const Time memory = config.GetMemory(); !memory.IsZero() && memory <= config.slotDuration)
    {
        Warn("--memory is no longer than a slot, so users remember nothing from one slot to the "
             "next");
    }
    const bool isUndated =
        rules.catalog && !rules.catalog->ids.empty() && rules.catalog->appears.empty();
    if (isUndated && config.halfLife > 0 && config.start > config.halfLife)
    {
        Warn("the catalogue's items age from 0 s, so under --halfLife they have lost most of their "
             "worth when the run starts at " +
             FormatNumber(*config.start) + " s; give them times with --appearsColumn");
    }
    CheckLiveItems();
}

void
ScenarioInputs::CheckLiveItems() const
{
    if (!rules.catalog || rules.catalog->ids.empty())
    {
        return;
    }
    const Catalog& items = *rules.catalog;
    const double slotS = config.slotDuration.GetSeconds();
    const double firstS = config.start.value() + slotS * config.warmup.value();
    const double endS = firstS + slotS * config.slots.value();
    size_t live = 0;
    for (size_t i = 0; i < items.ids.size(); ++i)
    {
        const bool hasAppeared = items.appears.empty() || items.appears[i] < endS;
        live += hasAppeared && (items.expires.empty() || items.expires[i] > firstS) ? 1 : 0;
    }
    const std::string when = " live in the traced slots, from " + FormatNumber(firstS) + " s to " +
                             FormatNumber(endS) + " s";
    if (live == 0)
    {
        Warn(config.problem.catalog + ": no item is" + when + ". " + DATES_ADVICE);
    }
    else if (10 * live < items.ids.size())
    {
        Warn(config.problem.catalog + ": only " + std::to_string(live) + " of " +
             CountOf(items.ids.size(), "item") + (live == 1 ? " is" : " are") + when +
             "; see --start, --slotDuration and --slots");
    }
}

void
ScenarioInputs::ReadTrace()
{
    Rectangle& area = layout.area;
    using Coordinates = MovementTrace::Coordinates;
    area =
        trace
            .emplace(config.mobilityTrace,
                     config.activityTrace,
                     config.coordinates == "degrees" ? Coordinates::DEGREES : Coordinates::METRES)
            .GetBounds();
    // Random waypoint's nodes may pause for up to 900 s before they first move, and that is no
    // late start unless it is most of the file.
    const double first = trace->GetStart().GetSeconds();
    const double end = trace->GetEnd().GetSeconds();
    const bool isLate =
        first >= 60 && (!config.activityTrace.empty() || first >= 1000 || 2 * first > end);
    if (isLate && !config.start && !config.warmup)
    {
        config.start = first;
    }
    std::cerr << "read " << config.mobilityTrace << ": " << CountOf(trace->GetN(), "node") << " in "
              << FormatFixed(area.xMax - area.xMin, 0) << " m by "
              << FormatFixed(area.yMax - area.yMin, 0) << " m, "
              << (isLate ? "from " + FormatFixed(first, 0) + " s to " : "for ")
              << FormatFixed(end, 0) << " s"
              << (trace->GetNSkipped() > 0
                      ? "; skipped " + CountOf(trace->GetNSkipped(), "command") +
                            " with no movement"
                      : "")
              << '\n';
    if (isLate && !config.start && config.slotDuration.GetSeconds() * *config.warmup < first)
    {
        Warn("--warmup counts from 0 s, so the slots up to " + FormatFixed(first, 0) +
             " s are traced too; to skip them, add --start=" + FormatFixed(first, 0));
    }
}

void
ScenarioInputs::CoverArea(double range)
{
    if (range <= 0)
    {
        throw ContentError("--stations=auto needs a link whose range is known");
    }
    const auto [columns, rows] = CountCoveringGrid(layout.area, range);
    if (columns * rows > MAX_STATIONS)
    {
        throw ContentError("--stations=auto needs more than the limit of " +
                           CountOf(MAX_STATIONS, "station") + " at a range of " +
                           FormatFixed(range, 1) + " m; raise --range");
    }
    config.stations = static_cast<uint32_t>(columns * rows);
    layout.positions = PlaceStations(config.stations, layout.area, static_cast<uint32_t>(rows));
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
        fileUsers = config.problem.ReadUsers(config.interests);
        users = users.value_or(fileUsers->GetN());
        config.dimensions = static_cast<uint32_t>(fileUsers->interests.GetDimensions());
        if (trace)
        {
            CheckOrderOfIds(fileUsers->ids, config.interests, config.mobilityTrace);
        }
    }
    users = users.value_or(DEFAULT_USERS);

    if (uint64_t{*users} * config.dimensions > 100'000'000)
    {
        throw ContentError("users times dimensions may be at most 100000000");
    }

    rules = config.problem
                .MakeProblem(MakeUsers(*users),
                             config.newItems > 0 || !config.GetMemory().IsZero(),
                             !config.thinkTime.IsZero())
                .GetRules();
    if (config.newItems > 0)
    {
        rules.catalog = std::make_shared<Catalog>(); // Each run has its own ItemStream
    }
    if (!config.GetMemory().IsZero() || config.halfLife > 0)
    {
        rules.novelty =
            std::make_shared<ContentNovelty>(ContentNovelty{!config.GetMemory().IsZero()});
        rules.catalog =
            rules.catalog ? rules.catalog : std::make_shared<Catalog>(); // A script's are to come
    }
    config.problem.k = rules.k;
    config.problem.autoK = false;
}

void
ScenarioInputs::ResolveSchedule()
{
    // Users associate in the first slot, hear an announcement and report in the second, and have
    // the third to spare.
    const int64_t duration = config.slotDuration.GetTimeStep();
    // Requests take some think times to build up. But a movement file may be shorter than that, and
    // under a memory the warm-up keeps its items back.
    const bool waitsForRequests = !trace && config.GetMemory().IsZero();
    const Time settling = Max(Seconds(3), waitsForRequests ? config.thinkTime * 3 : Time());
    const uint32_t warmup = config.warmup.value_or(
        std::clamp<int64_t>((settling.GetTimeStep() + duration - 1) / duration, 3, UINT32_MAX));
    const int64_t firstSlot = config.GetFirstSlot();
    config.start = GetExactSeconds(config.slotDuration * firstSlot);
    const int64_t covered =
        trace ? trace->GetEnd().GetTimeStep() / duration - firstSlot - warmup : 0;
    const uint32_t slots =
        config.slots.value_or(covered > 0 ? std::min<int64_t>(covered, UINT32_MAX) : DEFAULT_SLOTS);
    const double total = static_cast<double>(firstSlot) + warmup + slots;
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

    if (config.newItems * config.slotDuration.GetSeconds() > MOST_LIVE_ITEMS)
    {
        throw ContentError("at most 1000000 items may appear in a slot; lower --newItems");
    }
    if (const double live = CountLiveItems(config); live > MOST_LIVE_ITEMS)
    {
        throw ContentError("at most 1000000 items may be live at once, and this run would reach " +
                           FormatFixed(live, 0) + "; lower --newItems, --lifetime or --slots");
    }
}

Population
ScenarioInputs::MakeUsers(uint32_t count) const
{
    if (!fileUsers)
    {
        return MakeGenerator(config)->Generate(count);
    }
    if (count > fileUsers->GetN())
    {
        throw ContentError(config.interests + ": " + CountOf(fileUsers->GetN(), "row") +
                           " cannot give interests to " + CountOf(count, "user"));
    }
    return fileUsers->GetFirst(count);
}

} // namespace ns3::contentbroadcast
