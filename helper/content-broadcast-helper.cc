// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/content-broadcast-helper.h"

#include "../model/text/attribute-text.h"
#include "../model/text/plain-text.h"

#include "ns3/boolean.h"
#include "ns3/content-error.h"
#include "ns3/content-station-application.h"
#include "ns3/content-user-application.h"
#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/mobility-model.h"
#include "ns3/packet-socket-address.h"
#include "ns3/pointer.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/selector-factory.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <cmath>

namespace ns3::contentbroadcast
{

namespace
{

Ptr<Application>
Install(Ptr<Node> node, const ObjectFactory& factory)
{
    auto application = factory.Create<Application>();
    node->AddApplication(application);
    return application;
}

std::vector<Vector>
ListPositions(const ApplicationContainer& applications)
{
    std::vector<Vector> positions;
    for (uint32_t i = 0; i < applications.GetN(); ++i)
    {
        const auto mobility = applications.Get(i)->GetNode()->GetObject<MobilityModel>();
        positions.push_back(mobility ? mobility->GetPosition() : Vector());
    }
    return positions;
}

std::vector<ContentStationApplication::KnownUser>
ListNearestUsers(const ApplicationContainer& stations,
                 uint32_t station,
                 const ApplicationContainer& users)
{
    const std::vector<Vector> sites = ListPositions(stations);
    const std::vector<Vector> positions = ListPositions(users);
    std::vector<ContentStationApplication::KnownUser> known;
    for (uint32_t i = 0; i < users.GetN(); ++i)
    {
        const auto user = DynamicCast<ContentUserApplication>(users.Get(i));
        const auto isNearer = [&](const Vector& a, const Vector& b) {
            return CalculateDistance(a, positions[i]) < CalculateDistance(b, positions[i]);
        };
        if (user->IsPresent() &&
            std::min_element(sites.begin(), sites.end(), isNearer) == sites.begin() + station)
        {
            known.push_back({user->GetUserId(),
                             user->GetInterestModel()->GetInterest(),
                             user->GetInterestModel()->GetWeight()});
        }
    }
    return known;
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

} // namespace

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
        if (!attribute.checker->CreateValidValue(value))
        {
            throw ContentError("the value for the attribute " + name +
                               " is out of range, or of the wrong type");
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
        const uint32_t id = m_installed->stations.GetN();
        const auto station =
            DynamicCast<ContentStationApplication>(Install(nodes.Get(i), m_stationFactory));
        station->SetAttribute("StationId", UintegerValue(id));
        station->SetAttribute("Selector", PointerValue(CreateSelector(m_selector)));
        station->SetCatalog(m_catalog);
        if (m_oracle)
        {
            station->SetOracle([all = m_installed, id] {
                return ListNearestUsers(all->stations, id, all->users);
            });
        }
        m_installed->stations.Add(station);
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
        GuardWifiAssociation(nodes.Get(i));
        const Ptr<Application> user = Install(nodes.Get(i), m_userFactory);
        user->SetAttribute("UserId", UintegerValue(m_installed->users.GetN()));
        m_installed->users.Add(user);
        installed.Add(user);
    }
    return installed;
}

int64_t
ContentBroadcastHelper::AssignStreams(int64_t stream) const
{
    // Users come first, so that their streams do not depend on how many the selector takes.
    int64_t used = 0;
    for (const ApplicationContainer* group : {&m_installed->users, &m_installed->stations})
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
    tracker->Track(m_installed->stations, m_installed->users);
    return tracker;
}

Ptr<SatisfactionTracker>
ContentBroadcastHelper::EnableTraces(const TraceOptions& options, const Time& start) const
{
    Ptr<SatisfactionTracker> tracker = Track(start);
    tracker->SetAttribute("ComputeBound", BooleanValue(options.bound));
    const auto station = DynamicCast<SlottedApplication>(m_installed->stations.Get(0));
    const uint64_t run = RngSeedManager::GetRun();

    TraceDescription description;
    description.dimensions = DynamicCast<ContentUserApplication>(m_installed->users.Get(0))
                                 ->GetInterestModel()
                                 ->GetInterest()
                                 .size();
    description.parameters = {
        DescribeAttribute(*station, "K", "k"),
        DescribeAttribute(*station, "Radius", "radius"),
        DescribeAttribute(*station, "Norm", "norm"),
        DescribeAttribute(*station, "ContentSize", "contentSize"),
        {"slotDuration", FormatNumber(station->GetSlotDuration().GetSeconds()), false},
        {"users", std::to_string(m_installed->users.GetN()), false},
        {"knowledge", m_oracle ? "oracle" : "reports", true}};
    description.stations = ListPositions(m_installed->stations);
    description.selectors = {m_selector};
    description.firstRun = run;

    const auto writer = std::make_shared<TraceWriter>(options, description);
    writer->BeginRun(m_selector, run);
    tracker->TraceConnectWithoutContext("SlotFinished",
                                        MakeCallback(&TraceWriter::WriteSlot, writer.get()));
    Simulator::ScheduleDestroy([tracker, writer] { writer->EndRun(tracker->GetSummary()); });
    return tracker;
}

} // namespace ns3::contentbroadcast
