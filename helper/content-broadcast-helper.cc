// SPDX-License-Identifier: GPL-2.0-only

#include "content-broadcast-helper.h"

#include "../model/protocol/service-list.h"
#include "../model/text/attribute-text.h"
#include "../model/text/plain-text.h"
#include "deployment.h"
#include "requests/request-cycle.h"
#include "requests/request-measures.h"
#include "service-oracle.h"
#include "station-devices.h"

#include "ns3/boolean.h"
#include "ns3/content-error.h"
#include "ns3/content-station-application.h"
#include "ns3/content-user-application.h"
#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/packet-socket-address.h"
#include "ns3/pointer.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/selector-factory.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <array>

namespace ns3::contentbroadcast
{

namespace
{

template <typename Type>
Ptr<Type>
Install(Ptr<Node> node, const ObjectFactory& factory, Deployment& deployment)
{
    GuardWifiAssociation(node);
    auto application = factory.Create<Type>();
    node->AddApplication(application);
    deployment.Add(application);
    return application;
}

/// @return a station's attribute under the name of the flag that sets it in a comparison
TraceParameter
DescribeAttribute(const Application& station, const std::string& attribute, const std::string& flag)
{
    TypeId::AttributeInformation information;
    station.GetInstanceTypeId().LookupAttributeByName(attribute, &information);
    const Ptr<AttributeValue> value = information.checker->Create();
    station.GetAttribute(attribute, *value);
    return {flag, FormatAttribute(*value, information.checker), false};
}

/// @return the applications past the first @p seen, which it moves to the end
ApplicationContainer
TakeNew(const ApplicationContainer& all, uint32_t& seen)
{
    ApplicationContainer taken;
    while (seen < all.GetN())
    {
        taken.Add(all.Get(seen++));
    }
    return taken;
}

/// Fills in what the service is now.
void
DescribeService(const Deployment::Members& service, TraceDescription& description)
{
    description.parameters = {{"users", std::to_string(service.users.GetN()), false}};
    description.stations.clear();
    NodeContainer nodes;
    for (auto station = service.stations.Begin(); station != service.stations.End(); ++station)
    {
        description.stations.push_back(GetPosition(**station));
        nodes.Add((*station)->GetNode());
        const auto application = DynamicCast<ContentStationApplication>(*station);
        description.hasAirtime = description.hasAirtime || !application->GetAirtime().IsZero();
        const auto* device = ContentDevice::Find(application->GetDevice());
        description.hasRadio =
            description.hasRadio || (device != nullptr && device->GetOffer().rates.size() > 1);
    }
    description.antennas = ListAntennas(nodes);
    if (service.stations.GetN() > 0)
    {
        const auto station = DynamicCast<ContentStationApplication>(service.stations.Get(0));
        description.parameters.insert(
            description.parameters.end(),
            {DescribeAttribute(*station, "K", "k"),
             DescribeAttribute(*station, "Radius", "radius"),
             DescribeAttribute(*station, "Norm", "norm"),
             DescribeAttribute(*station, "ContentSize", "contentSize"),
             {"airtime", FormatNumber(station->GetAirtime().GetSeconds()), false},
             {"match", GetMatchName(station->GetMatch()), true},
             {"combine", GetCombinationName(station->GetCombination()), true},
             {"slotDuration", FormatNumber(station->GetSlotDuration().GetSeconds()), false},
             {"knowledge", station->HasOracle() ? "oracle" : "reports", true}});
    }
}

} // namespace

ContentBroadcastHelper::ContentBroadcastHelper()
    : m_deployment(std::make_shared<Deployment>())
{
}

void
ContentBroadcastHelper::SetTransport(Transport transport, uint16_t port)
{
    Address address = InetSocketAddress(Ipv4Address::GetBroadcast(), port);
    if (transport == Transport::UDP_IPV6)
    {
        address =
            Inet6SocketAddress(Ipv6Address("ff02::114"), port); // The group for private experiments
    }
    else if (transport == Transport::PACKET_SOCKET)
    {
        PacketSocketAddress raw;
        raw.SetProtocol(port);
        address = raw;
    }
    SetAttribute("BroadcastAddress", AddressValue(address));
    m_port = port;
    if (m_station.IsInvalid())
    {
        return;
    }
    if (transport !=
        (Ipv4Address::IsMatchingType(m_station) ? Transport::UDP_IPV4 : Transport::UDP_IPV6))
    {
        throw ContentError("the transport is not that of the address given to EnableUnicast");
    }
    SetAttribute("StationAddress",
                 transport == Transport::UDP_IPV4
                     ? AddressValue(InetSocketAddress(Ipv4Address::ConvertFrom(m_station), port))
                     : AddressValue(Inet6SocketAddress(Ipv6Address::ConvertFrom(m_station), port)));
}

void
ContentBroadcastHelper::EnableUnicast(const Address& station)
{
    const bool isIpv4 = Ipv4Address::IsMatchingType(station);
    if (!isIpv4 && !Ipv6Address::IsMatchingType(station))
    {
        throw ContentError(
            "EnableUnicast takes an Ipv4Address or an Ipv6Address; SetTransport gives the port");
    }
    m_station = station;
    SetAttribute("Unicast", BooleanValue(true));
    SetTransport(isIpv4 ? Transport::UDP_IPV4 : Transport::UDP_IPV6, m_port);
}

void
ContentBroadcastHelper::SetReward(const std::string& match, const std::string& combination)
{
    SetAttribute("Match", PointerValue(CreateMatch(match)));
    SetAttribute("Combination", PointerValue(CreateCombination(combination)));
}

void
ContentBroadcastHelper::SetAttribute(const std::string& name, const AttributeValue& value)
{
    if (name == "Selector")
    {
        throw ContentError("stations cannot share a selector; use SetSelector");
    }
    bool found = false;
    for (ObjectFactory* factory : {&m_stationFactory, &m_userFactory})
    {
        TypeId::AttributeInformation attribute;
        if (!factory->GetTypeId().LookupAttributeByName(name, &attribute))
        {
            continue;
        }
        const Ptr<AttributeValue> valid = attribute.checker->CreateValidValue(value);
        if (!valid)
        {
            throw ContentError("the value for the attribute " + name +
                               " is out of range, or of the wrong type");
        }
        if (name == "StationId")
        {
            m_deployment->NumberStationsFrom(DynamicCast<UintegerValue>(valid)->Get());
        }
        if (name == "UserId")
        {
            m_deployment->NumberUsersFrom(DynamicCast<UintegerValue>(valid)->Get());
        }
        factory->Set(name, value);
        found = true;
    }
    if (!found)
    {
        throw ContentError("neither the station nor the user application has an attribute " +
                           Quote(name));
    }
}

void
ContentBroadcastHelper::SetSelector(const std::string& description)
{
    CreateSelector(description);
    m_selector = description;
}

void
ContentBroadcastHelper::SetCatalog(std::shared_ptr<const Catalog> catalog)
{
    m_catalog = std::move(catalog);
}

void
ContentBroadcastHelper::EnableOracle()
{
    m_oracle = true;
}

ApplicationContainer
ContentBroadcastHelper::InstallStations(const NodeContainer& nodes)
{
    ApplicationContainer installed;
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const auto station =
            Install<ContentStationApplication>(nodes.Get(i), m_stationFactory, *m_deployment);
        PointerValue selector;
        station->GetAttribute("Selector", selector);
        if (!m_selector.empty() || !selector.GetObject())
        {
            const std::string description = m_selector.empty() ? "local" : m_selector;
            selector = CreateSelector(description);
            station->SetAttribute("Selector", selector);
            Deployment::Label(selector.GetObject(), description);
        }
        station->SetCatalog(m_catalog);
        if (m_oracle)
        {
            station->SetOracle([self = PeekPointer(station)] {
                return ServiceList::Get().Find(*self)->GetPart<ServiceOracle>()->ListUsers(*self);
            });
        }
        installed.Add(station);
    }
    return installed;
}

ApplicationContainer
ContentBroadcastHelper::InstallUsers(const NodeContainer& nodes)
{
    ApplicationContainer installed;
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const auto user =
            Install<ContentUserApplication>(nodes.Get(i), m_userFactory, *m_deployment);
        installed.Add(user);
    }
    RequestCycle::Start(installed);
    return installed;
}

int64_t
ContentBroadcastHelper::AssignStreams(int64_t stream) const
{
    // Users come first, so that their streams do not depend on how many the selector takes.
    int64_t used = 0;
    for (const ApplicationContainer* group :
         {&m_deployment->GetOwn().users, &m_deployment->GetOwn().stations})
    {
        for (uint32_t i = 0; i < group->GetN(); ++i)
        {
            used += DynamicCast<SlottedApplication>(group->Get(i))->AssignStreams(stream + used);
        }
    }
    return used;
}

Ptr<SatisfactionTracker>
ContentBroadcastHelper::Track(const Time& start) const
{
    auto tracker = CreateObject<SatisfactionTracker>();
    tracker->SetAttribute("Start", TimeValue(start));
    // Other helpers' applications are left until the run, by when they all have their devices.
    const Deployment::Members& own = m_deployment->GetOwn();
    tracker->Track(own.stations, own.users);
    const auto follow = [tracker,
                         deployment = m_deployment,
                         requests = std::make_shared<RequestMeasures>(),
                         seen = std::make_shared<std::array<uint32_t, 2>>()] {
        const Deployment::Members& service = deployment->GetCovered();
        const ApplicationContainer users = TakeNew(service.users, seen->back());
        tracker->Track(TakeNew(service.stations, seen->front()), users);
        requests->Add(users, *tracker);
    };
    Simulator::ScheduleNow(follow);
    ServiceList::Get().OnAdd(follow);
    return tracker;
}

Ptr<SatisfactionTracker>
ContentBroadcastHelper::EnableTraces(const TraceOptions& options, const Time& start) const
{
    Ptr<SatisfactionTracker> tracker = Track(start);
    tracker->SetAttribute("ComputeBound", BooleanValue(options.bound));
    tracker->SetAttribute("ComputeLosses", BooleanValue(options.losses));
    TraceDescription description;
    description.firstRun = RngSeedManager::GetRun();
    description.selectors = {m_selector.empty() ? "local" : m_selector};
    DescribeService(m_deployment->GetOwn(), description);
    const auto writer = std::make_shared<TraceWriter>(options, description);
    writer->BeginRun(description.selectors.front(), description.firstRun);
    tracker->TraceConnectWithoutContext("SlotFinished",
                                        MakeCallback(&TraceWriter::WriteSlot, writer.get()));
    const auto describe =
        [writer, description, deployment = m_deployment, begun = Simulator::Now()]() mutable {
            const std::vector<Vector> stations = description.stations;
            const std::vector<TraceAntenna> antennas = description.antennas;
            DescribeService(deployment->GetCovered(), description);
            if (Simulator::Now() > begun) // run.json has each station where it started
            {
                std::copy(stations.begin(), stations.end(), description.stations.begin());
                if (antennas.size() == description.antennas.size())
                {
                    description.antennas = antennas;
                }
            }
            description.selectors = {
                deployment->NameSelectors().value_or(description.selectors.front())};
            writer->BeginRun(description.selectors.front(), description.firstRun);
            writer->Describe(description);
        };
    Simulator::ScheduleNow(describe);
    ServiceList::Get().OnAdd(describe);
    Simulator::ScheduleDestroy([tracker, writer] { writer->EndRun(tracker->GetSummary()); });
    return tracker;
}

} // namespace ns3::contentbroadcast
