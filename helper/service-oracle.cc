// SPDX-License-Identifier: GPL-2.0-only

#include "service-oracle.h"

#include "../model/protocol/service-list.h"
#include "deployment.h"

#include "ns3/simulator.h"

namespace ns3::contentbroadcast
{

TypeId
ServiceOracle::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ContentServiceOracle").SetParent<Object>().SetGroupName("ContentBroadcast");
    return tid;
}

void
ServiceOracle::AssignUsers()
{
    const ServiceList& list = ServiceList::Get();
    std::vector<const ContentStationApplication*> stations;
    std::vector<Vector> positions;
    std::map<const NetDevice*, const ContentStationApplication*> stationsByDevice;
    for (const auto& station : m_service->GetStations())
    {
        if (list.IsFromHelper(*station) && station->IsPresent())
        {
            stations.push_back(PeekPointer(station));
            positions.push_back(GetPosition(*station));
            stationsByDevice[PeekPointer(station->GetDevice())] = stations.back();
        }
    }
    if (!m_sites || !m_sites->IsOf(positions, 1, 0))
    {
        m_sites.emplace(positions, 1);
    }

    m_usersByStation.clear();
    for (const auto& user : m_service->GetUsers())
    {
        if (!list.IsFromHelper(*user) || !user->IsPresent())
        {
            continue;
        }
        const ContentDevice* device = ContentDevice::Find(user->GetDevice());
        const std::optional<ContentSignal> signal =
            device != nullptr ? device->GetSignal() : std::nullopt;
        if (!signal)
        {
            m_usersByStation[stations[m_sites->FindNearest(GetPosition(*user))]].push_back(user);
        }
        else if (const auto serving = stationsByDevice.find(signal->station);
                 serving != stationsByDevice.end())
        {
            m_usersByStation[serving->second].push_back(user);
        }
    }
}

std::vector<ContentStationApplication::KnownUser>
ServiceOracle::ListUsers(const ContentStationApplication& station)
{
    const std::pair now(Simulator::Now(),
                        m_service->GetStations().size() + m_service->GetUsers().size());
    if (m_assignedFor != now)
    {
        m_assignedFor = now;
        AssignUsers();
    }
    std::vector<ContentStationApplication::KnownUser> known;
    for (const auto& user : m_usersByStation[&station])
    {
        const auto& [interest, weight] = user->GetSlotInterest();
        uint8_t cqi = 0;
        if (const ContentDevice* device = ContentDevice::Find(user->GetDevice()))
        {
            cqi = device->GetReportedCqi().value_or(0);
        }
        known.push_back({user->GetUserId(),
                         interest,
                         weight,
                         cqi,
                         station.GetAddressOf(*user),
                         user->GetMemory(),
                         user->GetReportValues(),
                         user->GetInterestModel()->GetSince()});
    }
    return known;
}

} // namespace ns3::contentbroadcast
