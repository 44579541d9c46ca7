// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_LISTED_SITES_H
#define CONTENT_BROADCAST_LISTED_SITES_H

#include "station-layout.h"

#include "ns3/movement-trace.h"

#include <optional>

namespace ns3::contentbroadcast
{

/// Reads --stationFile into the stations' positions, azimuths and powers, and without a trace the
/// area. Warns of rows that look amiss.
/// @throws ContentError
void ReadSites(ScenarioConfig& config,
               const std::optional<MovementTrace>& trace,
               StationLayout& layout);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_LISTED_SITES_H
