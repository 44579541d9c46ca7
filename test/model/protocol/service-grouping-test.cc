// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/protocol/service-grouping.h"

#include "ns3/bridge-net-device.h"
#include "ns3/content-station-application.h"
#include "ns3/content-user-application.h"
#include "ns3/simple-channel.h"
#include "ns3/simple-net-device.h"
#include "ns3/simulator.h"

#include <gtest/gtest.h>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

class ServiceGrouping : public testing::Test
{
  protected:
    void TearDown() override
    {
        Simulator::Destroy();
    }

    /// @param channels a letter for each of its devices; `-` is a device that names no channel
    Ptr<Node> AddNode(const std::string& channels)
    {
        const auto node = CreateObject<Node>();
        for (const char name : channels)
        {
            const auto device = CreateObject<SimpleNetDevice>();
            node->AddDevice(device);
            if (name != '-')
            {
                device->SetChannel(
                    m_channels.try_emplace(name, CreateObject<SimpleChannel>()).first->second);
            }
        }
        return node;
    }

    void AddStation(const std::string& channels, uint32_t helper)
    {
        m_applications.push_back({CreateObject<ContentStationApplication>(), true, helper});
        m_applications.back().application->SetNode(AddNode(channels));
    }

    void AddUser(const std::string& channels, uint32_t helper)
    {
        m_applications.push_back({CreateObject<ContentUserApplication>(), false, helper});
        m_applications.back().application->SetNode(AddNode(channels));
    }

    /// @return a digit for each application; the services count from 0 in the order of their first
    std::string Group() const
    {
        std::map<size_t, size_t> digits;
        std::string text;
        for (const size_t group : GroupIntoServices(m_applications))
        {
            text += std::to_string(digits.try_emplace(group, digits.size()).first->second);
        }
        return text;
    }

  private:
    std::map<char, Ptr<SimpleChannel>> m_channels;
    std::vector<InstalledApplication> m_applications;
};

TEST_F(ServiceGrouping, OneHelpersStationsAreTogetherAndOthersOnlyOnOneChannel)
{
    AddNode("abcde"); // A router
    AddStation("a", 1);
    AddStation("b", 1);
    AddStation("c", 2);
    AddStation("b", 3);
    AddStation("d", NO_HELPER);
    AddStation("e", NO_HELPER);
    AddStation("f", 1);
    EXPECT_EQ(Group(), "0010234");
}

TEST_F(ServiceGrouping, AUserGoesByItsChannelBeforeItsHelper)
{
    AddStation("a", 1);
    AddStation("b", 2);
    AddUser("a", 3);
    AddUser("b", 3);
    AddUser("b", 1);
    EXPECT_EQ(Group(), "01011");
    AddUser("ab", 3);
    EXPECT_EQ(Group(), "000000");
}

TEST_F(ServiceGrouping, TwoServersBehindOneRouterKeepTheUsersOfTheirHelpers)
{
    AddNode("abc");
    AddStation("a", 1);
    AddStation("b", 2);
    AddUser("c", 1);
    AddUser("c", 2);
    EXPECT_EQ(Group(), "0101");
}

TEST_F(ServiceGrouping, OtherUsersJoinWhatTheyCanReach)
{
    AddNode("ab"); // A router
    AddNode("c-"); // An LTE base station
    AddStation("a", 1);
    AddStation("c", 2);
    AddUser("b", 3);
    AddUser("-", 3);
    AddUser("d", 3);
    AddUser("d", 4);
    EXPECT_EQ(Group(), "010122");
}

TEST_F(ServiceGrouping, AUserWithNoDeviceYetJoinsTheStations)
{
    AddStation("a", 1);
    AddUser("", 2);
    EXPECT_EQ(Group(), "00");
    AddStation("b", 3);
    EXPECT_EQ(Group(), "012"); // It could now be on either network
    AddUser("b", 2);
    EXPECT_EQ(Group(), "0111");
}

TEST_F(ServiceGrouping, BridgedChannelsAreOne)
{
    for (const char* channels : {"ab", "cd", "bc"})
    {
        const Ptr<Node> node = AddNode(channels);
        const auto bridge = CreateObject<BridgeNetDevice>();
        node->AddDevice(bridge);
        bridge->AddBridgePort(node->GetDevice(0));
        bridge->AddBridgePort(node->GetDevice(1));
    }
    AddStation("a", 1);
    AddStation("d", 2);
    EXPECT_EQ(Group(), "00");
}

} // namespace
