// SPDX-License-Identifier: GPL-2.0-only

// Stations and users on real links.

#include "../../support/random-instances.h"
#include "../../support/world.h"

#include "ns3/ap-wifi-mac.h"
#include "ns3/config.h"
#include "ns3/double.h"
#include "ns3/interest-model.h"
#include "ns3/simulator.h"
#include "ns3/sta-wifi-mac.h"
#include "ns3/uinteger.h"
#include "ns3/wifi-net-device.h"

#include <gtest/gtest.h>
#include <map>

namespace
{

using namespace support;
using Rewards = std::vector<double>;

class OnEachLink : public testing::TestWithParam<Link>
{
  protected:
    static reference::Instance MakeInstance()
    {
        return reference::UniformInstance(7, 12);
    }

    static Population MakeUsers()
    {
        const SelectionProblem problem = reference::ToProblem(MakeInstance());
        return {problem.interests, problem.weights, {}, {}};
    }

    /// Every slot from @p first on must plan and deliver what the plain reference earns.
    static void ExpectReferenceReward(const World& world, size_t first)
    {
        const double expected = reference::Reward(MakeInstance(), reference::Local(MakeInstance()));
        ASSERT_EQ(world.slots.size(), 20U);
        for (size_t slot = first; slot < world.slots.size(); ++slot)
        {
            EXPECT_NEAR(world.slots[slot].rewards.planned, expected, 1e-9) << "slot " << slot;
            EXPECT_NEAR(world.slots[slot].rewards.delivered, expected, 1e-9) << "slot " << slot;
            EXPECT_NEAR(world.slots[slot].rewards.hindsight, expected, 1e-9) << "slot " << slot;
            EXPECT_EQ(world.slots[slot].packetsDropped, 0U);
        }
    }
};

TEST_P(OnEachLink, ReportsBringStillUsersThePlannedReward)
{
    World world(GetParam(), MakeUsers());
    world.RunUntil(20);
    ExpectReferenceReward(world, 3);
    EXPECT_EQ(world.slots[0].usersKnown, 0U);
}

TEST_P(OnEachLink, AnOracleDoesSoWithNoReports)
{
    World world(GetParam(), MakeUsers());
    world.helper.EnableOracle();
    world.RunUntil(20);
    ExpectReferenceReward(world, 1);
    for (const SlotRecord& slot : world.slots)
    {
        EXPECT_EQ(slot.reportsSent, 0U);
    }
}

INSTANTIATE_TEST_SUITE_P(
    Delivery,
    OnEachLink,
    testing::Values(Link::WIFI, Link::CELL, Link::CELL_UDP, Link::CSMA, Link::CSMA_IPV6),
    testing::PrintToStringParamName());

class OnEachRadio : public testing::TestWithParam<Link>
{
};

TEST_P(OnEachRadio, AUserWhoLeavesExpiresAndIsServedOnItsReturn)
{
    // ARP forgets after 120 s, and holds a failure for 100 s.
    for (const int away : {15, 60, 110, 300})
    {
        SCOPED_TRACE(away);
        World world(GetParam(), UsersAt({0, 10}, {1, 2}));
        world.Install();
        std::vector<uint32_t> expired;
        Connect<uint32_t, uint32_t>(world.Station(), "UserExpired", [&](uint32_t, uint32_t user) {
            expired.push_back(user);
        });
        world.RunUntil(5);
        world.Place(1, 500);
        world.RunUntil(5 + away);
        EXPECT_EQ(world.slots[4].users[1].reward, 2);
        EXPECT_EQ(world.Rewards(1, 5), Rewards(away, 0));
        EXPECT_EQ(world.slots[5].rewards.planned, 3);
        EXPECT_EQ(world.slots.back().rewards.planned, 1);
        EXPECT_EQ(expired, std::vector<uint32_t>{1});

        Time linked = Simulator::Now();
        if (const auto wifi = DynamicCast<WifiNetDevice>(world.userDevices.Get(1)))
        {
            Connect<Mac48Address>(wifi->GetMac(), "Assoc", [&](Mac48Address) {
                linked = Simulator::Now();
            });
        }
        world.Place(1, 5);
        world.RunUntil(12 + away);
        const auto served = static_cast<size_t>(linked.GetSeconds()) + 2;
        ASSERT_LE(served, 8U + away);
        EXPECT_EQ(world.Rewards(1, served), Rewards(world.slots.size() - served, 2));
        EXPECT_EQ(world.Rewards(0, 3), Rewards(world.slots.size() - 3, 1));
    }
}

TEST_P(OnEachRadio, AUserWhoCrossesCellsIsServedByTheNewStationAndLeavesTheOld)
{
    World world(GetParam(), UsersAt({0}, {3}), {0, 80});
    world.Install();
    std::vector<size_t> handovers;
    Connect<uint32_t, uint32_t, uint32_t>(world.User(0),
                                          "Handover",
                                          [&](uint32_t, uint32_t from, uint32_t to) {
                                              EXPECT_EQ(std::pair(from, to), std::pair(0U, 1U));
                                              handovers.push_back(world.slots.size());
                                          });
    world.Place(0, 5, 2);
    world.RunUntil(50);

    ASSERT_EQ(handovers.size(), 1U);
    const size_t handover = handovers[0];
    EXPECT_EQ(world.slots[handover].handovers, 1U);
    EXPECT_EQ(world.Rewards(0, handover + 2), Rewards(48 - handover, 3));
    for (const BroadcastRecord& sent : world.slots[handover + 2].broadcasts)
    {
        EXPECT_EQ(sent.deliveredGain, sent.station == 1 ? 3 : 0);
    }
    for (const SlotRecord& slot : world.slots)
    {
        EXPECT_LE(slot.rewards.delivered, 3);
    }
    EXPECT_EQ(world.Station(0)->GetNKnownUsers(), 0U);
    EXPECT_EQ(world.Station(1)->GetNKnownUsers(), 1U);
}

INSTANTIATE_TEST_SUITE_P(Mobility,
                         OnEachRadio,
                         testing::Values(Link::WIFI, Link::CELL, Link::CELL_UDP),
                         testing::PrintToStringParamName());

TEST(Delivery, TheCapHoldsWhenTwoStationsReachOneUser)
{
    // On a shared link each user hears the other's station too: a match of 1 and one of 0.75.
    World world(Link::CSMA, UsersAt({0, 0.25}, {2, 4}), {0, 10});
    world.Place(0, 1);
    world.Place(1, 9);
    world.helper.EnableOracle();
    world.RunUntil(3);
    const SlotRecord& slot = world.slots[2];
    ASSERT_EQ(slot.broadcasts.size(), 2U);
    EXPECT_EQ(slot.broadcasts[0].receivers.size(), 2U);
    EXPECT_EQ(slot.broadcasts[1].receivers.size(), 2U);
    EXPECT_EQ(slot.users[0].reward, 2);
    EXPECT_EQ(slot.users[1].reward, 4);
    EXPECT_EQ(slot.broadcasts[0].deliveredGain + slot.broadcasts[1].deliveredGain, 6);
}

TEST(Delivery, RewardIsAgainstTheInterestAtTheStartOfTheSlotAndAChangeIsReported)
{
    World world(Link::CELL, UsersAt({0}, {1}));
    world.helper.SetAttribute("KeepAliveSlots", UintegerValue(1000));
    world.helper.SetAttribute("K", UintegerValue(1));
    world.RunUntil(2.00001);
    const auto interest = world.User(0)->GetInterestModel();
    interest->SetInterest({5}); // Reported in slot 2
    world.RunUntil(3.99);
    interest->SetInterest({5.5}); // Reported in slot 4, so that slot's content is stale
    world.RunUntil(5.99);
    interest->SetInterest({5.53125}); // Under the threshold
    world.RunUntil(8);
    EXPECT_EQ(world.Rewards(0, 2), (Rewards{1, 1, 0.5, 1, 0.96875, 0.96875}));
}

TEST(Delivery, ContentsAreSplitToFitTheMtuAndPacedOverTheSlot)
{
    World world(Link::CELL, UsersAt({0, 10}, {1, 1}));
    world.stationDevices.Get(0)->SetMtu(600);
    world.helper.SetAttribute("K", UintegerValue(2));
    world.helper.SetAttribute("ContentSize", UintegerValue(20'000));
    world.RunUntil(2);
    std::map<uint16_t, uint32_t> bytes;
    std::vector<uint32_t> packetsByQuarter(4);
    Connect<Ptr<const Packet>>(
        world.stationDevices.Get(0),
        "Sniffer",
        [&](Ptr<const Packet> frame) {
            const Ptr<Packet> packet = frame->Copy();
            packet->RemoveAtStart(14);
            EXPECT_LE(packet->GetSize(), 600U);
            if (ContentHeader header; packet->PeekHeader(header) > 0)
            {
                bytes[header.round] += packet->GetSize() - header.GetSerializedSize();
                ++packetsByQuarter.at(static_cast<size_t>(4 * (Simulator::Now().GetSeconds() - 2)));
            }
        });
    world.RunUntil(3);
    EXPECT_EQ(bytes, (std::map<uint16_t, uint32_t>{{0, 20'000}, {1, 20'000}}));
    EXPECT_NEAR(packetsByQuarter[0], packetsByQuarter[2], 1);
    EXPECT_EQ(packetsByQuarter[3], 0U); // Kept for reports
    EXPECT_EQ(world.slots[2].rewards.delivered, 2);
}

TEST(Delivery, AFirstReportOfManyFragmentsSurvivesAddressResolution)
{
    for (const Link link : {Link::WIFI, Link::CSMA, Link::CSMA_IPV6})
    {
        Population users{{}, {1}, {}, {}};
        users.interests.Add(Point(2000, 0.5));
        World world(link, users);
        world.Install();
        world.User(0)->SetStartTime(Seconds(3));
        world.RunUntil(4);
        EXPECT_EQ(world.slots[3].reportsSent, 1U) << link;
        EXPECT_EQ(world.slots[3].reportsReceived, 1U) << link;
    }
}

TEST(Delivery, AnAccessPointKeepsOneAssociationIdForAUserWhoReturns)
{
    World world(Link::WIFI, UsersAt({0}, {1}));
    for (int visit = 0; visit < 4; ++visit)
    {
        world.Place(0, 500);
        world.RunUntil(6 * visit + 3);
        world.Place(0, 5);
        world.RunUntil(6 * visit + 6);
    }
    EXPECT_EQ(world.slots.back().rewards.delivered, 1);
    const auto mac = DynamicCast<WifiNetDevice>(world.stationDevices.Get(0))->GetMac();
    EXPECT_EQ(DynamicCast<ApWifiMac>(mac)->GetStaList(0).size(), 1U);
    // ns-3 gives out the lowest free id, so a higher one shows that the old ones were not freed.
    EXPECT_LE(DynamicCast<ApWifiMac>(mac)->GetStaList(0).begin()->first, 2);
}

TEST(Delivery, ItemsReachUsersByIdAndAreHeldBack)
{
    World world(Link::CELL, UsersAt({0}, {4}));
    world.helper.SetCatalog(std::make_shared<Catalog>(
        Catalog{UsersAt({0.5, 0, 0.25}, {}).interests, {"third", "first", "second"}}));
    world.helper.SetAttribute("K", UintegerValue(1));
    world.helper.SetAttribute("RepeatHoldSlots", UintegerValue(2));
    world.Install();
    std::vector<std::string> items;
    Connect<const ContentReception&>(
        world.User(0),
        "ContentReceived",
        [&](const ContentReception& reception) { items.push_back(reception.item); });
    world.RunUntil(5);
    EXPECT_EQ(items, (std::vector<std::string>{"first", "second", "third", "first"}));
    EXPECT_EQ(world.Rewards(0, 1), (Rewards{4, 3, 2, 4}));
    EXPECT_EQ(world.slots[2].broadcasts.at(0).item, "second");
}

template <typename... Args>
void
CountByPath(const std::string& path, std::map<std::string, int>& counts)
{
    Config::ConnectWithoutContext(
        "/NodeList/*/ApplicationList/*/$ns3::Content" + path,
        Callback<void, Args...>([&counts, path](Args...) { ++counts[path]; }));
}

TEST(Delivery, EveryEventIsReachableByConfigPath)
{
    // Both users report in slot 0. User 1 then leaves, so it is planned for in slots 1 and 2.
    World world(Link::CELL, UsersAt({0, 10}, {1, 1}));
    world.helper.SetAttribute("KeepAliveSlots", UintegerValue(1));
    world.helper.SetAttribute("ExpirySlots", UintegerValue(2));
    world.Install();
    std::map<std::string, int> counts;
    CountByPath<const SlotPlan&>("StationApplication/Selected", counts);
    CountByPath<const SlotPlan&>("StationApplication/SlotFinished", counts);
    CountByPath<const SlotPlan&, uint32_t>("StationApplication/ContentSent", counts);
    CountByPath<const ReportHeader&>("StationApplication/ReportReceived", counts);
    CountByPath<uint32_t, uint32_t>("StationApplication/UserJoined", counts);
    CountByPath<uint32_t, uint32_t>("StationApplication/UserExpired", counts);
    CountByPath<uint32_t, const SlotInfo&>("UserApplication/AnnouncementReceived", counts);
    CountByPath<const ContentReception&>("UserApplication/ContentReceived", counts);
    CountByPath<const ContentReception&>("UserApplication/RewardEarned", counts);
    CountByPath<const ReportHeader&>("UserApplication/ReportSent", counts);
    world.RunUntil(0.999);
    world.Place(1, 500);
    world.RunUntil(3.999);
    EXPECT_EQ(counts,
              (std::map<std::string, int>{{"StationApplication/Selected", 4},
                                          {"StationApplication/SlotFinished", 3},
                                          {"StationApplication/ContentSent", 5},
                                          {"StationApplication/ReportReceived", 5},
                                          {"StationApplication/UserJoined", 2},
                                          {"StationApplication/UserExpired", 1},
                                          {"UserApplication/AnnouncementReceived", 5},
                                          {"UserApplication/ContentReceived", 5},
                                          {"UserApplication/RewardEarned", 3},
                                          {"UserApplication/ReportSent", 5}}));
    Simulator::Destroy(); // While the counts exist
}

} // namespace
