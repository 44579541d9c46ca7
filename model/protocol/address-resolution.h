// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_ADDRESS_RESOLUTION_H
#define CONTENT_BROADCAST_ADDRESS_RESOLUTION_H

#include "ns3/node.h"

namespace ns3::contentbroadcast
{

/// Lets ARP and neighbour discovery on @p node hold at least @p packets for an unresolved address.
/// Their default of three would lose the first datagram that has more fragments.
void HoldWhileResolving(Ptr<Node> node, uint32_t packets);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_ADDRESS_RESOLUTION_H
