// SPDX-License-Identifier: GPL-2.0-only

#include "../support/expectations.h"
#include "../support/world.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/interest-helper.h"
#include "ns3/uinteger.h"

#include <gtest/gtest.h>

namespace
{

using namespace support;

TEST(Tracker, SplitsTheLossAsWorkedOutByHand)
{
    // One content a slot, and nobody shares a taste. The heaviest user leaves, and is still planned
    // for.
    World world(Link::CELL, UsersAt({0, 10, 20}, {5, 3, 1}));
    world.helper.SetAttribute("K", UintegerValue(1));
    world.RunUntil(2);
    world.tracker->SetAttribute("ComputeBound", BooleanValue(true));
    world.Place(0, 500);
    world.RunUntil(3);
    const SlotRecord& slot = world.slots[2];
    EXPECT_EQ(slot.rewards.max, 9);
    EXPECT_EQ(slot.rewards.reachable, 4);
    EXPECT_EQ(slot.rewards.hindsight, 3);
    EXPECT_EQ(slot.rewards.planned, 5);
    EXPECT_EQ(slot.rewards.delivered, 0);
    EXPECT_EQ(slot.usersKnown, 3U);
    EXPECT_EQ(slot.usersReached, 2U);
    EXPECT_EQ(slot.usersSatisfied, 0U);
    EXPECT_EQ(slot.start, Seconds(2));
    world.RunUntil(4);
    EXPECT_NEAR(world.slots[3].rewards.bound, 5, 0.05);
}

TEST(Tracker, CountsAUserOnlyWhilePresent)
{
    World world(Link::CELL, UsersAt({0, 10, 20}, {1, 4, 0}));
    world.helper.SetAttribute("K", UintegerValue(1));
    world.helper.EnableOracle();
    world.Install();
    world.User(1)->SetStartTime(Seconds(1.5));
    world.User(1)->SetStopTime(Seconds(4));
    world.RunUntil(8);
    std::vector<double> max;
    for (const SlotRecord& slot : world.slots)
    {
        max.push_back(slot.rewards.max);
    }
    EXPECT_EQ(max, (std::vector<double>{1, 1, 5, 5, 1, 1, 1, 1}));

    // Shares of 6/8 and 2/2; a user of no weight has none.
    const RunSummary summary = world.tracker->GetSummary();
    EXPECT_EQ(summary.rewards.delivered, (6 + 2 * 4) / 8.0);
    EXPECT_DOUBLE_EQ(summary.fairness, 1.75 * 1.75 / (2 * (0.75 * 0.75 + 1)));
}

TEST(Helpers, RefuseMistakesClearly)
{
    World world(Link::CELL, UsersAt({0}, {1}));
    ContentBroadcastHelper& helper = world.helper;
    EXPECT_TRUE(Refuses([&] { helper.SetAttribute("Kay", UintegerValue(1)); }, "'Kay'"));
    EXPECT_TRUE(Refuses([&] { helper.SetAttribute("K", UintegerValue(0)); }, "out of range"));
    EXPECT_TRUE(Refuses([&] { helper.SetSelector("best"); }, "simple, local"));
    EXPECT_TRUE(Refuses([&] { helper.Track(); }, "at least one station and one user"));
    EXPECT_TRUE(Refuses([&] { InterestHelper().Install(world.users, UsersAt({0}, {1})); },
                        "has an interest already"));
    EXPECT_TRUE(Refuses([&] { InterestHelper().Install(NodeContainer(2), UsersAt({0}, {1})); },
                        "cannot fill 2 nodes"));
    helper.InstallStations(world.stations);
    helper.SetAttribute("SlotDuration", TimeValue(Seconds(2)));
    helper.InstallUsers(world.users);
    EXPECT_TRUE(Refuses([&] { helper.Track(); }, "the same SlotDuration"));
}

} // namespace
