// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_STATION_DEVICES_H
#define CONTENT_BROADCAST_STATION_DEVICES_H

#include "ns3/cell-radio.h"
#include "ns3/cell-station-net-device.h"
#include "ns3/content-trace-writer.h"
#include "ns3/node-container.h"

#include <vector>

namespace ns3::contentbroadcast
{

// What the helpers and the scenario read from the devices of station nodes.

/// @return the rates that the first of these nodes' devices to offer any does
std::vector<double> FindRates(const NodeContainer& stations);

/// @return the radio of the first of these nodes' cell devices that has one; null for none
Ptr<CellRadio> FindRadio(const NodeContainer& stations);

/// @return the first such device of @p node; null if it has none
Ptr<CellStationNetDevice> FindCellStation(const Node& node);

/// Files count clockwise from north, and devices the other way from the x axis.
/// @return the same direction as the other counts it, from 0 to below 360 degrees
double MirrorAzimuth(double degrees);

/// @return the antennas of @p stations as run.json lists them; none unless one of them is an area
std::vector<TraceAntenna> ListAntennas(const NodeContainer& stations);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_STATION_DEVICES_H
