// SPDX-License-Identifier: GPL-2.0-only

#include "station-placement.h"

#include "../../../model/cell/site-index.h"
#include "../../../model/text/plain-text.h"
#include "../../support/warnings.h"

#include "ns3/content-limits.h"

#include <algorithm>
#include <cmath>
#include <iostream>

namespace ns3::contentbroadcast
{

namespace
{

/// @return where users are in the traced slots, from a sample; users of a model are anywhere alike
std::vector<Vector>
SamplePlaces(const ScenarioConfig& config,
             const std::optional<MovementTrace>& trace,
             const StationLayout& layout)
{
    if (!trace)
    {
        return PlaceStations(10'000, layout.area);
    }
    const uint32_t users = config.users.value();
    const int64_t slots = config.slots.value();
    const int64_t samples = std::clamp<int64_t>(200'000 / users, 1, slots);
    std::vector<Vector> places;
    for (int64_t sample = 0; sample < samples; ++sample)
    {
        const Time time = config.slotDuration * (config.GetFirstSlot() + config.warmup.value() +
                                                 sample * slots / samples);
        for (uint32_t user = 0; user < users; ++user)
        {
            if (const auto place = trace->Locate(user, time))
            {
                places.push_back(*place);
            }
        }
    }
    return places;
}

} // namespace

std::vector<Vector>
PlaceStations(uint32_t count, const Rectangle& area, uint32_t rows)
{
    const double width = area.xMax - area.xMin;
    const double height = area.yMax - area.yMin;
    rows = rows > 0 ? rows
                    : static_cast<uint32_t>(std::clamp<double>(
                          std::round(std::sqrt(count * height / std::max(width, 1e-9))),
                          1,
                          count));
    std::vector<Vector> positions;
    for (uint32_t row = 0; row < rows; ++row)
    {
        const uint32_t columns = count / rows + (row < count % rows ? 1 : 0);
        for (uint32_t column = 0; column < columns; ++column)
        {
            positions.emplace_back(area.xMin + width * (column + 0.5) / columns,
                                   area.yMin + height * (row + 0.5) / rows,
                                   0);
        }
    }
    return positions;
}

std::pair<double, double>
CountCoveringGrid(const Rectangle& area, double range)
{
    const double width = area.xMax - area.xMin;
    const double height = area.yMax - area.yMin;
    std::pair<double, double> best{INFINITY, 1};
    const double fewest = std::floor(height / (2 * range)) + 1;
    for (uint32_t more = 0; more < MAX_STATIONS; ++more)
    {
        const double rows = fewest + more;
        const double side = std::sqrt(4 * range * range - std::pow(height / rows, 2));
        const double columns = std::max(1.0, std::ceil(width / side));
        best = columns * rows < best.first * best.second ? std::pair(columns, rows) : best;
    }
    return best;
}

void
ReportCoverage(const ScenarioConfig& config,
               const std::optional<MovementTrace>& trace,
               const StationLayout& layout,
               double range)
{
    const std::vector<Vector> places = SamplePlaces(config, trace, layout);
    if (places.empty())
    {
        Warn("no user is present in the traced slots; see --start, --warmup and --slots");
        return;
    }
    SiteIndex sites(layout.positions, 1);
    double near = 0;
    double farthest = 0;
    for (const Vector& place : places)
    {
        const double distance =
            CalculateDistance(place, layout.positions[sites.FindNearest(place)]);
        near += distance <= range ? 1 : 0;
        farthest = std::max(farthest, distance);
    }
    const double share = near / static_cast<double>(places.size());
    const std::string text =
        (near > 0
             ? "about " + FormatFixed(100 * share, share < 0.1 ? 1 : 0) + "% of the users' time is"
             : "no user comes") +
        " in range (" + FormatFixed(range, 1) + " m) of " +
        (config.stations > 1 ? "one of " + CountOf(config.stations, "station") : "the station");
    if (share >= 0.25)
    {
        std::cerr << text << '\n';
        return;
    }
    const auto [columns, rows] = CountCoveringGrid(layout.area, range);
    const bool canAdd = config.stationFile.empty() && columns * rows <= MAX_STATIONS;
    Warn(text + "; to cover them use --range=" + FormatFixed(std::ceil(1.02 * farthest), 0) +
         (canAdd ? ", or --stations=auto, which gives " + FormatFixed(columns * rows, 0) +
                       " at this range"
                 : ""));
}

} // namespace ns3::contentbroadcast
