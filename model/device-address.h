// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_DEVICE_ADDRESS_H
#define CONTENT_BROADCAST_DEVICE_ADDRESS_H

#include "ns3/packet-socket-address.h"

#include <cstdint>

namespace ns3::contentbroadcast
{

/// @return the address of @p peer, as a packet socket on a node's @p device gives it
inline PacketSocketAddress
MakePacketSocketAddress(uint32_t device, uint16_t protocol, const Address& peer)
{
    PacketSocketAddress address;
    address.SetSingleDevice(device);
    address.SetProtocol(protocol);
    address.SetPhysicalAddress(peer);
    return address;
}

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_DEVICE_ADDRESS_H
