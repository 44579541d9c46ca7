// SPDX-License-Identifier: GPL-2.0-only

#include "../support/expectations.h"

#include "ns3/content-link.h"
#include "ns3/content-scenario.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/mobility-helper.h"
#include "ns3/simple-net-device-helper.h"
#include "ns3/string.h"

#include <gtest/gtest.h>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

/// The station is on one network and the users on another, with a router between.
void
ConnectThroughARouter(ContentNetwork& network, bool isUnicast)
{
    const NodeContainer router(1);
    InternetStackHelper().Install({router, network.stations, network.users});
    const SimpleNetDeviceHelper wire;
    const auto core = Ipv4AddressHelper("10.1.0.0", "255.255.0.0")
                          .Assign(wire.Install({network.stations, router}));
    Ipv4AddressHelper("10.2.0.0", "255.255.0.0").Assign(wire.Install({router, network.users}));
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();
    if (isUnicast)
    {
        network.helper.EnableUnicast(core.GetAddress(0));
    }
}

class RoutedLink : public ContentLink
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("Routed").SetParent<ContentLink>().AddConstructor<RoutedLink>();
        return tid;
    }

  private:
    void DoInstall(ContentNetwork& network) override
    {
        ConnectThroughARouter(network, true);
    }
};

NS_OBJECT_ENSURE_REGISTERED(RoutedLink);

ScenarioConfig
MakeStillUsers(const std::string& link)
{
    ScenarioConfig config;
    config.link = link;
    config.users = 12;
    config.mobility = "static";
    config.area = 50;
    config.slots = 15;
    return config;
}

TEST(OwnNetwork, StillUsersEarnThroughARouterWhatTheyDoOnTheCellLink)
{
    const SlotRewards cell = Scenario(MakeStillUsers("cell")).Run("local", 1, {}).rewards;
    const SlotRewards routed = Scenario(MakeStillUsers("Routed")).Run("local", 1, {}).rewards;
    EXPECT_GT(cell.delivered, 0);
    EXPECT_EQ(routed.planned, cell.planned);
    EXPECT_EQ(routed.delivered, cell.planned);
}

TEST(OwnNetwork, ARouterWithoutUnicastSaysWhyNothingArrives)
{
    ScenarioConfig config;
    config.slots = 3;
    config.network = [](ContentNetwork& network) {
        network.CreateNodes();
        ConnectThroughARouter(network, false);
    };
    testing::internal::CaptureStderr();
    EXPECT_EQ(Scenario(config).Run("local", 1, {}).rewards.delivered, 0);
    EXPECT_NE(testing::internal::GetCapturedStderr().find("EnableUnicast"), std::string::npos);
}

TEST(OwnNetwork, AFlagThatNothingReadsIsRefused)
{
    ScenarioConfig config = MakeStillUsers("Routed");
    config.fading = true;
    EXPECT_TRUE(
        Refuses([&] { Scenario{config}; }, "--fading would have no effect, as the link Routed"));
    EXPECT_FALSE(Scenario(MakeStillUsers("Routed")).CanCapture());
    config = {};
    config.network = [](ContentNetwork& network) {
        network.users.Create(3);
        network.stations.Create(1);
        ConnectThroughARouter(network, true);
    };
    EXPECT_EQ(Scenario(config).GetConfig().users, 3U);
    config.users = 4;
    EXPECT_TRUE(Refuses([&] { Scenario{config}; }, "--users"));
    config.users = 3;
    config.speed = 9;
    EXPECT_TRUE(Refuses([&] { Scenario{config}; }, "--speed"));
}

TEST(OwnNetwork, ItsRandomMovementIsPairedWithNoAssignStreams)
{
    ScenarioConfig config;
    config.link = "cell";
    config.slots = 4;
    config.network = [](ContentNetwork& network) {
        network.CreateNodes();
        MobilityHelper mobility;
        mobility.SetPositionAllocator("ns3::UniformDiscPositionAllocator",
                                      "rho",
                                      StringValue("50"));
        mobility.SetMobilityModel("ns3::RandomDirection2dMobilityModel");
        mobility.InstallAll();
        network.InstallLink();
    };
    const Scenario scenario(config);
    const auto findLast = [&](const char* selector, uint64_t run) {
        double x = 0;
        scenario.Run(selector, run, {[&](const SlotRecord& slot) {
                         x = slot.users.back().position.x;
                     }});
        return x;
    };
    const double first = findLast("local", 3);
    EXPECT_NE(findLast("local", 4), first);
    EXPECT_NEAR(findLast("random", 3), first, 1e-9);
}

} // namespace
