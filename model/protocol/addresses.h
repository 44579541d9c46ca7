// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_ADDRESSES_H
#define CONTENT_BROADCAST_ADDRESSES_H

#include "ns3/address.h"
#include "ns3/node.h"

#include <cstdint>
#include <utility>

namespace ns3::contentbroadcast
{

/// A transport, which is an IP version or 0 for packet sockets, and a port. Only applications that
/// have the same one can hear each other.
using ServiceKey = std::pair<int, uint16_t>;

/// @return the transport and port of an application's BroadcastAddress
ServiceKey GetServiceKey(const Address& address);

/// Lets ARP and neighbour discovery on @p node hold at least @p packets for an unresolved address.
/// Their default of three would lose the first datagram that has more fragments.
void HoldWhileResolving(Ptr<Node> node, uint32_t packets);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_ADDRESSES_H
