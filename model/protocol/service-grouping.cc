// SPDX-License-Identifier: GPL-2.0-only

#include "service-grouping.h"

#include "node-channels.h"

#include "ns3/channel.h"
#include "ns3/node-list.h"
#include "ns3/node.h"

#include <boost/pending/disjoint_sets.hpp>
#include <set>

namespace ns3::contentbroadcast
{

namespace
{

using DisjointSets = boost::disjoint_sets_with_storage<>;

/// @return for each channel that a bridge joins to others, one channel that stands for them all
std::map<const Channel*, const Channel*>
MapBridgedChannels()
{
    std::map<const Channel*, const Channel*> standIns;
    const auto join = [&standIns](const Channel* channel, const Channel* bridge) {
        const Channel* former = standIns.try_emplace(channel, bridge).first->second;
        for (auto& [other, standIn] : standIns)
        {
            if (standIn == former)
            {
                standIn = bridge; // Two bridges that are on one channel are joined too
            }
        }
    };
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        for (uint32_t i = 0; i < (*node)->GetNDevices(); ++i)
        {
            const Ptr<NetDevice> device = (*node)->GetDevice(i);
            const Ptr<Channel> bridge = device->IsBridge() ? device->GetChannel() : nullptr;
            // A bridge's own channel lists the devices of all the channels that it joins.
            for (size_t j = 0; bridge && j < bridge->GetNDevices(); ++j)
            {
                for (const Channel* channel : ListChannels(*bridge->GetDevice(j)))
                {
                    join(channel, PeekPointer(bridge));
                }
            }
        }
    }
    return standIns;
}

/// @return for each application a number, which is the same for those on one network
std::vector<size_t>
NumberNetworks(const std::vector<InstalledApplication>& applications)
{
    // The devices that name no channel may all hear each other, so they count as on one.
    DisjointSets nodes(NodeList::GetNNodes());
    std::map<const Channel*, size_t> firstNodes;
    for (size_t id = 0; id < NodeList::GetNNodes(); ++id)
    {
        for (const Channel* channel : ListChannels(*NodeList::GetNode(id)))
        {
            nodes.union_set(id, firstNodes.try_emplace(channel, id).first->second);
        }
    }

    std::vector<size_t> networks;
    std::vector<size_t> withoutDevice;
    std::set<size_t> knownNetworks;
    std::map<uint32_t, size_t> networkOfHelper;
    for (const auto& [application, isStation, helper] : applications)
    {
        networks.push_back(nodes.find_set(size_t{application->GetNode()->GetId()}));
        if (application->GetDevice())
        {
            knownNetworks.insert(networks.back());
            networkOfHelper.try_emplace(helper, networks.back());
        }
        else
        {
            withoutDevice.push_back(networks.size() - 1);
        }
    }

    // A node may get its device later. It is taken to be on the only network, or on its helper's.
    for (const size_t i : withoutDevice)
    {
        if (knownNetworks.size() == 1)
        {
            networks[i] = *knownNetworks.begin();
        }
        else
        {
            networks[i] =
                networkOfHelper.try_emplace(applications[i].helper, networks[i]).first->second;
        }
    }
    return networks;
}

/// Applies the four rules of GroupIntoServices(), in their order.
class Grouping
{
  public:
    explicit Grouping(const std::vector<InstalledApplication>& applications)
        : m_applications(applications),
          m_networks(NumberNetworks(applications)),
          m_sets(applications.size())
    {
        JoinNeighboursOfStations();
        JoinStationsOfOneHelper();
        JoinUsersToTheirHelpers();
        JoinUsersAcrossRouters();
    }

    std::vector<size_t> ListGroups()
    {
        std::vector<size_t> groups(m_applications.size());
        for (size_t i = 0; i < groups.size(); ++i)
        {
            groups[i] = m_sets.find_set(i);
        }
        return groups;
    }

  private:
    /// @return what an application can share with a station: its node, and its channels
    std::vector<const Object*> ListPlaces(const Application& application) const
    {
        std::vector<const Object*> places{PeekPointer(application.GetNode())};
        for (const Channel* channel : ListChannels(*application.GetNode()))
        {
            if (channel == nullptr)
            {
                continue;
            }
            const auto bridged = m_bridgedChannels.find(channel);
            places.push_back(bridged != m_bridgedChannels.end() ? bridged->second : channel);
        }
        return places;
    }

    void JoinStationsOfOneHelper()
    {
        for (size_t i = 0; i < m_applications.size(); ++i)
        {
            const auto& [application, isStation, helper] = m_applications[i];
            if (isStation && helper != NO_HELPER)
            {
                m_sets.union_set(
                    i,
                    m_stationOfHelper.try_emplace({helper, m_networks[i]}, i).first->second);
            }
        }
    }

    void JoinNeighboursOfStations()
    {
        std::map<const Object*, size_t> stationAt;
        for (size_t i = 0; i < m_applications.size(); ++i)
        {
            if (m_applications[i].isStation)
            {
                for (const Object* place : ListPlaces(*m_applications[i].application))
                {
                    stationAt.try_emplace(place, i);
                }
            }
        }
        for (size_t i = 0; i < m_applications.size(); ++i)
        {
            bool hasStation = false;
            for (const Object* place : ListPlaces(*m_applications[i].application))
            {
                if (const auto station = stationAt.find(place); station != stationAt.end())
                {
                    m_sets.union_set(i, station->second);
                    hasStation = true;
                }
            }
            if (!hasStation)
            {
                m_usersWithoutStation.push_back(i);
            }
        }
    }

    void JoinUsersToTheirHelpers()
    {
        for (const size_t user : std::exchange(m_usersWithoutStation, {}))
        {
            const auto station =
                m_stationOfHelper.find({m_applications[user].helper, m_networks[user]});
            if (station != m_stationOfHelper.end())
            {
                m_sets.union_set(user, station->second);
            }
            else
            {
                m_usersWithoutStation.push_back(user);
            }
        }
    }

    void JoinUsersAcrossRouters()
    {
        std::map<size_t, size_t> userOnNetwork;
        for (const size_t user : m_usersWithoutStation)
        {
            m_sets.union_set(user, userOnNetwork.try_emplace(m_networks[user], user).first->second);
        }
        for (size_t i = 0; i < m_applications.size(); ++i)
        {
            const auto user = userOnNetwork.find(m_networks[i]);
            if (m_applications[i].isStation && user != userOnNetwork.end())
            {
                m_sets.union_set(i, user->second);
            }
        }
    }

    // Applications go by their places in m_applications.
    const std::vector<InstalledApplication>& m_applications;
    std::vector<size_t> m_networks;
    std::map<const Channel*, const Channel*> m_bridgedChannels{MapBridgedChannels()};
    DisjointSets m_sets;
    std::map<std::pair<uint32_t, size_t>, size_t> m_stationOfHelper; //!< By helper and network
    std::vector<size_t> m_usersWithoutStation;
};

} // namespace

std::vector<size_t>
GroupIntoServices(const std::vector<InstalledApplication>& applications)
{
    return Grouping(applications).ListGroups();
}

} // namespace ns3::contentbroadcast
