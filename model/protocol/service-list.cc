// SPDX-License-Identifier: GPL-2.0-only

#include "service-list.h"

#include "node-channels.h"

#include "ns3/content-error.h"
#include "ns3/log.h"
#include "ns3/node-list.h"
#include "ns3/simulation-singleton.h"
#include "ns3/simulator.h"

namespace ns3::contentbroadcast
{

NS_LOG_COMPONENT_DEFINE("ContentServiceList");

ServiceList&
ServiceList::Get()
{
    return *SimulationSingleton<ServiceList>::Get();
}

ServiceList::~ServiceList()
{
    for (const auto& service : m_services)
    {
        service->Dispose();
    }
}

void
ServiceList::Append(Ptr<SlottedApplication> application, uint32_t helper)
{
    const bool isStation = static_cast<bool>(DynamicCast<ContentStationApplication>(application));
    m_places[PeekPointer(application)] = m_entries.size();
    m_entries.push_back({{application, isStation, helper}, nullptr});
}

void
ServiceList::Add(Ptr<SlottedApplication> application, uint32_t helper)
{
    Append(application, helper);
    const ServiceKey key = GetServiceKey(application->GetBroadcastAddress());
    if (const auto station = DynamicCast<ContentStationApplication>(application))
    {
        m_freeStationIds[key] = std::max(m_freeStationIds[key], station->GetStationId() + 1);
    }
    if (const auto user = DynamicCast<ContentUserApplication>(application))
    {
        m_freeUserIds[key] = std::max(m_freeUserIds[key], user->GetUserId() + 1);
    }
    ScheduleNotification();
}

void
ServiceList::ScheduleNotification()
{
    // One notification covers all that is added before its event runs.
    if (!m_isNotificationScheduled)
    {
        m_isNotificationScheduled = true;
        Simulator::ScheduleNow(&ServiceList::NotifyListeners, this);
    }
}

uint32_t
ServiceList::GetFreeId(const ServiceKey& key, bool isForStation)
{
    return isForStation ? m_freeStationIds[key] : m_freeUserIds[key];
}

void
ServiceList::OnAdd(std::function<void()> listener)
{
    m_listeners.push_back(std::move(listener));
}

void
ServiceList::NotifyListeners()
{
    m_isNotificationScheduled = false;
    // This goes through a copy, so that a listener may add another.
    for (const auto& listener : std::vector(m_listeners))
    {
        listener();
    }
}

void
ServiceList::AddThoseWithoutHelper()
{
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        for (uint32_t i = 0; i < (*node)->GetNApplications(); ++i)
        {
            const auto application = DynamicCast<SlottedApplication>((*node)->GetApplication(i));
            const bool isStationOrUser = DynamicCast<ContentStationApplication>(application) ||
                                         DynamicCast<ContentUserApplication>(application);
            if (isStationOrUser && m_places.count(PeekPointer(application)) == 0)
            {
                Append(application, NO_HELPER);
            }
        }
    }
}

Ptr<ContentService>
ServiceList::Find(const SlottedApplication& application)
{
    if (m_places.count(&application) == 0)
    {
        AddThoseWithoutHelper();
    }
    AssignServices();
    if (m_places.count(&application) == 0)
    {
        throw ContentError(
            "a station or a user must be added to a node before the simulation runs");
    }
    return Peek(application);
}

Ptr<ContentService>
ServiceList::Peek(const SlottedApplication& application) const
{
    const auto place = m_places.find(&application);
    if (place == m_places.end())
    {
        return nullptr;
    }
    return m_entries[place->second].service;
}

bool
ServiceList::IsFromHelper(const SlottedApplication& application) const
{
    const auto place = m_places.find(&application);
    return place != m_places.end() && m_entries[place->second].installed.helper != NO_HELPER;
}

const std::vector<ServiceList::Entry>&
ServiceList::GetEntries()
{
    AssignServices();
    return m_entries;
}

std::vector<Ptr<ContentService>>
ServiceList::ListServices()
{
    AssignServices();
    std::vector<Ptr<ContentService>> services;
    for (const auto& service : m_services)
    {
        if (!service->GetStations().empty() || !service->GetUsers().empty())
        {
            services.push_back(service);
        }
    }
    return services;
}

std::map<ServiceKey, std::vector<size_t>>
ServiceList::SortOntoPorts()
{
    std::map<ServiceKey, std::vector<size_t>> newEntries;
    for (; m_sortedEntries < m_entries.size(); ++m_sortedEntries)
    {
        const InstalledApplication& installed = m_entries[m_sortedEntries].installed;
        const ServiceKey key = GetServiceKey(installed.application->GetBroadcastAddress());
        m_ports[key].entries.push_back(m_sortedEntries);
        newEntries[key].push_back(m_sortedEntries);
    }
    return newEntries;
}

void
ServiceList::AssignServices()
{
    std::set<ServiceKey> portsToRegroup;
    for (const auto& [key, places] : SortOntoPorts())
    {
        for (const size_t place : places)
        {
            if (const Ptr<ContentService> service =
                    FindObviousService(m_ports[key], m_entries[place]))
            {
                Join(m_entries[place], service);
            }
            else
            {
                portsToRegroup.insert(key);
            }
        }
    }
    if (portsToRegroup.empty())
    {
        return;
    }
    // An application that no helper installed may connect the others, so it must be known first.
    AddThoseWithoutHelper();
    for (const auto& [key, places] : SortOntoPorts())
    {
        portsToRegroup.insert(key);
    }
    for (const ServiceKey& key : portsToRegroup)
    {
        Regroup(m_ports[key]);
    }
}

void
ServiceList::Reassign(const SlottedApplication& user)
{
    AssignServices();
    Regroup(m_ports[GetServiceKey(user.GetBroadcastAddress())]);
    ScheduleNotification();
}

Ptr<ContentService>
ServiceList::FindObviousService(const Port& port, const Entry& entry)
{
    if (entry.installed.isStation || port.servicesByChannel.empty())
    {
        return nullptr;
    }
    const std::vector<const Channel*> channels =
        ListChannels(*entry.installed.application->GetNode());
    if (channels.size() != 1 || port.servicesByChannel.count(channels.front()) == 0)
    {
        return nullptr;
    }
    return port.servicesByChannel.at(channels.front());
}

void
ServiceList::Regroup(Port& port)
{
    std::vector<InstalledApplication> applications;
    applications.reserve(port.entries.size());
    for (const size_t place : port.entries)
    {
        applications.push_back(m_entries[place].installed);
    }
    const std::vector<size_t> groups = GroupIntoServices(applications);

    // A service that has a station keeps its members, and takes in the rest of their group.
    std::map<size_t, Ptr<ContentService>> serviceOfGroup;
    std::vector<size_t> movable; // Places in `applications`
    for (size_t i = 0; i < groups.size(); ++i)
    {
        const Ptr<ContentService>& own = m_entries[port.entries[i]].service;
        if (!own || own->GetStations().empty())
        {
            movable.push_back(i);
        }
        else if (serviceOfGroup.try_emplace(groups[i], own).first->second != own)
        {
            NS_LOG_WARN("A new application connects two services, which stay apart");
            serviceOfGroup[groups[i]]->NoteLateConnection();
        }
    }

    // The users of a service with no station may now belong apart, so it is emptied. Its object is
    // used again for the group of its first user, with all that is aggregated to it.
    for (const size_t i : movable)
    {
        const Ptr<ContentService>& own = m_entries[port.entries[i]].service;
        if (own && !own->GetUsers().empty())
        {
            own->RemoveUsers();
            serviceOfGroup.try_emplace(groups[i], own);
        }
    }

    for (const size_t i : movable)
    {
        Ptr<ContentService>& service = serviceOfGroup[groups[i]];
        if (!service)
        {
            service = m_services.emplace_back(CreateObject<ContentService>());
        }
        Join(m_entries[port.entries[i]], service);
        if (!applications[i].isStation)
        {
            continue;
        }
        for (const Channel* channel : ListChannels(*applications[i].application->GetNode()))
        {
            if (channel != nullptr)
            {
                port.servicesByChannel.try_emplace(channel, service);
            }
        }
    }
}

void
ServiceList::Join(Entry& entry, Ptr<ContentService> service)
{
    NS_LOG_INFO("The " << (entry.installed.isStation ? "station" : "user") << " on node "
                       << entry.installed.application->GetNode()->GetId() << " is in service "
                       << std::find(m_services.begin(), m_services.end(), service) -
                              m_services.begin());
    entry.service = service;
    service->Add(entry.installed.application);
}

} // namespace ns3::contentbroadcast
