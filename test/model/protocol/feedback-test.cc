// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/world.h"

#include "ns3/boolean.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/double-probe.h"
#include "ns3/names.h"
#include "ns3/packet.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <gtest/gtest.h>

namespace
{

using namespace support;

TEST(Feedback, ASelectorLearnsWhatEachContentEarned)
{
    for (const bool isOn : {false, true})
    {
        // Both contents lie on user 0. User 1 earns half of its weight from each.
        World world(Link::CELL, UsersAt({0, 0.5}, {8, 1}));
        world.helper.SetAttribute("Feedback", BooleanValue(isOn));
        world.helper.SetAttribute("KeepAliveSlots", UintegerValue(1));
        world.helper.SetAttribute("StationId", UintegerValue(7));
        world.Install();
        std::vector<std::tuple<uint32_t, uint32_t, uint16_t, double>> seen;
        Connect<const SlotPlan&>(world.Station(), "Selected", [&](const SlotPlan& plan) {
            EXPECT_EQ(plan.problem.station, 7U);
            EXPECT_EQ(plan.problem.slot, Simulator::Now().GetSeconds());
            for (const auto& [user, slot, round, gain] : plan.problem.feedback)
            {
                seen.emplace_back(user, slot, round, gain);
            }
        });
        world.RunUntil(2.5);
        std::sort(seen.begin(), seen.end());
        const decltype(seen) expected{{0, 1, 0, 8}, {0, 1, 1, 0}, {1, 1, 0, 0.5}, {1, 1, 1, 0.5}};
        EXPECT_EQ(seen, isOn ? expected : decltype(seen)());
    }
}

TEST(Feedback, FollowsThePlainReportInAMessageOfItsOwnType)
{
    const auto toBytes = [](const ReportHeader& report) {
        Packet packet;
        packet.AddHeader(report);
        std::vector<uint8_t> bytes(packet.GetSize());
        packet.CopyData(bytes.data(), bytes.size());
        return bytes;
    };
    ReportHeader report;
    std::vector<uint8_t> expected = toBytes(report);
    expected[3] = 4;
    expected.insert(expected.end(), {1, 0, 0, 0, 9, 0, 2, 0x40, 0, 0, 0, 0, 0, 0, 0});
    report.feedback = {{9, 2, 2.0}};
    EXPECT_EQ(toBytes(report), expected);
    ReportHeader read;
    EXPECT_EQ(Packet(expected.data(), expected.size() - 1).PeekHeader(read), 0U);
    EXPECT_EQ(Packet(expected.data(), expected.size()).PeekHeader(read), expected.size());
    EXPECT_EQ(read.feedback.at(0).gain, 2);
}

TEST(Feedback, ReachGainsAsMuchFromAMovingStationAsFromMovingUsers)
{
    // Groups of one taste stand along a road. Either they or the station move at 20 m/s.
    const auto deliver = [](const char* selector, bool stationMoves) {
        std::vector<double> tastes(120);
        for (size_t i = 0; i < tastes.size(); ++i)
        {
            tastes[i] = static_cast<double>(i - i % 6);
        }
        World world(Link::CELL, UsersAt(tastes, std::vector<double>(tastes.size(), 1)));
        for (uint32_t i = 0; i < tastes.size(); ++i)
        {
            world.Place(i, 7.3 * i, stationMoves ? 0 : -20);
        }
        world.stations.Get(0)->GetObject<ConstantVelocityMobilityModel>()->SetVelocity(
            {stationMoves ? 20.0 : 0, 0, 0});
        world.helper.SetAttribute("K", UintegerValue(2));
        world.helper.SetSelector(selector);
        world.RunUntil(40);
        return world.tracker->GetSummary().rewards.delivered;
    };
    const double gain = deliver("reach", false) - deliver("local", false);
    EXPECT_GT(gain, 3);
    EXPECT_NEAR(deliver("reach", true) - deliver("local", true), gain, 0.05 * gain);
}

TEST(Feedback, AProbeTakesTheSlotsRewards)
{
    World world(Link::CELL, UsersAt({0}, {3}));
    world.Install();
    Names::Add("tracker", world.tracker);
    const auto probe = CreateObject<DoubleProbe>();
    probe->ConnectByPath("/Names/tracker/DeliveredReward");
    std::vector<double> planned;
    Connect<double, double>(world.tracker, "PlannedReward", [&](double, double now) {
        planned.push_back(now);
    });
    world.RunUntil(3);
    EXPECT_EQ(probe->GetValue(), 3);
    EXPECT_EQ(planned, (std::vector<double>{0, 3, 3}));
    Names::Clear();
}

} // namespace
