// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/world.h"

#include "ns3/cell-user-net-device.h"
#include "ns3/data-rate.h"
#include "ns3/double.h"
#include "ns3/error-model.h"
#include "ns3/pointer.h"
#include "ns3/propagation-delay-model.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/queue-size.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <gtest/gtest.h>
#include <map>

namespace
{

using namespace support;

/// Bare devices, with no applications.
class CellLink : public testing::Test
{
  protected:
    void Build(size_t users, const std::vector<double>& stations = {0})
    {
        m_world.emplace(Link::CELL,
                        UsersAt(std::vector<double>(users), std::vector<double>(users, 1)),
                        stations);
        const NetDeviceContainer all(m_world->stationDevices, m_world->userDevices);
        for (uint32_t i = 0; i < all.GetN(); ++i)
        {
            all.Get(i)->SetReceiveCallback(NetDevice::ReceiveCallback(
                [this](Ptr<NetDevice> device, Ptr<const Packet>, uint16_t, const Address&) {
                    EXPECT_EQ(Simulator::GetContext(), device->GetNode()->GetId());
                    m_arrivals[device].push_back(Simulator::Now().GetMicroSeconds());
                    return true;
                }));
            Connect<Ptr<const Packet>, CellDropReason>(
                all.Get(i),
                "Drop",
                [this](Ptr<const Packet>, CellDropReason reason) { ++m_drops[reason]; });
        }
    }

    static void RunFor(double seconds)
    {
        Simulator::Stop(Seconds(seconds));
        Simulator::Run();
    }

    /// With its header the frame has 1,000 bytes.
    static bool Send(Ptr<NetDevice> from, const Address& to = Mac48Address::GetBroadcast())
    {
        return from->Send(Create<Packet>(986), to, 1);
    }

    Ptr<NetDevice> Station(uint32_t i = 0) const
    {
        return m_world->stationDevices.Get(i);
    }

    Ptr<CellUserNetDevice> User(uint32_t i) const
    {
        return DynamicCast<CellUserNetDevice>(m_world->userDevices.Get(i));
    }

    using Times = std::vector<int64_t>;
    using Drops = std::map<CellDropReason, int>;

    std::optional<World> m_world;
    std::map<Ptr<NetDevice>, Times> m_arrivals;
    Drops m_drops;
};

TEST_F(CellLink, ReachesAsFarAsWifi)
{
    // 16.0206 dBm - 46.6777 dB - 30 log10(d) is -82 dBm at 51.45 m.
    Build(2);
    m_world->Place(0, 51.4);
    m_world->Place(1, 51.5);
    RunFor(1);
    Send(Station());
    Send(User(0), Station()->GetAddress());
    Send(User(1), Station()->GetAddress());
    RunFor(1);
    EXPECT_EQ(m_arrivals[User(0)].size(), 1U);
    EXPECT_EQ(m_arrivals[User(1)].size(), 0U);
    EXPECT_EQ(m_arrivals[Station()].size(), 1U);
    EXPECT_EQ(m_drops, (Drops{{CellDropReason::TOO_WEAK, 2}}));
}

TEST_F(CellLink, FramesWaitForTheirRateAndDelayAndTheQueuesAreBounded)
{
    Build(2);
    Station()->SetAttribute("DownlinkRate", StringValue("8Mbps"));
    Station()->SetAttribute("UplinkRate", StringValue("4Mbps"));
    Station()->SetAttribute("DownlinkQueueSize", StringValue("1p"));
    Station()->SetAttribute("UplinkQueueSize", StringValue("1p"));
    m_world->cell.SetChannelAttribute(
        "PropagationDelayModel",
        PointerValue(
            CreateObjectWithAttributes<ConstantSpeedPropagationDelayModel>("Speed",
                                                                           DoubleValue(1e5))));
    m_world->Place(0, 20); // 200 microseconds away; user 1 is 50
    RunFor(1);
    for (uint32_t i = 0; i < 3; ++i)
    {
        EXPECT_EQ(Send(Station()), i < 2);
        EXPECT_EQ(Send(User(i % 2), Station()->GetAddress()), i < 2);
    }
    RunFor(1);
    EXPECT_EQ(m_arrivals[User(0)], (Times{1'001'200, 1'002'200}));
    EXPECT_EQ(m_arrivals[User(1)], (Times{1'001'050, 1'002'050}));
    EXPECT_EQ(m_arrivals[Station()], (Times{1'002'200, 1'004'050}));
    EXPECT_EQ(m_drops, (Drops{{CellDropReason::QUEUE_FULL, 2}}));
}

TEST_F(CellLink, AUnicastReachesOneUserAndFaultsAreTraced)
{
    Build(3);
    EXPECT_FALSE(Send(User(0))); // The channel has not yet measured
    const auto errors = CreateObject<ReceiveListErrorModel>();
    errors->SetList({0});
    User(2)->SetAttribute("ReceiveErrorModel", PointerValue(errors));
    RunFor(1);
    Send(Station(), User(1)->GetAddress());
    Send(Station(), User(2)->GetAddress());
    EXPECT_FALSE(Station()->Send(Create<Packet>(1501), Mac48Address::GetBroadcast(), 1));
    RunFor(1);
    EXPECT_EQ(m_arrivals.size(), 1U);
    EXPECT_EQ(m_arrivals[User(1)].size(), 1U);
    EXPECT_EQ(m_drops,
              (Drops{{CellDropReason::NO_STATION, 1},
                     {CellDropReason::CORRUPTED, 1},
                     {CellDropReason::TOO_LARGE, 1}}));
}

TEST_F(CellLink, RayleighFadingLosesTheShareThatTheoryGives)
{
    // At 40 m the mean power is 3.281 dB over the threshold, so exp(-10^-0.3281) = 0.625 arrive.
    Build(1);
    const auto loss = CreateObject<LogDistancePropagationLossModel>();
    loss->SetNext(CreateObjectWithAttributes<NakagamiPropagationLossModel>("m0", DoubleValue(1)));
    m_world->cell.SetChannelAttribute("PropagationLossModel", PointerValue(loss));
    EXPECT_EQ(m_world->cell.AssignStreams(0), 2);
    m_world->Place(0, 40);
    for (int i = 0; i < 4000; ++i)
    {
        RunFor(0.01);
        Send(Station());
    }
    EXPECT_NEAR(m_arrivals[User(0)].size(), 0.625 * 4000, 100);
}

TEST_F(CellLink, HandoverNeedsTheHysteresisForTheTimeToTrigger)
{
    // 30 log10(x / (60 - x)) is 3 dB at x = 33.44, and -3 dB at 26.56.
    Build(1, {0, 60});
    m_world->cell.SetChannelAttribute("TimeToTrigger", TimeValue(Seconds(2)));
    int handovers = 0;
    Connect<uint32_t, uint32_t>(User(0), "Handover", [&](uint32_t, uint32_t) { ++handovers; });
    for (const auto& [x, seconds, station] : {std::tuple(5.0, 1, 0),
                                              {33.4, 5, 0},
                                              {33.5, 1, 0},
                                              {33.5, 2, 1},
                                              {26.6, 5, 1},
                                              {26.5, 3, 0}})
    {
        m_world->Place(0, x);
        RunFor(seconds);
        EXPECT_EQ(User(0)->GetServingStation(), Station(station)) << x;
    }
    EXPECT_EQ(handovers, 2);
    Send(Station(1));
    RunFor(1);
    EXPECT_TRUE(m_arrivals.empty());
}

TEST(CellScale, AHundredThousandUsersAreAllKnownAndReached)
{
    constexpr uint32_t USERS = 100'000;
    World world(Link::CELL, UsersAt(std::vector<double>(USERS), std::vector<double>(USERS, 1)));
    world.RunUntil(2);
    EXPECT_EQ(world.slots[1].usersKnown, USERS);
    EXPECT_EQ(world.slots[1].usersReached, USERS);
    EXPECT_EQ(world.slots[1].rewards.delivered, USERS);
}

} // namespace
