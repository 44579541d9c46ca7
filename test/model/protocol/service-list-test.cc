// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/device-address.h"
#include "../../../model/protocol/service-list.h"
#include "../../support/world.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/interest-helper.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <gtest/gtest.h>

namespace
{

using namespace support;

Ptr<ContentService>
FindService(const ApplicationContainer& applications)
{
    return ServiceList::Get().Find(*DynamicCast<SlottedApplication>(applications.Get(0)));
}

TEST(ServiceList, AnotherPortIsAnotherService)
{
    World world(Link::CSMA, UsersAt({0}, {1}));
    const ApplicationContainer usual = world.helper.InstallStations(world.stations);
    world.helper.SetTransport(ContentBroadcastHelper::Transport::UDP_IPV4, 5000);
    const ApplicationContainer other = world.helper.InstallStations(world.stations);
    const ApplicationContainer user = world.helper.InstallUsers(world.users);
    EXPECT_NE(FindService(usual), FindService(other));
    EXPECT_EQ(FindService(user), FindService(other));
}

TEST(ServiceList, UsersWhoComeFirstGoToTheStationsOfTheirOwnNetworks)
{
    World first(Link::CELL, UsersAt({0}, {1}));
    World second(Link::CELL, UsersAt({0}, {2}));
    first.helper.InstallStations(first.stations);
    first.helper.InstallUsers(first.users);
    second.helper.InstallUsers(second.users);
    first.Track();
    second.Track();
    first.RunUntil(2);
    second.helper.InstallStations(second.stations);
    second.RunUntil(4.5);
    EXPECT_EQ(first.Column(&SlotRewards::max), (std::vector<double>{1, 1, 1, 1}));
    EXPECT_EQ(second.Column(&SlotRewards::delivered), (std::vector<double>{0, 0, 0, 2}));
    EXPECT_EQ(ServiceList::Get().ListServices().size(), 2U);
}

TEST(ServiceList, ApplicationsWithNoHelperShareTheirItems)
{
    World world(Link::CSMA, UsersAt({0}, {1}));
    const auto station = CreateObject<ContentStationApplication>();
    const auto user = CreateObject<ContentUserApplication>();
    station->SetAttribute("Memory", TimeValue(Time::Max()));
    station->AddItem("a", {0}, Seconds(4));
    world.stations.Get(0)->AddApplication(station);
    world.users.Get(0)->AddApplication(user);
    Simulator::Stop(Seconds(3));
    Simulator::Run();
    ASSERT_EQ(user->GetMemory().size(), 1U);
    EXPECT_EQ(user->GetMemory()[0].number, 1U);
    Simulator::Stop(Seconds(5));
    Simulator::Run();
    EXPECT_TRUE(user->GetMemory().empty()); // The item has expired
}

TEST(ServiceList, AUserWithNoHelperConnectsTwoCellsFromTheStart)
{
    World first(Link::CELL, UsersAt({0}, {1}));
    World second(Link::CELL, UsersAt({0}, {1}));
    first.cell.InstallUsers(second.users);
    second.users.Get(0)->AddApplication(CreateObjectWithAttributes<ContentUserApplication>(
        "BroadcastAddress",
        AddressValue(MakePacketSocketAddress(0, SlottedApplication::DEFAULT_PORT, Address()))));
    const ApplicationContainer one = first.helper.InstallStations(first.stations);
    const ApplicationContainer other = second.helper.InstallStations(second.stations);
    EXPECT_EQ(FindService(one), FindService(other));
}

TEST(ServiceList, AUserWhoGetsItsDeviceLateJoinsWhenItHearsAStation)
{
    World first(Link::CELL, UsersAt({0}, {1}));
    World second(Link::CELL, UsersAt({0}, {1}));
    first.Install();
    second.Install();
    const NodeContainer late(1);
    late.Get(0)->AggregateObject(CreateObject<ConstantPositionMobilityModel>());
    InterestHelper().Install(late, UsersAt({0}, {4}));
    ContentBroadcastHelper helper;
    helper.SetTransport(ContentBroadcastHelper::Transport::PACKET_SOCKET);
    helper.InstallUsers(late).Start(Seconds(2));
    first.RunUntil(1.5);
    second.cell.InstallUsers(late);
    first.RunUntil(4.5);
    EXPECT_EQ(first.slots.at(3).rewards.max, 1);
    EXPECT_EQ(second.slots.at(3).rewards.max, 5);
}

TEST(ServiceList, OneHelpersUnconnectedCellsShareNoMemory)
{
    World first(Link::CELL, UsersAt({0}, {1}));
    World second(Link::CELL, UsersAt({0}, {1}));
    first.helper.SetAttribute("Memory", TimeValue(Time::Max()));
    first.helper.SetCatalog(std::make_shared<Catalog>(Catalog{UsersAt({0}, {}).interests, {"a"}}));
    first.helper.InstallStations({first.stations, second.stations});
    first.helper.InstallUsers(first.users).Stop(Seconds(3));
    first.helper.SetAttribute("UserId", UintegerValue(0));
    first.helper.InstallUsers(second.users).Start(Seconds(4));
    first.Track();
    first.RunUntil(6);
    EXPECT_EQ(first.Column(&SlotRewards::delivered), (std::vector<double>{0, 1, 0, 0, 0, 1}));
}

TEST(ServiceList, ALateConnectionIsWarnedOf)
{
    testing::internal::CaptureStderr();
    {
        World first(Link::CELL, UsersAt({0}, {1}));
        World second(Link::CELL, UsersAt({0}, {1}));
        first.Install();
        second.helper.InstallStations(second.stations);
        first.RunUntil(1);
        first.cell.InstallUsers(second.users); // Its second device
        second.helper.InstallUsers(second.users);
        first.RunUntil(2);
    }
    EXPECT_NE(testing::internal::GetCapturedStderr().find("connects two networks"),
              std::string::npos);
}

} // namespace
