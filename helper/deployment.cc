// SPDX-License-Identifier: GPL-2.0-only

#include "deployment.h"

#include "../model/protocol/service-list.h"
#include "tracking/setup-diagnostics.h"

#include "ns3/node-list.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

namespace ns3::contentbroadcast
{

namespace
{

/// Aggregated to a selector, it keeps the description from which that was made.
struct SelectorLabel : Object
{
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::ContentSelectorLabel")
                                .SetParent<Object>()
                                .SetGroupName("ContentBroadcast");
        return tid;
    }

    std::string description;
};

/// @return what the traces call a station's selector
std::string
NameSelector(const Application& station)
{
    PointerValue value;
    station.GetAttribute("Selector", value);
    const Ptr<Object> selector = value.GetObject();
    if (!selector)
    {
        return "local";
    }
    if (const auto label = selector->GetObject<SelectorLabel>())
    {
        return label->description;
    }
    return selector->GetInstanceTypeId().GetName();
}

void
AddMember(Deployment::Members& members, const InstalledApplication& installed)
{
    ApplicationContainer& list = installed.isStation ? members.stations : members.users;
    list.Add(installed.application);
}

} // namespace

Vector
GetPosition(const Node& node)
{
    const auto mobility = node.GetObject<MobilityModel>();
    return mobility ? mobility->GetPosition() : Vector();
}

Vector
GetPosition(const Application& application)
{
    return GetPosition(*application.GetNode());
}

void
Deployment::Begin()
{
    m_number = ServiceList::Get().AddHelper();
    if (m_number == 1)
    {
        // An access point need not be on a station's node, so one helper guards every node.
        Simulator::ScheduleNow(
            +[] { std::for_each(NodeList::Begin(), NodeList::End(), &GuardWifiAssociation); });
    }
    // A helper that outlives a simulation starts afresh in the next.
    Simulator::ScheduleDestroy([self = shared_from_this()] { *self = {}; });
}

void
Deployment::Add(Ptr<SlottedApplication> application)
{
    if (m_number == 0)
    {
        Begin();
    }
    const bool isStation = static_cast<bool>(DynamicCast<ContentStationApplication>(application));
    const ApplicationContainer& own = isStation ? m_own.stations : m_own.users;
    std::optional<uint32_t>& givenId = isStation ? m_givenStationId : m_givenUserId;
    ServiceList& list = ServiceList::Get();

    // An id is new on its port, and also among the helper's own on any port.
    uint32_t id =
        std::max(list.GetFreeId(GetServiceKey(application->GetBroadcastAddress()), isStation),
                 own.GetN());
    if (givenId)
    {
        id = *givenId;
        ++*givenId;
    }
    application->SetAttribute(isStation ? "StationId" : "UserId", UintegerValue(id));
    AddMember(m_own, {application, isStation, m_number});
    list.Add(application, m_number);

    if (m_unwatched.empty())
    {
        Simulator::ScheduleNow([self = shared_from_this()] { self->WatchServices(); });
    }
    m_unwatched.push_back(application);
}

void
Deployment::WatchServices()
{
    for (const auto& application : std::exchange(m_unwatched, {}))
    {
        SetupDiagnostics::Watch(*application);
    }
}

const Deployment::Members&
Deployment::GetCovered()
{
    const std::vector<ServiceList::Entry>& entries = ServiceList::Get().GetEntries();
    for (; m_seenEntries < entries.size(); ++m_seenEntries)
    {
        const InstalledApplication& installed = entries[m_seenEntries].installed;
        if (installed.helper == NO_HELPER)
        {
            continue;
        }
        if (installed.helper == m_number)
        {
            AddMember(m_covered, installed);
            m_ownWithoutStation.push_back(m_seenEntries);
        }
        else
        {
            m_othersNotCovered.push_back(m_seenEntries);
        }
    }

    // A user may change its service until that has a station, so only those that have one are kept.
    std::set<Ptr<ContentService>> withoutStation;
    for (const size_t place : std::exchange(m_ownWithoutStation, {}))
    {
        const Ptr<ContentService>& service = entries[place].service;
        if (service->GetStations().empty())
        {
            withoutStation.insert(service);
            m_ownWithoutStation.push_back(place);
        }
        else
        {
            m_services.insert(service);
        }
    }
    for (const size_t place : std::exchange(m_othersNotCovered, {}))
    {
        const auto& [installed, service] = entries[place];
        if (m_services.count(service) > 0 || withoutStation.count(service) > 0)
        {
            AddMember(m_covered, installed);
        }
        else
        {
            m_othersNotCovered.push_back(place);
        }
    }
    return m_covered;
}

void
Deployment::Label(Ptr<Object> selector, const std::string& description)
{
    const auto label = CreateObject<SelectorLabel>();
    label->description = description;
    selector->AggregateObject(label);
}

std::optional<std::string>
Deployment::NameSelectors()
{
    const ApplicationContainer& stations = GetCovered().stations;
    std::set<std::string> names;
    std::optional<std::string> all;
    for (auto station = stations.Begin(); station != stations.End(); ++station)
    {
        const std::string name = NameSelector(**station);
        if (names.insert(name).second)
        {
            all = all ? *all + "+" + name : name;
        }
    }
    return all;
}

} // namespace ns3::contentbroadcast
