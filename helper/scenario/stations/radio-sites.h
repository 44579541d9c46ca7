// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_RADIO_SITES_H
#define CONTENT_BROADCAST_RADIO_SITES_H

#include "station-layout.h"

#include "ns3/cell-radio.h"

namespace ns3::contentbroadcast
{

/// @return the radio of --radio, with the other flags' settings; null for `disc`
Ptr<CellRadio> MakeRadio(const ScenarioConfig& config);

/// With a radio, gives each site its three stations, and lays the sites out unless a file has.
/// It also puts the radio's own settings, and the number of stations, in @p config.
/// @param hasTrace whether a movement file gave the layout its area
void PlaceSites(ScenarioConfig& config, bool hasTrace, StationLayout& layout);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_RADIO_SITES_H
