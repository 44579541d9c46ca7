// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_ADDRESSES_H
#define CONTENT_BROADCAST_ADDRESSES_H

#include "ns3/application.h"
#include "ns3/node.h"
#include "ns3/packet-socket-address.h"

#include <cstdint>
#include <utility>

namespace ns3::contentbroadcast
{

/// A service's transport, which is its IP version or 0, and its port.
using ServiceKey = std::pair<int, uint16_t>;

/// @return the service of a station or user application
ServiceKey GetServiceKey(const Application& application);

/// Lets ARP and neighbour discovery on @p node hold at least @p packets for an unresolved address.
/// Their default of three would lose the first datagram that has more fragments.
void HoldWhileResolving(Ptr<Node> node, uint32_t packets);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_ADDRESSES_H
