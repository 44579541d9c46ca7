// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_NODE_CHANNELS_H
#define CONTENT_BROADCAST_NODE_CHANNELS_H

#include "ns3/channel.h"
#include "ns3/net-device.h"
#include "ns3/node.h"

#include <vector>

namespace ns3::contentbroadcast
{

/// @return the channels of a device. There are several for Wi-Fi with several links. The one entry
/// is null for a device that names no channel, as LTE's do.
std::vector<const Channel*> ListChannels(const NetDevice& device);

/// @return those of all the devices of a node, but for the loopback
std::vector<const Channel*> ListChannels(const Node& node);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_NODE_CHANNELS_H
