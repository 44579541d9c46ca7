// SPDX-License-Identifier: GPL-2.0-only

#include "../support/expectations.h"
#include "../support/world.h"

#include "ns3/boolean.h"
#include "ns3/config.h"
#include "ns3/double.h"
#include "ns3/drifting-interest-model.h"
#include "ns3/inet-socket-address.h"
#include "ns3/integer.h"
#include "ns3/interest-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <gtest/gtest.h>

namespace
{

using namespace support;

using Rewards = std::vector<double>;

TEST(Changes, WhatCannotChangeInARunIsRefusedByName)
{
    World world(Link::CSMA, UsersAt({0}, {1}));
    world.RunUntil(2.5);
    const auto refuses =
        [](Ptr<Object> object, const std::string& name, const AttributeValue& value) {
            return Refuses([&] { object->SetAttribute(name, value); }, name);
        };
    EXPECT_TRUE(refuses(world.Station(), "SlotDuration", TimeValue(Seconds(2))));
    EXPECT_TRUE(refuses(world.User(0), "SlotDuration", StringValue("0.5s")));
    EXPECT_TRUE(refuses(world.User(0), "DeviceIndex", IntegerValue(0)));
    EXPECT_TRUE(refuses(world.User(0), "BroadcastAddress", AddressValue(InetSocketAddress(9))));
    EXPECT_TRUE(refuses(world.User(0), "UserId", UintegerValue(5)));
    EXPECT_TRUE(refuses(world.Station(), "StationId", UintegerValue(5)));
    EXPECT_TRUE(refuses(world.Station(), "Dimensions", UintegerValue(5)));
    EXPECT_TRUE(refuses(world.tracker, "Start", TimeValue(Seconds(9))));
    world.Station()->SetAttribute("SlotDuration", TimeValue(Seconds(1))); // No change
    world.RunUntil(4);
    EXPECT_EQ(world.Column(&SlotRewards::delivered), (Rewards{0, 1, 1, 1}));
}

TEST(Changes, TheSlotDurationMayBeSetAfterTrackingAndBeforeTheRun)
{
    World world(Link::CELL, UsersAt({0}, {1}));
    world.Install();
    Config::Set("/NodeList/*/ApplicationList/*/SlotDuration", TimeValue(Seconds(0.5)));
    world.RunUntil(2);
    EXPECT_EQ(world.Column(&SlotRewards::planned), (Rewards{0, 1, 1, 1}));
    EXPECT_EQ(world.Column(&SlotRewards::delivered), (Rewards{0, 1, 1, 1}));
}

TEST(Changes, AStationsSettingsChangeFromTheNextSlot)
{
    // Each change comes in the middle of a content. The users' interests are a radius apart.
    const std::vector<std::tuple<std::string, std::string, double>> changes{
        {"ContentSize", "500", 3},
        {"ContentSize", "90000", 3},
        {"MaxPacketSize", "200", 3},
        {"ReportWindow", "0.5", 3},
        {"Norm", "1", 3},
        {"K", "1", 2},
        {"Radius", "0.5", 3},
        {"ExpirySlots", "50", 3},
        {"Selector", "ns3::SimpleGreedySelector", 3}};
    for (const auto& [name, value, reward] : changes)
    {
        SCOPED_TRACE(name);
        World world(Link::CELL, UsersAt({0, 1}, {2, 1}));
        world.helper.SetAttribute("K", UintegerValue(2));
        world.helper.SetAttribute("ContentSize", UintegerValue(20'000));
        world.RunUntil(2.1);
        world.Station()->SetAttribute(name, StringValue(value));
        world.RunUntil(5);
        EXPECT_EQ(world.Column(&SlotRewards::delivered), (Rewards{0, 3, 3, reward, reward}));
    }
}

TEST(Changes, AnItemThatLeavesTheCatalogueAndReturnsIsStillRememberedAndHeld)
{
    const auto items =
        std::make_shared<Catalog>(Catalog{UsersAt({0, 0.5}, {}).interests, {"best", "next"}});
    for (const std::string selector : {"local", "hold[Slots=9]"})
    {
        World world(Link::CELL, UsersAt({0}, {4}));
        world.helper.SetSelector(selector);
        world.helper.SetCatalog(std::make_shared<Catalog>());
        world.helper.SetAttribute("K", UintegerValue(1));
        world.helper.SetAttribute("Memory", TimeValue(selector == "local" ? Time::Max() : Time()));
        for (int slot = 1; slot < 7; ++slot) // The items are there in slots 2, 4 and 6
        {
            world.RunUntil(slot - 0.5);
            world.Station()->SetCatalog(slot % 2 == 0 ? items : std::make_shared<Catalog>());
        }
        world.RunUntil(7);
        const std::vector<double> expected{0, 0, 4, 0, 2, 0, 0};
        EXPECT_EQ(world.Column(&SlotRewards::planned), expected) << selector;
        EXPECT_EQ(world.Column(&SlotRewards::delivered), expected) << selector;
        EXPECT_EQ(world.tracker->GetSummary().measures.at(0).first, "item_delay_s");
    }
}

TEST(Changes, AStationThatStartsLateStillGivesTheMeasuresOfItems)
{
    World world(Link::CELL, UsersAt({0}, {4}));
    world.helper.SetCatalog(
        std::make_shared<Catalog>(Catalog{UsersAt({0}, {}).interests, {"one"}}));
    world.helper.SetSelector("carousel");
    world.helper.SetAttribute("Memory", TimeValue(Time::Max()));
    world.Install();
    world.Station()->SetStartTime(Seconds(2));
    world.RunUntil(7); // The user is known from slot 3 on, and so gets the item four times
    EXPECT_EQ(world.tracker->GetSummary().measures.at(1),
              std::pair(std::string("repeat_share"), 0.75));
}

TEST(Changes, AShorterKeepAliveActsAtOnce)
{
    World world(Link::CELL, UsersAt({0}, {1}));
    world.helper.SetAttribute("KeepAliveSlots", UintegerValue(60'000));
    world.RunUntil(2.9);
    world.User(0)->SetAttribute("KeepAliveSlots", UintegerValue(1));
    world.RunUntil(4);
    EXPECT_EQ(world.slots[2].reportsSent, 0U);
    EXPECT_EQ(world.slots[3].reportsSent, 1U);
}

TEST(Changes, StartAndStopTimesMayMove)
{
    const RunThatThrows leak;
    World world(Link::CSMA, UsersAt({0, 10, 20}, {1, 2, 4}));
    world.helper.EnableOracle();
    world.Install();
    world.User(0)->SetStopTime(Seconds(2));
    world.User(1)->SetStartTime(Seconds(2));
    world.RunUntil(1.5);
    world.User(0)->SetStopTime(Seconds(4));
    world.User(1)->SetStartTime(Seconds(3));
    world.User(2)->SetStopTime(Seconds(2));
    world.RunUntil(5);
    EXPECT_EQ(world.Column(&SlotRewards::delivered), (Rewards{5, 5, 1, 3, 2}));
    world.User(2)->SetStopTime(Seconds(9));
    EXPECT_TRUE(Refuses([&] { world.RunUntil(7); }, "StopTime"));
}

TEST(Changes, ACellsQueueLimitActsAtOnce)
{
    World world(Link::CELL, UsersAt({0}, {1}));
    world.RunUntil(2);
    world.stationDevices.Get(0)->SetAttribute("DownlinkQueueSize", StringValue("100B"));
    world.RunUntil(3);
    EXPECT_EQ(world.Column(&SlotRewards::delivered), (Rewards{0, 1, 0}));
}

TEST(Changes, ANewDriftDoesNotActOnThePast)
{
    const auto model = CreateObject<DriftingInterestModel>();
    model->SetInterest({1});
    Simulator::Stop(Seconds(100));
    Simulator::Run();
    model->SetAttribute("Drift", DoubleValue(1));
    EXPECT_EQ(model->GetInterest(), Point{1});
    Simulator::Destroy();
}

class ClockInterestModel : public InterestModel
{
    void DoUpdate(Point& interest) override
    {
        interest.at(0) = Simulator::Now().GetSeconds();
    }
};

TEST(Changes, AUsersOwnInterestModelNeverSeesAnEmptyPoint)
{
    const auto model = CreateObject<ClockInterestModel>();
    model->SetInterest({5, 7});
    EXPECT_EQ(model->GetInterest(), (Point{0, 7}));
    Simulator::Destroy();
}

} // namespace
