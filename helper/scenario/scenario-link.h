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

/// Adds Nakagami fading to the end of a chain of loss models, for the rest of the run.
void AddFading(Ptr<PropagationLossModel> loss);

/// @return the loss model that a new @p channel has; log-distance if it has none
Ptr<PropagationLossModel> GetLossModel(Ptr<Object> channel);

/// @return the distance at which @p power falls to @p threshold, by the median if the loss is
/// random; 0 if it never does
double FindRange(Ptr<PropagationLossModel> loss, double power, double threshold);

/// @return the object whose trace sources see the frames of a Wi-Fi device
Ptr<Object> GetWifiPhy(Ptr<NetDevice> device);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SCENARIO_LINK_H
