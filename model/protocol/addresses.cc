// SPDX-License-Identifier: GPL-2.0-only

#include "addresses.h"

#include "slotted-application.h"

#include "ns3/arp-cache.h"
#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/ipv4-interface.h"
#include "ns3/ipv4-l3-protocol.h"
#include "ns3/ipv6-interface.h"
#include "ns3/ipv6-l3-protocol.h"
#include "ns3/ndisc-cache.h"
#include "ns3/packet-socket-address.h"
#include "ns3/uinteger.h"

namespace ns3::contentbroadcast
{

namespace
{

void
RaiseLimit(Ptr<Object> cache, const std::string& attribute, uint32_t least)
{
    if (UintegerValue limit;
        cache && cache->GetAttributeFailSafe(attribute, limit) && limit.Get() < least)
    {
        cache->SetAttribute(attribute, UintegerValue(least));
    }
}

} // namespace

void
HoldWhileResolving(Ptr<Node> node, uint32_t packets)
{
    const auto ipv4 = node->GetObject<Ipv4L3Protocol>();
    for (uint32_t i = 0; ipv4 && i < ipv4->GetNInterfaces(); ++i)
    {
        RaiseLimit(ipv4->GetInterface(i)->GetArpCache(), "PendingQueueSize", packets);
    }
    const auto ipv6 = node->GetObject<Ipv6L3Protocol>();
    for (uint32_t i = 0; ipv6 && i < ipv6->GetNInterfaces(); ++i)
    {
        RaiseLimit(ipv6->GetInterface(i)->GetNdiscCache(), "UnresolvedQueueSize", packets);
    }
}

ServiceKey
GetServiceKey(const Address& address)
{
    if (address.IsInvalid())
    {
        return {4, SlottedApplication::DEFAULT_PORT};
    }
    if (InetSocketAddress::IsMatchingType(address))
    {
        return {4, InetSocketAddress::ConvertFrom(address).GetPort()};
    }
    if (Inet6SocketAddress::IsMatchingType(address))
    {
        return {6, Inet6SocketAddress::ConvertFrom(address).GetPort()};
    }
    if (PacketSocketAddress::IsMatchingType(address))
    {
        return {0, PacketSocketAddress::ConvertFrom(address).GetProtocol()};
    }
    return {0, 0};
}

} // namespace ns3::contentbroadcast
