// SPDX-License-Identifier: GPL-2.0-only

#include "slotted-application.h"

#include "../device-address.h"
#include "../watched-attribute.h"
#include "addresses.h"

#include "ns3/content-error.h"
#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/integer.h"
#include "ns3/ipv4.h"
#include "ns3/ipv6.h"
#include "ns3/log.h"
#include "ns3/loopback-net-device.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/udp-socket-factory.h"

#include <algorithm>
#include <utility>

namespace ns3::contentbroadcast
{

NS_LOG_COMPONENT_DEFINE("SlottedApplication");
NS_OBJECT_ENSURE_REGISTERED(SlottedApplication);

namespace
{

// The headers that UDP and IP add to a packet.
constexpr uint32_t UDP_OVER_IPV4_BYTES = 28;
constexpr uint32_t UDP_OVER_IPV6_BYTES = 48;

} // namespace

TypeId
SlottedApplication::GetTypeId()
{
    using Self = SlottedApplication;
    static TypeId tid =
        TypeId("ns3::SlottedApplication")
            .SetParent<Application>()
            .SetGroupName("ContentBroadcast")
            .AddAttribute("SlotDuration",
                          "The length of a slot; the same for all stations and users.",
                          TimeValue(Seconds(1)),
                          FixedWhile(&Self::IsRunning,
                                     "SlotDuration",
                                     MakeTimeAccessor(&Self::m_slotDuration)),
                          MakeTimeChecker(MilliSeconds(1)))
            .AddAttribute("BroadcastAddress",
                          "Where stations send and users listen: an InetSocketAddress, "
                          "Inet6SocketAddress or PacketSocketAddress, whose type picks the "
                          "socket's. Unset, it is the IPv4 broadcast address.",
                          AddressValue(),
                          FixedWhile(&Self::IsRunning,
                                     "BroadcastAddress",
                                     MakeAddressAccessor(&Self::m_broadcastAddress)),
                          MakeAddressChecker())
            .AddAttribute("DeviceIndex",
                          "The node's device to use. With -1, IPv4 uses all, and the others the "
                          "first that is not a loopback.",
                          IntegerValue(-1),
                          FixedWhile(&Self::IsRunning,
                                     "DeviceIndex",
                                     MakeIntegerAccessor(&Self::m_deviceIndex)),
                          MakeIntegerChecker<int32_t>(-1))
            .AddAttribute(
                "Match",
                "How well a content suits a user; linear if unset. The same for all stations and "
                "users.",
                PointerValue(),
                FixedWhile(&Self::IsRunning, "Match", MakePointerAccessor(&Self::m_match)),
                MakePointerChecker<ContentMatch>())
            .AddAttribute(
                "Combination",
                "How a user's matches add up; sum if unset. The same for all stations and users.",
                PointerValue(),
                FixedWhile(&Self::IsRunning,
                           "Combination",
                           MakePointerAccessor(&Self::m_combination)),
                MakePointerChecker<ContentCombination>())
            .AddTraceSource("Drop",
                            "A packet was dropped, and why.",
                            MakeTraceSourceAccessor(&SlottedApplication::m_dropTrace),
                            "ns3::contentbroadcast::SlottedApplication::DropCallback");
    return tid;
}

void
SlottedApplication::DoInitialize()
{
    m_initializedAt = Simulator::Now();
    Application::DoInitialize();
    if (!m_absences)
    {
        return;
    }
    for (const auto& [until, from] : *m_absences)
    {
        Simulator::Schedule(Max(from - Simulator::Now(), Time()),
                            &SlottedApplication::StopApplication,
                            this);
        Simulator::Schedule(Max(until - Simulator::Now(), Time()),
                            &SlottedApplication::StartApplication,
                            this);
    }
}

void
SlottedApplication::AddAbsence(const Time& from, const Time& until)
{
    if (m_initializedAt)
    {
        throw ContentError("an application's absences must be added before it is initialized");
    }
    if (until < from)
    {
        throw ContentError("an absence cannot end before it begins");
    }
    if (!m_absences)
    {
        m_absences = std::make_unique<std::map<Time, Time>>();
    }
    m_absences->emplace(until, from);
}

void
SlottedApplication::DoDispose()
{
    m_socket = nullptr;
    m_rawDevice = nullptr;
    m_listenedDevice = nullptr; // Its node has disposed of it
    m_tick = {};
    m_mobility = nullptr;
    Application::DoDispose();
}

bool
SlottedApplication::IsWithinItsTimes() const
{
    // By the clock, not by the start and stop events, so that their order in an instant is no
    // matter.
    if (m_absences)
    {
        const auto next = m_absences->upper_bound(Simulator::Now());
        if (next != m_absences->end() && next->second <= Simulator::Now())
        {
            return false;
        }
    }
    const Time age = m_initializedAt ? Simulator::Now() - *m_initializedAt : Time();
    return age >= m_startTime && (m_stopTime.IsZero() || age < m_stopTime);
}

bool
SlottedApplication::IsPresent() const
{
    if (!IsWithinItsTimes())
    {
        return false;
    }
    if (IsRunning() || !m_initializedAt || !GetNode())
    {
        return true;
    }
    // It should run and does not. That is right only if its start event is still to come in this
    // instant. ns-3 reads StartTime and StopTime once, so a later change schedules no such event.
    const bool startsNow = Simulator::Now() <= *m_initializedAt + m_startTime;
    const bool returnsNow = m_absences && m_absences->count(Simulator::Now()) > 0;
    if (!startsNow && !returnsNow)
    {
        throw ContentError("node " + std::to_string(GetNode()->GetId()) +
                           ": a change of StartTime or StopTime cannot start an application that "
                           "is not running; install another");
    }
    return true;
}

Ptr<NetDevice>
SlottedApplication::GetDevice() const
{
    const Ptr<Node> node = GetNode();
    if (m_deviceIndex >= 0)
    {
        const auto index = static_cast<uint32_t>(m_deviceIndex);
        return index < node->GetNDevices() ? node->GetDevice(index) : nullptr;
    }
    for (uint32_t i = 0; i < node->GetNDevices(); ++i)
    {
        if (!DynamicCast<LoopbackNetDevice>(node->GetDevice(i)))
        {
            return node->GetDevice(i);
        }
    }
    return nullptr;
}

const Ptr<MobilityModel>&
SlottedApplication::GetMobility()
{
    if (!m_mobility)
    {
        m_mobility = GetNode()->GetObject<MobilityModel>();
    }
    return m_mobility;
}

Address
SlottedApplication::GetAddressOf(const SlottedApplication& peer) const
{
    const Ptr<NetDevice> device = peer.GetDevice();
    if (device && PacketSocketAddress::IsMatchingType(m_broadcastAddress))
    {
        PacketSocketAddress address = PacketSocketAddress::ConvertFrom(m_broadcastAddress);
        address.SetPhysicalAddress(device->GetAddress());
        return address;
    }
    if (const auto ip = peer.GetNode()->GetObject<Ipv4>();
        ip && InetSocketAddress::IsMatchingType(m_broadcastAddress))
    {
        if (const int32_t i = ip->GetInterfaceForDevice(device); i >= 0 && ip->GetNAddresses(i) > 0)
        {
            return InetSocketAddress(ip->GetAddress(i, 0).GetLocal(),
                                     InetSocketAddress::ConvertFrom(m_broadcastAddress).GetPort());
        }
    }
    if (const auto ip = peer.GetNode()->GetObject<Ipv6>();
        ip && Inet6SocketAddress::IsMatchingType(m_broadcastAddress))
    {
        if (const int32_t i = ip->GetInterfaceForDevice(device); i >= 0 && ip->GetNAddresses(i) > 0)
        {
            return Inet6SocketAddress(
                ip->GetAddress(i, 0).GetAddress(),
                Inet6SocketAddress::ConvertFrom(m_broadcastAddress).GetPort());
        }
    }
    return {};
}

uint32_t
SlottedApplication::GetTransportOverhead() const
{
    if (PacketSocketAddress::IsMatchingType(m_broadcastAddress))
    {
        return 0;
    }
    if (Inet6SocketAddress::IsMatchingType(m_broadcastAddress))
    {
        return UDP_OVER_IPV6_BYTES;
    }
    return UDP_OVER_IPV4_BYTES;
}

void
SlottedApplication::OpenSocket()
{
    const Ptr<Node> node = GetNode();
    const auto fail = [&](const std::string& cause) {
        throw ContentError("node " + std::to_string(node->GetId()) + " " + cause);
    };
    for (uint32_t i = 0; i < node->GetNApplications(); ++i)
    {
        // One that stops in this instant may still hold the port.
        const auto other = DynamicCast<SlottedApplication>(node->GetApplication(i));
        if (other && !other->IsWithinItsTimes())
        {
            other->CloseSocket();
        }
    }
    if (m_broadcastAddress.IsInvalid())
    {
        m_broadcastAddress = InetSocketAddress(Ipv4Address::GetBroadcast(), DEFAULT_PORT);
    }
    if (!GetDevice())
    {
        fail("has no network device for its content application");
    }
    if (PacketSocketAddress::IsMatchingType(m_broadcastAddress))
    {
        OpenDevice();
        return;
    }
    const auto factory = node->GetObject<UdpSocketFactory>();
    if (!factory)
    {
        fail("has no IP stack; install InternetStackHelper, or use packet sockets");
    }
    m_socket = factory->CreateSocket();
    const uint32_t device = GetDevice()->GetIfIndex();
    const bool isIpv6 = Inet6SocketAddress::IsMatchingType(m_broadcastAddress);
    Address local;

    if (isIpv6)
    {
        local = Inet6SocketAddress(Ipv6Address::GetAny(),
                                   Inet6SocketAddress::ConvertFrom(m_broadcastAddress).GetPort());
    }
    else if (InetSocketAddress::IsMatchingType(m_broadcastAddress))
    {
        local = InetSocketAddress(Ipv4Address::GetAny(),
                                  InetSocketAddress::ConvertFrom(m_broadcastAddress).GetPort());
    }
    if (local.IsInvalid() || m_socket->Bind(local) != 0)
    {
        fail("cannot listen on its BroadcastAddress; is the port in use?");
    }
    if (isIpv6 || m_deviceIndex >= 0)
    {
        m_socket->BindToNetDevice(node->GetDevice(device));
    }
    if (isIpv6)
    {
        m_socket->Ipv6JoinGroup(Inet6SocketAddress::ConvertFrom(m_broadcastAddress).GetIpv6());
    }
    NS_LOG_INFO("Starts to listen on " << local << ", device " << device);
    m_socket->SetAllowBroadcast(true);
    // A callback takes 300 bytes, which counts with very many users, so they all share one.
    static const auto onReadable = MakeCallback(&SlottedApplication::OnReadable);
    m_socket->SetRecvCallback(onReadable);
}

void
SlottedApplication::OpenDevice()
{
    m_rawDevice = GetDevice();
    const uint32_t index = m_rawDevice->GetIfIndex();
    const uint16_t wanted = PacketSocketAddress::ConvertFrom(m_broadcastAddress).GetProtocol();
    m_broadcastAddress = MakePacketSocketAddress(index, wanted, m_rawDevice->GetBroadcast());
    NS_LOG_INFO("Starts to listen on " << m_broadcastAddress << ", device " << index);
    if (auto* device = ContentDevice::Find(m_rawDevice);
        device != nullptr && wanted != 0 && device->Listen(this, wanted))
    {
        m_listenedDevice = device;
        return;
    }
    // The node keeps the application, and so this handler, for the rest of the simulation.
    const auto handler = [this, index](Ptr<NetDevice>,
                                       Ptr<const Packet> packet,
                                       uint16_t protocol,
                                       const Address& from,
                                       const Address&,
                                       NetDevice::PacketType) {
        if (IsRunning() && m_listenedDevice == nullptr)
        {
            ReceiveFrame(packet, MakePacketSocketAddress(index, protocol, from));
        }
    };
    if (!std::exchange(m_hasHandler, true))
    {
        GetNode()->RegisterProtocolHandler(Node::ProtocolHandler(handler), wanted, m_rawDevice);
    }
}

void
SlottedApplication::OnReadable(Ptr<Socket> socket)
{
    const Ptr<Node> node = socket->GetNode();
    for (uint32_t i = 0; i < node->GetNApplications(); ++i)
    {
        const auto application = DynamicCast<SlottedApplication>(node->GetApplication(i));
        if (!application)
        {
            continue;
        }
        // The application may stop, and give up the socket, while it handles a packet.
        while (application->m_socket == socket)
        {
            Address from;
            const Ptr<Packet> packet = socket->RecvFrom(from);
            if (!packet)
            {
                break;
            }
            application->ReceiveFrame(packet, from);
        }
    }
}

uint32_t
SlottedApplication::GetLinkPayloadSize() const
{
    // Every transport leaves room for the longest headers, so a content is cut alike on all.
    const uint32_t mtu = GetDevice()->GetMtu();
    return mtu - std::min(mtu, UDP_OVER_IPV6_BYTES);
}

void
SlottedApplication::StartApplication()
{
    NS_LOG_FUNCTION(this);
    m_startEvent = {}; // Frees it
    if (const Time wait = m_initializedAt.value() + m_startTime - Simulator::Now();
        wait.IsStrictlyPositive())
    {
        // StartTime was put off. ns-3 reads it, and StopTime, only once.
        m_startEvent = Simulator::Schedule(wait, &SlottedApplication::StartApplication, this);
    }
    else if (IsWithinItsTimes() && !IsRunning())
    {
        OpenSocket();
        Tick();
    }
}

void
SlottedApplication::StopApplication()
{
    NS_LOG_FUNCTION(this);
    if (!IsWithinItsTimes())
    {
        CloseSocket();
    }
}

void
SlottedApplication::CloseSocket()
{
    m_tick.Cancel();
    if (!IsRunning())
    {
        return;
    }
    NS_LOG_INFO("Stops");
    if (const auto socket = std::exchange(m_socket, nullptr))
    {
        socket->SetRecvCallback(MakeNullCallback<void, Ptr<Socket>>());
        socket->Close();
    }
    if (m_listenedDevice != nullptr)
    {
        std::exchange(m_listenedDevice, nullptr)->Listen(nullptr, 0);
    }
    m_rawDevice = nullptr;
    Stop();
}

void
SlottedApplication::Tick()
{
    if (!IsWithinItsTimes())
    {
        CloseSocket();
        return;
    }
    const Time now = Simulator::Now();
    m_slot = static_cast<uint32_t>(now.GetTimeStep() / m_slotDuration.GetTimeStep());
    m_slotEnd = TimeStep(m_slotDuration.GetTimeStep() * (int64_t{m_slot} + 1));
    m_tick.Cancel();
    m_tick = Simulator::Schedule(m_slotEnd - now, &SlottedApplication::Tick, this);
    if (now + m_slotDuration == m_slotEnd)
    {
        ++m_counts.slots;
        StartSlot();
    }
}

void
SlottedApplication::ReceiveFrame(const Ptr<const Packet>& packet, const Address& from)
{
    if (!IsWithinItsTimes())
    {
        return;
    }
    if (Simulator::Now() >= m_slotEnd)
    {
        Tick(); // The packet came in the same instant as the tick, and first
    }
    ++m_counts.packetsReceived;
    Receive(packet, from);
}

bool
SlottedApplication::SendFrame(Ptr<Packet> packet, const Address& peer)
{
    if (!PacketSocketAddress::IsMatchingType(peer))
    {
        return false;
    }
    const auto address = PacketSocketAddress::ConvertFrom(peer);
    Ptr<NetDevice> device = m_rawDevice;
    if (address.IsSingleDevice() && address.GetSingleDevice() < GetNode()->GetNDevices())
    {
        device = GetNode()->GetDevice(address.GetSingleDevice());
    }
    return packet->GetSize() <= device->GetMtu() &&
           device->Send(packet, address.GetPhysicalAddress(), address.GetProtocol());
}

bool
SlottedApplication::SendDatagram(Ptr<Packet> packet, const Address& peer)
{
    if (packet->GetSize() > GetLinkPayloadSize())
    {
        // IP will cut it into fragments, and all of them may have to wait for the peer's address.
        const uint32_t fragmentBytes = std::max(GetLinkPayloadSize(), 16U);
        HoldWhileResolving(GetNode(), 2 + 2 * packet->GetSize() / fragmentBytes);
    }
    return m_socket->SendTo(packet, 0, peer) >= 0;
}

void
SlottedApplication::SendTo(Ptr<Packet> packet, const Address& peer)
{
    const bool isSent = m_rawDevice ? SendFrame(packet, peer) : SendDatagram(packet, peer);
    if (!isSent)
    {
        ++m_counts.packetsRefused;
        NS_LOG_WARN("The link refused a packet of " << packet->GetSize() << " bytes");
    }
}

void
SlottedApplication::Broadcast(Ptr<Packet> packet)
{
    SendTo(packet, m_broadcastAddress);
}

void
SlottedApplication::Drop(Ptr<const Packet> packet, DropReason reason)
{
    [[maybe_unused]] constexpr const char* REASONS[] = {"malformed",
                                                        "invalid",
                                                        "of the wrong dimension",
                                                        "a duplicate",
                                                        "late"};
    NS_LOG_WARN("Drops a packet of " << packet->GetSize() << " bytes that is "
                                     << REASONS[static_cast<size_t>(reason)]);
    if (m_counts.packetsDropped++ == 0)
    {
        m_dropCounts = std::make_unique<std::array<uint64_t, 5>>();
    }
    ++m_dropCounts->at(static_cast<size_t>(reason));
    m_dropTrace(packet, reason);
}

} // namespace ns3::contentbroadcast
