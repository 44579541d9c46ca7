// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SCENARIO_LINK_H
#define CONTENT_BROADCAST_SCENARIO_LINK_H

#include "ns3/net-device-container.h"
#include "ns3/node-container.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/scenario-config.h"

namespace ns3::contentbroadcast
{

/// What a scenario needs to know of its link.
struct LinkFacts
{
    double range;            //!< Metres, without fading
    double secondsPerByte;   //!< Of a broadcast
    double secondsPerPacket; //!< Besides its bytes
};

LinkFacts GetWifiFacts();
LinkFacts GetCellFacts();

/// 802.11a at 6 Mbit/s with IPv4: access points on one channel, and users who associate.
/// @return the stations' devices
NetDeviceContainer InstallWifi(const ScenarioConfig& config,
                               const NodeContainer& stations,
                               const NodeContainer& users);

/// The cell link, for packet sockets. @return the stations' devices
NetDeviceContainer InstallCell(const ScenarioConfig& config,
                               const NodeContainer& stations,
                               const NodeContainer& users,
                               size_t dimensions);

/// @return the loss model that both links use
Ptr<PropagationLossModel> MakeLossModel(bool fading);

/// @return the distance at which the loss without fading reaches @p decibels
double FindRange(double decibels);

/// @return the object whose trace sources see the frames of a Wi-Fi device
Ptr<Object> GetWifiPhy(Ptr<NetDevice> device);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SCENARIO_LINK_H
