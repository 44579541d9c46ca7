// SPDX-License-Identifier: GPL-2.0-only

#include "../support/expectations.h"
#include "../support/world.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/error-model.h"
#include "ns3/interest-helper.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <cmath>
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

TEST(Tracker, GivesEachPartOfTheLossItsOwnCause)
{
    // Three contents of two packets. User 0 leaves, user 1 loses a packet of the first content, and
    // user 2 changes its taste. Users 3 to 5 share one.
    World world(Link::CELL, UsersAt({0, 10, 20, 30, 30, 30, 40}, {1, 16, 8, 3, 3, 3, 2}));
    world.helper.SetSelector("simple");
    world.helper.SetAttribute("K", UintegerValue(3));
    world.RunUntil(1.99);
    world.Place(0, 500);
    const auto errors = CreateObject<ReceiveListErrorModel>();
    errors->SetList({1});
    world.userDevices.Get(1)->SetAttribute("ReceiveErrorModel", PointerValue(errors));
    world.User(2)->GetInterestModel()->SetInterest({50});
    world.RunUntil(3);
    const SlotRewards& rewards = world.slots[2].rewards;
    EXPECT_EQ(rewards.max, 36);
    EXPECT_EQ(rewards.reachable, 35);
    EXPECT_EQ(rewards.lossless, 16 + 9 + 8);
    EXPECT_EQ(rewards.hindsight, 9 + 8);
    EXPECT_EQ(rewards.baseline, 9);
    EXPECT_EQ(rewards.delivered, 9);

    // With one content, local serves the three, and simple the heaviest user.
    world.Station()->SetAttribute("K", UintegerValue(1));
    world.User(1)->GetInterestModel()->SetAttribute("Weight", DoubleValue(1));
    world.RunUntil(5);
    EXPECT_EQ(world.slots[4].rewards.baseline, 9);
    EXPECT_EQ(world.slots[4].rewards.delivered, 8);

    world.tracker->SetAttribute("ComputeLosses", BooleanValue(false));
    world.RunUntil(7);
    EXPECT_TRUE(std::isnan(world.slots[6].rewards.lossless));
    EXPECT_EQ(world.slots[6].rewards.reachable, 20);
}

TEST(Tracker, CountsOverloadAsLostOnTheLink)
{
    World world(Link::CELL, UsersAt({0, 10}, {1, 2}));
    world.helper.EnableOracle();
    world.helper.SetAttribute("K", UintegerValue(2));
    world.helper.SetAttribute("ContentSize", UintegerValue(2'000'000));
    world.RunUntil(5);
    const SlotRewards& rewards = world.slots[4].rewards;
    EXPECT_EQ(rewards.reachable, 3);
    EXPECT_EQ(rewards.lossless, 3);
    EXPECT_EQ(rewards.hindsight, 0);
}

TEST(Tracker, PlansForAUserInTwoTablesOnce)
{
    World world(Link::CELL, UsersAt({0}, {3}), {0, 80});
    world.RunUntil(2);
    world.tracker->SetAttribute("ComputeBound", BooleanValue(true));
    world.Place(0, 80);
    world.RunUntil(6);
    ASSERT_EQ(world.Station(0)->GetNKnownUsers() + world.Station(1)->GetNKnownUsers(), 2U);
    const SlotRecord& slot = world.slots[5];
    EXPECT_EQ(slot.rewards.planned, 3);
    EXPECT_EQ(slot.rewards.bound, 3);
    EXPECT_EQ(slot.broadcasts.at(0).plannedGain + slot.broadcasts.at(1).plannedGain, 3);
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

TEST(Measures, AWholeScriptGetsThemFromItsTracker)
{
    World world(Link::CELL, UsersAt({0}, {1}));
    world.Install();
    const auto mean = world.tracker->AddMeasure("mean");
    const auto sum = world.tracker->AddMeasure("sum", ContentMeasure::SUM);
    for (const double time : {0.5, 0.7, 2.0})
    {
        Simulator::Schedule(Seconds(time), [=] {
            mean->Add(10 * time);
            sum->Add(time);
        });
    }
    world.RunUntil(4);
    mean->Add(8);
    EXPECT_EQ(world.slots[0].measures, (MeasureValues{{"mean", 6}, {"sum", 1.2}}));
    EXPECT_TRUE(std::isnan(world.slots[1].measures[0].second));
    EXPECT_EQ(world.tracker->GetSummary().measures, (MeasureValues{{"mean", 10}, {"sum", 0.8}}));
    EXPECT_EQ(world.tracker->AddMeasure("mean"), mean);
    EXPECT_TRUE(Refuses([&] { world.tracker->AddMeasure("late"); }, "before the first"));
    EXPECT_TRUE(Refuses([&] { mean->Add(NAN); }, "was given nan"));
    for (const char* name : {"bound", "a,b", ""})
    {
        EXPECT_TRUE(
            Refuses([&] { ContentMeasure(name, ContentMeasure::SUM); }, "cannot be called"));
    }
}

} // namespace
