// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/cell/hexagonal-layout.h"
#include "../../../model/cell/shadow-map.h"
#include "../../support/expectations.h"
#include "../../support/ramp-radio.h"
#include "../../support/world.h"

#include "ns3/boolean.h"
#include "ns3/channel-condition-model.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/three-gpp-propagation-loss-model.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace
{

using namespace support;

Ptr<MobilityModel>
StandAt(double x, double z)
{
    const auto model = CreateObject<ConstantPositionMobilityModel>();
    model->SetPosition({x, 0, z});
    CreateObject<Node>()->AggregateObject(model);
    return model;
}

// Later releases of ns-3 take the exact speed of light for TR 38.901's 3e8, which makes 0.005 dB.
TEST(Radio, PathLossIsThatOfNs3)
{
    for (const auto& [name, type] :
         {std::pair("uma", "ns3::ThreeGppUmaPropagationLossModel"),
          std::pair("umi", "ns3::ThreeGppUmiStreetCanyonPropagationLossModel")})
    {
        const auto radio = CreateRadio(name);
        const double height = radio->GetEnvironment().stationHeight;
        for (const bool isInSight : {true, false})
        {
            const auto model = ObjectFactory(type).Create<ThreeGppPropagationLossModel>();
            model->SetAttribute("ShadowingEnabled", BooleanValue(false));
            model->SetChannelConditionModel(
                ObjectFactory(isInSight ? "ns3::AlwaysLosChannelConditionModel"
                                        : "ns3::NeverLosChannelConditionModel")
                    .Create<ChannelConditionModel>());
            for (const double frequency : {2e9, 6e9})
            {
                model->SetFrequency(frequency);
                for (const double distance : {12, 60, 250, 900, 1100, 4000})
                {
                    for (const double user : {1.5, 7.5})
                    {
                        EXPECT_NEAR(
                            radio->GetPathLoss({distance, height, user, frequency}, isInSight),
                            -model->CalcRxPower(0, StandAt(0, height), StandAt(distance, user)),
                            0.01)
                            << name << ' ' << distance;
                    }
                }
            }
        }
    }
    Simulator::Destroy();
}

TEST(Radio, NoRoofLiesAboveASmallCell)
{
    // 28 + 22 log(300.45) + 20 log(6), before the breakpoint.
    for (const double draw : {0.0, 0.5, 0.99})
    {
        EXPECT_NEAR(CreateRadio("uma")->GetPathLoss({300, 6, 22.5, 6e9, draw}, true), 98.07, 0.01);
    }
}

TEST(Radio, SightChanceAndCqisByHand)
{
    const auto uma = CreateRadio("uma");
    EXPECT_EQ(uma->GetSightChance({18, 25, 1.5, 6e9}), 1);
    EXPECT_NEAR(uma->GetSightChance({63, 25, 1.5, 6e9}), 0.54849, 1e-5); // 2/7 + 5/7 / e
    EXPECT_NEAR(uma->GetSightChance({100, 25, 23, 6e9}) / uma->GetSightChance({100, 25, 1.5, 6e9}),
                1.64177,
                1e-5);
    EXPECT_NEAR(CreateRadio("umi")->GetSightChance({36, 10, 1.5, 6e9}), 0.68394, 1e-5);
    EXPECT_EQ(uma->GetCqi(-6.76), 0);
    EXPECT_EQ(uma->GetCqi(-6.75), 1);
    EXPECT_EQ(uma->GetCqi(5), 7);
    EXPECT_EQ(uma->GetCqi(40), 15);
    EXPECT_EQ(CreateRadio("uma[Thresholds=0 9|Efficiencies=1 2|Bandwidth=5]")->GetRates(),
              (std::vector<double>{5, 10}));
    const RunThatThrows leak; // ns-3 leaks an object whose attribute is refused, too
    EXPECT_TRUE(Refuses([] { CreateRadio("uma[Thresholds=3 2]"); }, "rising numbers"));
    EXPECT_TRUE(Refuses([] { CreateRadio("uma[Thresholds=2 3]")->GetRates(); }, "as many"));
}

TEST(Radio, ShadowingIsStandardNormalAndFallsOffExponentially)
{
    const ShadowMap map(7);
    std::mt19937 random(1);
    std::uniform_real_distribution<double> uniform(-2000, 2000);
    KeyedDraws draws(7, 1);
    const auto view = ShadowMap::MakeView(draws, 50);
    const auto other = ShadowMap::MakeView(draws, 50);
    constexpr int SAMPLES = 40'000;
    for (const double apart : {0, 25, 50, 100, -1})
    {
        double product = 0;
        for (int i = 0; i < SAMPLES; ++i)
        {
            const double x = uniform(random);
            const double y = uniform(random);
            const double angle = uniform(random);
            product += map.Get(view, x, y) * map.Get(apart < 0 ? other : view,
                                                     x + apart * std::cos(angle),
                                                     y + apart * std::sin(angle));
        }
        EXPECT_NEAR(product / SAMPLES, apart < 0 ? 0 : std::exp(-apart / 50), 0.08) << apart;
    }
}

TEST(Radio, HexagonsCoverAnyRectangle)
{
    std::mt19937 random(2);
    std::uniform_real_distribution<double> uniform(0, 1);
    for (int trial = 0; trial < 50; ++trial)
    {
        const Rectangle area(-30, 900 * uniform(random), 70, 70 + 900 * uniform(random));
        const std::vector<Vector> sites = CoverWithHexagons(area, 200, 1000);
        for (int i = 0; i < 200; ++i)
        {
            const Vector place(
                i % 3 == 0 ? area.xMax : area.xMin + uniform(random) * (area.xMax - area.xMin),
                i % 2 == 0 ? area.yMin : area.yMin + uniform(random) * (area.yMax - area.yMin),
                0);
            EXPECT_TRUE(std::any_of(sites.begin(), sites.end(), [&](const Vector& site) {
                return CalculateDistance(site, place) <= 200 / std::sqrt(3.0) + 1e-9;
            }));
        }
    }
}

const CellUserNetDevice::Measurement&
MeasurementOf(const World& world, uint32_t user)
{
    return DynamicCast<CellUserNetDevice>(world.userDevices.Get(user))->GetMeasurement();
}

TEST(Radio, AFrameArrivesIfTheSinrAllowsItsRate)
{
    for (const Link link : {Link::CELL, Link::CELL_UDP})
    {
        World world(link, UsersAt({0, 0, 0}, {1, 2, 4}));
        world.cell.SetRadio(std::string(RAMP) + "]");
        world.helper.SetSelector("fixed-rate[Cqi=7]");
        world.Place(0, 44);   // 5 dB: CQI 7
        world.Place(1, 44.2); // CQI 6
        world.Place(2, 56);   // Outage
        world.RunUntil(4);
        EXPECT_NEAR(MeasurementOf(world, 0).sinr, 5, 1e-9);
        EXPECT_NEAR(MeasurementOf(world, 0).couplingGain, -86, 1e-9);
        const SlotRecord& slot = world.slots.back();
        EXPECT_EQ(slot.usersKnown, 2U);
        EXPECT_EQ(slot.rewards.reachable, 3);
        EXPECT_EQ(slot.rewards.planned, 1);
        EXPECT_EQ(slot.rewards.delivered, 1);
        // Two packets: headers of 66 and 55 bytes, and the link's.
        EXPECT_DOUBLE_EQ(slot.airtime,
                         8 * (2048 + 121 + 2 * (link == Link::CELL ? 14 : 42)) / 14.766e6);
    }
}

TEST(Radio, AStationKnowsOnlyTheReportedCqiAndAMarginAllowsForThat)
{
    for (const bool hasMargin : {false, true})
    {
        World world(Link::CELL, UsersAt({0}, {1}));
        world.cell.SetRadio(std::string(RAMP) + (hasMargin ? "|CqiMargin=4]" : "]"));
        world.helper.SetSelector("joint");
        world.helper.SetAttribute("KeepAliveSlots", UintegerValue(100));
        world.Place(0, 35);
        world.RunUntil(4.99); // After the reports
        world.Place(0, 38);
        world.RunUntil(7);
        EXPECT_EQ(world.Rewards(0, 4), (std::vector<double>{1, hasMargin ? 1.0 : 0.0, 1}));
        EXPECT_EQ(world.slots[5].broadcasts.at(0).cqi, hasMargin ? 9 : 11);
        EXPECT_EQ(world.slots[6].broadcasts.at(0).cqi, hasMargin ? 8 : 10);
    }
}

TEST(Radio, StationsInterfereAndHandOver)
{
    World world(Link::CELL, UsersAt({0}, {1}), {0, 20});
    world.cell.SetRadio(std::string(RAMP) + "]");
    world.Place(0, 9);
    world.RunUntil(1);
    EXPECT_NEAR(MeasurementOf(world, 0).sinr, 2, 1e-3);
    world.Place(0, 11); // Within the hysteresis
    world.RunUntil(3);
    EXPECT_NEAR(MeasurementOf(world, 0).sinr, -2, 1e-3);
    EXPECT_EQ(world.slots.back().users[0].station, 0);
    world.Place(0, 12);
    world.RunUntil(5);
    EXPECT_NEAR(MeasurementOf(world, 0).sinr, 4, 1e-3);
    EXPECT_EQ(world.slots.back().users[0].station, 1);
    EXPECT_TRUE(Refuses([&] { world.cell.SetRadio("uma"); }, "before the run"));
}

TEST(Radio, APowerThatEqualsTheDefaultIsAPower)
{
    World world(Link::CELL, UsersAt({0}, {1}));
    world.cell.SetRadio(std::string(RAMP) + "]");
    world.stationDevices.Get(0)->SetAttribute("TxPower", DoubleValue(16.0206));
    world.Place(0, 44);
    world.RunUntil(1);
    EXPECT_NEAR(MeasurementOf(world, 0).sinr, 5 + 16.0206, 1e-9);
}

TEST(Radio, ANegativeAzimuthIsADirection)
{
    for (const double azimuth : {-0.5, -40.0, -1.0})
    {
        World world(Link::CELL, UsersAt({0}, {1}));
        world.cell.SetRadio(std::string(RAMP) + "]");
        world.stationDevices.Get(0)->SetAttribute("Azimuth", DoubleValue(azimuth));
        world.Place(0, 44);
        world.RunUntil(1);
        EXPECT_NEAR(MeasurementOf(world, 0).sinr,
                    5 + (azimuth == -1 ? 0 : GetAllWaysLossDb() - 12 * std::pow(azimuth / 65, 2)),
                    1e-9);
    }
}

TEST(CellDevice, AHandlerThatIsAddedInARunSeesEveryLaterFrame)
{
    World world(Link::CELL, UsersAt({0}, {1}));
    world.RunUntil(2);
    const uint64_t before = world.User(0)->GetCounts().packetsReceived;
    uint64_t seen = 0;
    world.users.Get(0)->RegisterProtocolHandler(
        Node::ProtocolHandler([&](Ptr<NetDevice>,
                                  Ptr<const Packet>,
                                  uint16_t,
                                  const Address&,
                                  const Address&,
                                  NetDevice::PacketType) { ++seen; }),
        0,
        nullptr);
    world.RunUntil(4);
    EXPECT_EQ(seen, 2 + 2 * 2U); // Two announcements, and two contents of two packets
    EXPECT_EQ(world.User(0)->GetCounts().packetsReceived, before + seen);
}

TEST(CellDevice, TheListenerOfRelease11StillGetsItsFrames)
{
    struct Counter final : CellListener
    {
        void ReceiveFrame(const Ptr<const Packet>& /* payload */,
                          const Address& /* from */) override
        {
            ++frames;
        }

        void Prefetch(int /* step */) const override
        {
        }

        int frames{0};
    } counter;

    World world(Link::CELL, UsersAt({0}, {1}));
    EXPECT_TRUE(DynamicCast<CellNetDevice>(world.userDevices.Get(0))
                    ->Listen(&counter, SlottedApplication::DEFAULT_PORT));
    world.RunUntil(4);
    EXPECT_EQ(counter.frames, 4 + 3 * 2);
}

TEST(CellDevice, AFrameForAUserWhoHasLeftIsADrop)
{
    World world(Link::CELL, UsersAt({0}, {1}), {0, 40});
    std::vector<CellDropReason> drops;
    Connect<Ptr<const Packet>, CellDropReason>(
        world.userDevices.Get(0),
        "Drop",
        [&](Ptr<const Packet>, CellDropReason reason) { drops.push_back(reason); });
    world.helper.SetSelector("unicast");
    world.RunUntil(3.9);
    world.Place(0, 39);
    world.RunUntil(5);
    EXPECT_EQ(drops, std::vector(2, CellDropReason::NOT_SERVED)); // One content's packets
}

/// Hears the station at 0 badly. It has no TypeId of its own.
class Obstructed : public LogDistancePropagationLossModel
{
    double DoCalcRxPower(double power,
                         Ptr<MobilityModel> from,
                         Ptr<MobilityModel> /* to */) const override
    {
        return power - (from->GetPosition().x == 0 ? 95 : 70);
    }
};

TEST(CellDevice, ASubclassOfLogDistanceLossIsAskedForEveryStation)
{
    World world(Link::CELL, UsersAt({0}, {1}), {0, 300, 600});
    world.cell.SetChannelAttribute("PropagationLossModel",
                                   PointerValue(CreateObject<Obstructed>()));
    world.RunUntil(1);
    EXPECT_EQ(DynamicCast<CellUserNetDevice>(world.userDevices.Get(0))->GetServingStation(),
              world.stationDevices.Get(1));
}

TEST(Radio, SettingsThatItWouldIgnoreAreRefused)
{
    const RunThatThrows leak;
    World world(Link::CELL, UsersAt({0}, {1}));
    world.cell.SetRadio("uma");
    world.cell.SetChannelAttribute("RxThreshold", DoubleValue(-90));
    EXPECT_TRUE(Refuses([&] { world.RunUntil(1); }, "takes the place of"));
}

TEST(Radio, UnicastReachesItsUserAloneOnAnyTransport)
{
    for (const Link link : {Link::CELL, Link::CELL_UDP, Link::CSMA_IPV6})
    {
        for (const bool hasOracle : {false, true})
        {
            World world(link, UsersAt({0, 0, 0}, {1, 4, 2}));
            world.helper.SetSelector("unicast");
            world.helper.SetAttribute("K", UintegerValue(2));
            if (hasOracle)
            {
                world.helper.EnableOracle();
            }
            world.RunUntil(7);
            EXPECT_EQ(world.slots.back().rewards.planned, 6) << link;
            EXPECT_EQ(world.slots.back().rewards.delivered, 6) << link;
        }
    }
}

} // namespace
