// SPDX-License-Identifier: GPL-2.0-only

#include "service-list.h"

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

void
ServiceList::AssignServices()
{
    std::map<ServiceKey, std::vector<size_t>> newEntries;
    for (; m_assignedEntries < m_entries.size(); ++m_assignedEntries)
    {
        const InstalledApplication& installed = m_entries[m_assignedEntries].installed;
        const ServiceKey key = GetServiceKey(installed.application->GetBroadcastAddress());
        m_ports[key].entries.push_back(m_assignedEntries);
        m_ports[key].helpers.insert(installed.helper);
        newEntries[key].push_back(m_assignedEntries);
    }
    for (const auto& [key, places] : newEntries)
    {
        if (const Ptr<ContentService> service = FindOnlyService(m_ports[key]))
        {
            for (const size_t place : places)
            {
                Join(m_entries[place], service);
            }
        }
        else
        {
            Regroup(m_ports[key]);
        }
    }
}

Ptr<ContentService>
ServiceList::FindOnlyService(const Port& port) const
{
    // If one helper has installed everything, and a station is among it, then rules 1 to 3 put it
    // all in one service. So a user who arrives in a run need not cost a look at all the others.
    const Entry& first = m_entries[port.entries.front()];
    const bool hasOneHelper = port.helpers.size() == 1 && first.installed.helper != NO_HELPER;
    if (hasOneHelper && first.service && !first.service->GetStations().empty())
    {
        return first.service;
    }
    return nullptr;
}

void
ServiceList::Regroup(const Port& port)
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

    // A service that has none is emptied, and goes on with the group of its first user.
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
