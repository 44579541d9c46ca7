// SPDX-License-Identifier: GPL-2.0-only

#include "service-grouping.h"

#include "ns3/channel.h"
#include "ns3/loopback-net-device.h"
#include "ns3/node-list.h"
#include "ns3/node.h"

#include <boost/pending/disjoint_sets.hpp>

namespace ns3::contentbroadcast
{

namespace
{

using DisjointSets = boost::disjoint_sets_with_storage<>;

/// @return the channel of each of a node's devices but the loopback. It is null for a device that
/// names none, as LTE's do.
std::vector<const Channel*>
ListChannels(const Node& node)
{
    std::vector<const Channel*> channels;
    for (uint32_t i = 0; i < node.GetNDevices(); ++i)
    {
        if (!DynamicCast<LoopbackNetDevice>(node.GetDevice(i)))
        {
            channels.push_back(PeekPointer(node.GetDevice(i)->GetChannel()));
        }
    }
    return channels;
}

/// @return the objects that an application can share with a station: its node, and its channels
std::vector<const Object*>
ListPlaces(const Application& application)
{
    std::vector<const Object*> places{PeekPointer(application.GetNode())};
    for (const Channel* channel : ListChannels(*application.GetNode()))
    {
        if (channel != nullptr)
        {
            places.push_back(channel);
        }
    }
    return places;
}

/// @return for each application a number, which is the same for those that channels connect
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
    for (const InstalledApplication& installed : applications)
    {
        const Node& node = *installed.application->GetNode();
        if (ListChannels(node).empty())
        {
            // This node gets its device later, and that could be on any network.
            return std::vector<size_t>(applications.size(), 0);
        }
        networks.push_back(nodes.find_set(size_t{node.GetId()}));
    }
    return networks;
}

/// Applies the four rules of GroupIntoServices(), in their order.
class Grouping
{
  public:
    explicit Grouping(const std::vector<InstalledApplication>& applications)
        : m_applications(applications),
          m_sets(applications.size())
    {
        JoinStationsOfOneHelper();
        JoinNeighboursOfStations();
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
    void JoinStationsOfOneHelper()
    {
        for (size_t i = 0; i < m_applications.size(); ++i)
        {
            const auto& [application, isStation, helper] = m_applications[i];
            if (isStation && helper != NO_HELPER)
            {
                m_sets.union_set(i, m_stationOfHelper.try_emplace(helper, i).first->second);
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
            const auto station = m_stationOfHelper.find(m_applications[user].helper);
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
        if (m_usersWithoutStation.empty())
        {
            return;
        }
        const std::vector<size_t> networks = NumberNetworks(m_applications);
        std::map<size_t, size_t> userOnNetwork;
        for (const size_t user : m_usersWithoutStation)
        {
            m_sets.union_set(user, userOnNetwork.try_emplace(networks[user], user).first->second);
        }
        for (size_t i = 0; i < m_applications.size(); ++i)
        {
            const auto user = userOnNetwork.find(networks[i]);
            if (m_applications[i].isStation && user != userOnNetwork.end())
            {
                m_sets.union_set(i, user->second);
            }
        }
    }

    // Applications go by their places in m_applications.
    const std::vector<InstalledApplication>& m_applications;
    DisjointSets m_sets;
    std::map<uint32_t, size_t> m_stationOfHelper;
    std::vector<size_t> m_usersWithoutStation;
};

} // namespace

std::vector<size_t>
GroupIntoServices(const std::vector<InstalledApplication>& applications)
{
    return Grouping(applications).ListGroups();
}

} // namespace ns3::contentbroadcast
