// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_STATION_PLACEMENT_H
#define CONTENT_BROADCAST_STATION_PLACEMENT_H

#include "station-layout.h"

#include "ns3/movement-trace.h"

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace ns3::contentbroadcast
{

/// @return the middles of @p count cells of a grid over @p area, row by row
/// @param rows with 0, as many as make the cells nearest to square
std::vector<Vector> PlaceStations(uint32_t count, const Rectangle& area, uint32_t rows = 0);

/// @return the columns and rows of the smallest grid whose cells each lie within @p range of their
/// middle
std::pair<double, double> CountCoveringGrid(const Rectangle& area, double range);

/// Says what share of the users' time is within @p range of a station, and warns if it is small.
void ReportCoverage(const ScenarioConfig& config,
                    const std::optional<MovementTrace>& trace,
                    const StationLayout& layout,
                    double range);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_STATION_PLACEMENT_H
