// SPDX-License-Identifier: GPL-2.0-only

#include "cell-net-device.h"

#include "../device-address.h"
#include "../watched-attribute.h"
#include "cell-channel.h"
#include "cell-frame.h"

#include "ns3/content-error.h"
#include "ns3/double.h"
#include "ns3/ethernet-header.h"
#include "ns3/log.h"
#include "ns3/pointer.h"
#include "ns3/uinteger.h"

#include <utility>

namespace ns3::contentbroadcast
{

NS_LOG_COMPONENT_DEFINE("CellNetDevice");
NS_OBJECT_ENSURE_REGISTERED(CellNetDevice);

namespace
{

/// @return what a frame for the address @p to is to a device with the address @p own
NetDevice::PacketType
GetPacketType(Mac48Address to, Mac48Address own)
{
    if (to.IsBroadcast())
    {
        return NetDevice::PACKET_BROADCAST;
    }
    if (to.IsGroup())
    {
        return NetDevice::PACKET_MULTICAST;
    }
    if (to == own)
    {
        return NetDevice::PACKET_HOST;
    }
    return NetDevice::PACKET_OTHERHOST;
}

} // namespace

TypeId
CellNetDevice::GetTypeId()
{
    static const Usual<DoubleValue> usualPowerDbm(16.0206);
    static TypeId tid =
        TypeId("ns3::CellNetDevice")
            .SetParent<NetDevice>()
            .SetGroupName("ContentBroadcast")
            .AddAttribute("Mtu",
                          "The largest payload of a frame, in bytes.",
                          UintegerValue(1500),
                          MakeUintegerAccessor(&CellNetDevice::m_mtu),
                          MakeUintegerChecker<uint16_t>(256))
            .AddAttribute("TxPower",
                          "The transmit power in dBm; by default that of ns-3's Wi-Fi.",
                          usualPowerDbm,
                          NotedIn(&CellNetDevice::m_hasGivenPower,
                                  usualPowerDbm,
                                  MakeDoubleAccessor(&CellNetDevice::m_txPowerDbm)),
                          MakeDoubleChecker<double>())
            .AddAttribute("ReceiveErrorModel",
                          "Loses some of the frames that were strong enough; none if unset.",
                          PointerValue(),
                          MakePointerAccessor(&CellNetDevice::m_errorModel),
                          MakePointerChecker<ErrorModel>())
            .AddTraceSource("Drop",
                            "A frame from or for this device was lost, and why.",
                            MakeTraceSourceAccessor(&CellNetDevice::m_dropTrace),
                            "ns3::contentbroadcast::CellNetDevice::DropCallback");
    return tid;
}

CellNetDevice::CellNetDevice()
    : m_address(Mac48Address::Allocate())
{
}

CellNetDevice::~CellNetDevice() = default;

void
CellNetDevice::DoDispose()
{
    m_node = nullptr;
    m_listener = nullptr;
    m_channel = nullptr;
    m_mobility = nullptr;
    m_errorModel = nullptr;
    m_receive.Nullify();
    m_promiscReceive.Nullify();
    m_linkChanged = {};
    NetDevice::DoDispose();
}

bool
CellNetDevice::Send(Ptr<Packet> packet, const Address& destination, uint16_t protocol)
{
    if (!m_channel)
    {
        throw ContentError("a cell device that is on no channel cannot send");
    }
    EthernetHeader header(false);
    header.SetSource(m_address);
    header.SetDestination(Mac48Address::ConvertFrom(destination));
    header.SetLengthType(protocol);
    const Ptr<Packet> frame = packet->Copy();
    frame->AddHeader(header);
    const auto fault = packet->GetSize() > m_mtu ? CellDropReason::TOO_LARGE : Enqueue(frame);
    if (fault)
    {
        [[maybe_unused]] constexpr const char* CAUSES[] = {"it is over the MTU",
                                                           "there is no station",
                                                           "the queue is full",
                                                           "the user is in outage"};
        NS_LOG_WARN("Cannot send " << packet->GetSize() << " bytes, as "
                                   << CAUSES[static_cast<size_t>(*fault)]);
        m_dropTrace(packet, *fault);
    }
    return !fault;
}

bool
CellNetDevice::Listen(ContentListener* listener, uint16_t protocol)
{
    if (listener != nullptr && m_listener != nullptr)
    {
        return false;
    }
    m_listener = listener;
    m_listenedProtocol = protocol;
    return true;
}

std::vector<const Object*>
CellNetDevice::ListTracedObjects() const
{
    std::vector<const Object*> objects{this};
    if (m_channel)
    {
        objects.push_back(PeekPointer(m_channel));
    }
    if (const Ptr<CellRadio> radio = GetRadio())
    {
        objects.push_back(PeekPointer(radio));
    }
    return objects;
}

void
CellNetDevice::Arrive(const CellFrame& frame)
{
    if (m_errorModel && m_errorModel->IsCorrupt(frame.payload->Copy()))
    {
        NS_LOG_DEBUG("The error model corrupts a frame");
        m_dropTrace(frame.payload, CellDropReason::CORRUPTED);
        return;
    }
    Receive(frame);
}

void
CellNetDevice::Receive(const CellFrame& frame)
{
    const uint16_t protocol = frame.header.GetLengthType();
    if (!m_promiscReceive.IsNull())
    {
        const Mac48Address to = frame.header.GetDestination();
        m_promiscReceive(this,
                         frame.payload,
                         protocol,
                         frame.source,
                         to,
                         GetPacketType(to, m_address));
    }
    if (!frame.isGroup && frame.header.GetDestination() != m_address)
    {
        return;
    }
    if (m_listener != nullptr && protocol == m_listenedProtocol)
    {
        if (std::exchange(frame.fromIndex, m_ifIndex) != m_ifIndex)
        {
            frame.from = MakePacketSocketAddress(m_ifIndex, protocol, frame.source);
        }
        m_listener->ReceiveFrame(frame.payload, frame.from);
    }
    if (!m_receive.IsNull())
    {
        m_receive(this, frame.payload, protocol, frame.source);
    }
}

const Ptr<MobilityModel>&
CellNetDevice::GetMobility()
{
    if (!m_mobility)
    {
        m_mobility = m_node->GetObject<MobilityModel>();
        if (!m_mobility)
        {
            throw ContentError("node " + std::to_string(m_nodeId) +
                               " is on a cell link but has no mobility model");
        }
    }
    return m_mobility;
}

void
CellNetDevice::SetAddress(Address address)
{
    m_address = Mac48Address::ConvertFrom(address);
    if (m_channel)
    {
        m_channel->ForgetAddresses();
    }
}

void
CellNetDevice::SetNode(Ptr<Node> node)
{
    m_node = node;
    m_nodeId = node->GetId();
}

bool
CellNetDevice::SendFrom(Ptr<Packet> /* packet */,
                        const Address& /* source */,
                        const Address& /* destination */,
                        uint16_t /* protocol */)
{
    return false;
}

bool
CellNetDevice::SupportsSendFrom() const
{
    return false;
}

Ptr<CellRadio>
CellNetDevice::GetRadio() const
{
    return m_channel ? m_channel->GetRadio() : nullptr;
}

void
CellNetDevice::SetIfIndex(uint32_t index)
{
    m_ifIndex = index;
}

uint32_t
CellNetDevice::GetIfIndex() const
{
    return m_ifIndex;
}

Ptr<Channel>
CellNetDevice::GetChannel() const
{
    return m_channel;
}

Address
CellNetDevice::GetAddress() const
{
    return m_address;
}

bool
CellNetDevice::SetMtu(uint16_t mtu)
{
    m_mtu = mtu;
    return true;
}

uint16_t
CellNetDevice::GetMtu() const
{
    return m_mtu;
}

bool
CellNetDevice::IsLinkUp() const
{
    return static_cast<bool>(m_channel);
}

void
CellNetDevice::AddLinkChangeCallback(Callback<void> callback)
{
    m_linkChanged.ConnectWithoutContext(callback);
}

bool
CellNetDevice::IsBroadcast() const
{
    return true;
}

Address
CellNetDevice::GetBroadcast() const
{
    return Mac48Address::GetBroadcast();
}

bool
CellNetDevice::IsMulticast() const
{
    return true;
}

Address
CellNetDevice::GetMulticast(Ipv4Address group) const
{
    return Mac48Address::GetMulticast(group);
}

Address
CellNetDevice::GetMulticast(Ipv6Address group) const
{
    return Mac48Address::GetMulticast(group);
}

bool
CellNetDevice::IsBridge() const
{
    return false;
}

bool
CellNetDevice::IsPointToPoint() const
{
    return false;
}

Ptr<Node>
CellNetDevice::GetNode() const
{
    return m_node;
}

bool
CellNetDevice::NeedsArp() const
{
    return true;
}

void
CellNetDevice::SetReceiveCallback(ReceiveCallback callback)
{
    m_receive = callback;
}

void
CellNetDevice::SetPromiscReceiveCallback(PromiscReceiveCallback callback)
{
    m_promiscReceive = callback;
}

} // namespace ns3::contentbroadcast
