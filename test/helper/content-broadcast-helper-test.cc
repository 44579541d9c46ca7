// SPDX-License-Identifier: GPL-2.0-only

#include "../support/expectations.h"
#include "../support/world.h"

#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <gtest/gtest.h>

namespace
{

using namespace support;

using Rewards = std::vector<double>;

uint32_t
GetId(const ApplicationContainer& users)
{
    return DynamicCast<ContentUserApplication>(users.Get(0))->GetUserId();
}

TEST(Arrivals, UsersAreCountedWheneverTheyAreInstalled)
{
    // A user reports in its first slot, and is served from the next.
    World world(Link::CELL, UsersAt({0, 10, 20, 30}, {1, 2, 4, 8}));
    world.helper.InstallStations(world.stations);
    world.Track();
    const auto install = [&](uint32_t i) { world.helper.InstallUsers(world.users.Get(i)); };
    install(0);
    Simulator::Schedule(Seconds(2), [&] { install(1); }); // Before the slot opens
    Simulator::Schedule(Seconds(3.5),
                        [&] { Simulator::Schedule(Seconds(0.5), [&] { install(2); }); }); // After
    Simulator::Schedule(Seconds(5.9), [&] { install(3); });
    world.RunUntil(8);
    EXPECT_EQ(world.Column(&SlotRewards::max), (Rewards{1, 1, 3, 3, 7, 7, 15, 15}));
    EXPECT_EQ(world.Column(&SlotRewards::planned), (Rewards{0, 1, 1, 3, 3, 7, 7, 15}));
    EXPECT_EQ(world.Column(&SlotRewards::delivered), world.Column(&SlotRewards::planned));
}

TEST(Arrivals, AStationMayComeLast)
{
    World world(Link::CSMA, UsersAt({0}, {3}));
    world.helper.InstallUsers(world.users);
    world.Track();
    world.RunUntil(2);
    world.helper.InstallStations(world.stations);
    world.RunUntil(5);
    EXPECT_EQ(world.Column(&SlotRewards::planned), (Rewards{0, 0, 0, 3, 3}));
    EXPECT_EQ(world.Column(&SlotRewards::delivered), (Rewards{0, 0, 0, 3, 3}));
}

TEST(Arrivals, TrackingMayBeginJustAfterTheStationsPlan)
{
    World world(Link::CELL, UsersAt({0}, {3}));
    world.helper.InstallStations(world.stations);
    world.helper.InstallUsers(world.users);
    Simulator::Schedule(Seconds(1.5),
                        [&] { Simulator::Schedule(Seconds(0.5), [&] { world.Track(); }); });
    Simulator::Stop(Seconds(4.5));
    Simulator::Run();
    EXPECT_EQ(world.Column(&SlotRewards::planned), (Rewards{3, 3}));
    EXPECT_EQ(world.Column(&SlotRewards::delivered), (Rewards{3, 3}));
}

TEST(Arrivals, HelpersOnOnePortShareTheirNumbersAndTheirTracker)
{
    for (const bool isOracle : {false, true})
    {
        World world(Link::CSMA, UsersAt({0, 10, 20}, {1, 2, 4}));
        ContentBroadcastHelper second;
        ContentBroadcastHelper elsewhere;
        elsewhere.SetTransport(ContentBroadcastHelper::Transport::UDP_IPV4, 5000);
        if (isOracle)
        {
            world.helper.EnableOracle();
        }
        EXPECT_EQ(GetId(second.InstallUsers(world.users.Get(0))), 0U);
        EXPECT_EQ(GetId(world.helper.InstallUsers(world.users.Get(1))), 1U);
        EXPECT_EQ(GetId(elsewhere.InstallUsers(world.users.Get(2))), 0U);
        world.helper.InstallStations(world.stations);
        world.Track();
        world.RunUntil(3);
        EXPECT_EQ(world.slots[2].rewards.max, 3);
        EXPECT_EQ(world.slots[2].rewards.planned, 3);
        EXPECT_EQ(world.slots[2].rewards.delivered, 3);
    }
}

TEST(Arrivals, NetworksApartKeepTheirOwnTrackers)
{
    World first(Link::CELL, UsersAt({0}, {1}));
    World second(Link::CELL, UsersAt({0}, {2}));
    second.Install();
    first.RunUntil(2.5);
    EXPECT_EQ(first.Column(&SlotRewards::delivered), (Rewards{0, 1}));
    EXPECT_EQ(second.Column(&SlotRewards::delivered), (Rewards{0, 2}));
}

TEST(Arrivals, AUserReturnsAsASecondApplication)
{
    for (const Link link : {Link::CSMA, Link::CSMA_IPV6, Link::CELL})
    {
        for (const bool keepsItsId : {false, true})
        {
            World world(link, UsersAt({0}, {3}));
            world.helper.InstallStations(world.stations);
            // The second starts in the instant in which the first stops, and before it.
            world.helper.InstallUsers(world.users).Start(Seconds(5));
            if (keepsItsId)
            {
                world.helper.SetAttribute("UserId", UintegerValue(0));
            }
            world.helper.InstallUsers(world.users).Stop(Seconds(5));
            world.Track();
            world.RunUntil(9);
            EXPECT_EQ(world.Column(&SlotRewards::max), Rewards(9, 3));
            EXPECT_EQ(world.Rewards(0, 3), Rewards(6, 3));
            EXPECT_EQ(world.slots[8].usersKnown, keepsItsId ? 1U : 2U);
        }
    }
}

TEST(Arrivals, TwoPresentUsersWithOneIdAreRefused)
{
    const RunThatThrows leak;
    World world(Link::CELL, UsersAt({0, 10}, {1, 1}));
    world.Install();
    world.User(1)->SetAttribute("UserId", UintegerValue(0));
    EXPECT_TRUE(Refuses([&] { world.RunUntil(1); }, "UserId 0"));
}

} // namespace
