// SPDX-License-Identifier: GPL-2.0-only

#include "deployment.h"

#include "../model/cell/site-index.h"

#include "ns3/cell-channel.h"
#include "ns3/content-user-application.h"
#include "ns3/node-list.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/simulation-singleton.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace ns3::contentbroadcast
{

/// All that the helpers have installed in the present simulation. Through it, each Deployment finds
/// the applications of the others and avoids their ids.
struct Deployment::Registry
{
    static Registry& Get()
    {
        return *SimulationSingleton<Registry>::Get();
    }

    Registry()
    {
        // An access point need not be on a station's node.
        Simulator::ScheduleNow(
            +[] { std::for_each(NodeList::Begin(), NodeList::End(), &GuardWifiAssociation); });
    }

    /// A helper that outlives a simulation starts afresh in the next.
    ~Registry()
    {
        for (const auto& deployment : deployments)
        {
            *deployment = {};
        }
    }

    void Notify()
    {
        isNotifying = false;
        // This goes through a copy, so that a listener may add another.
        for (const auto& listener : std::vector(listeners))
        {
            listener();
        }
    }

    std::vector<std::pair<Ptr<SlottedApplication>, const Deployment*>> entries;
    std::set<std::shared_ptr<Deployment>> deployments;
    std::map<std::pair<ServiceKey, bool>, uint32_t>
        nextIds; //!< Of a service's users, and its stations
    std::map<Ptr<Object>, std::string> labels;
    std::vector<std::function<void()>> listeners;
    bool isNotifying{false};
};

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
Deployment::Add(Ptr<SlottedApplication> application)
{
    Registry& registry = Registry::Get();
    const bool isStation = static_cast<bool>(DynamicCast<ContentStationApplication>(application));
    ApplicationContainer& own = isStation ? m_own.stations : m_own.users;
    std::optional<uint32_t>& given = isStation ? m_givenStationId : m_givenUserId;
    const ServiceKey key = GetServiceKey(*application);
    uint32_t& next = registry.nextIds[{key, isStation}];
    uint32_t id = std::max(next, own.GetN());
    if (given)
    {
        id = *given;
        ++*given;
    }
    next = std::max(next, id + 1);
    application->SetAttribute(isStation ? "StationId" : "UserId", UintegerValue(id));

    own.Add(application);
    m_keys.insert(key);
    registry.entries.emplace_back(application, this);
    registry.deployments.insert(shared_from_this());
    // One notification covers all that is installed before the event runs.
    if (!registry.isNotifying)
    {
        registry.isNotifying = true;
        Simulator::ScheduleNow(&Registry::Notify, &registry);
    }
}

void
Deployment::OnInstall(std::function<void()> listener)
{
    Registry::Get().listeners.push_back(std::move(listener));
}

void
Deployment::Label(Ptr<Object> selector, const std::string& description)
{
    Registry::Get().labels[selector] = description;
}

std::optional<std::string>
Deployment::NameSelectors()
{
    const ApplicationContainer& stations = GetService().stations;
    std::set<std::string> names;
    std::optional<std::string> all;
    for (auto station = stations.Begin(); station != stations.End(); ++station)
    {
        PointerValue value;
        (*station)->GetAttribute("Selector", value);
        const Ptr<Object> selector = value.GetObject();
        std::string name = "local";
        if (selector)
        {
            // A selector that has no label goes by the name of its type.
            auto& labels = Registry::Get().labels;
            labels.try_emplace(selector, selector->GetInstanceTypeId().GetName());
            name = labels.at(selector);
        }
        if (names.insert(name).second)
        {
            all = all ? *all + "+" + name : name;
        }
    }
    return all;
}

const Deployment::Members&
Deployment::GetService()
{
    const auto& entries = Registry::Get().entries;
    std::vector<Ptr<SlottedApplication>> others;
    for (; m_seen < entries.size(); ++m_seen)
    {
        const auto& [application, owner] = entries[m_seen];
        if (owner == this)
        {
            if (DynamicCast<ContentStationApplication>(application))
            {
                m_service.stations.Add(application);
            }
            else
            {
                m_service.users.Add(application);
            }
        }
        else if (m_keys.count(GetServiceKey(*application)) > 0)
        {
            others.push_back(application);
        }
    }
    if (!others.empty())
    {
        AddToService(others);
    }
    return m_service;
}

void
Deployment::AddToService(const std::vector<Ptr<SlottedApplication>>& others)
{
    const auto listChannels = [](const Application& application) {
        std::vector<const Channel*> found;
        for (uint32_t i = 0; i < application.GetNode()->GetNDevices(); ++i)
        {
            if (const auto channel = application.GetNode()->GetDevice(i)->GetChannel())
            {
                found.push_back(PeekPointer(channel));
            }
        }
        return found;
    };
    std::set<const Channel*> channels;
    const auto note = [&](Ptr<Application> application) {
        const auto found = listChannels(*application);
        channels.insert(found.begin(), found.end());
    };
    const auto isNeighbour = [&](const Application& application) {
        const auto found = listChannels(application);
        return std::any_of(found.begin(), found.end(), [&](const Channel* one) {
            return channels.count(one) > 0;
        });
    };
    std::for_each(m_service.stations.Begin(), m_service.stations.End(), note);
    std::for_each(m_service.users.Begin(), m_service.users.End(), note);

    for (const auto& other : others)
    {
        if (!DynamicCast<ContentStationApplication>(other))
        {
            continue;
        }
        if (m_own.stations.GetN() == 0 || isNeighbour(*other))
        {
            m_service.stations.Add(other);
            note(other);
        }
        else
        {
            m_hasOtherNetwork = true;
        }
    }
    for (const auto& other : others)
    {
        if (DynamicCast<ContentUserApplication>(other) &&
            (!m_hasOtherNetwork || isNeighbour(*other)))
        {
            m_service.users.Add(other);
        }
    }
}

std::vector<ContentStationApplication::KnownUser>
Deployment::ListNearestUsers(const Application* station)
{
    const Members& service = GetService();
    // Every station asks in the same instant, so the users are assigned once for all of them.
    const std::pair now(Simulator::Now(), m_seen);
    if (m_nearestAt != now)
    {
        m_nearestAt = now;
        std::vector<Vector> sites;
        std::vector<const Application*> present;
        std::map<Ptr<NetDevice>, const Application*> byDevice;
        for (auto other = service.stations.Begin(); other != service.stations.End(); ++other)
        {
            if (DynamicCast<SlottedApplication>(*other)->IsPresent())
            {
                sites.push_back(GetPosition(**other));
                present.push_back(PeekPointer(*other));
                byDevice[DynamicCast<SlottedApplication>(*other)->GetDevice()] = present.back();
            }
        }
        if (!m_sites || !m_sites->IsOf(sites, 1, 0))
        {
            m_sites.emplace(sites, 1);
        }
        m_nearest.clear();
        for (auto one = service.users.Begin(); one != service.users.End(); ++one)
        {
            if (const auto user = DynamicCast<ContentUserApplication>(*one); user->IsPresent())
            {
                const auto cell = DynamicCast<CellUserNetDevice>(user->GetDevice());
                const Application* serving = nullptr;
                if (cell && cell->GetRadio())
                {
                    serving = byDevice[cell->GetServingStation()];
                }
                else
                {
                    serving = present[m_sites->FindNearest(GetPosition(*user))];
                }
                m_nearest[serving].push_back(user);
            }
        }
    }
    std::vector<ContentStationApplication::KnownUser> known;
    for (const auto& user : m_nearest[station])
    {
        const ContentDevice* device = ContentDevice::Find(user->GetDevice());
        known.push_back({user->GetUserId(),
                         user->GetStake().interest,
                         user->GetStake().weight,
                         device != nullptr ? device->GetReportedCqi().value_or(0) : uint8_t{0},
                         static_cast<const SlottedApplication*>(station)->GetAddressOf(*user),
                         user->GetMemory(),
                         user->GetReportValues(),
                         user->GetInterestModel()->GetSince()});
    }
    return known;
}

} // namespace ns3::contentbroadcast
