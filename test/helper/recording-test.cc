// SPDX-License-Identifier: GPL-2.0-only

#include "../support/expectations.h"
#include "../support/world.h"

#include "ns3/config.h"
#include "ns3/content-scenario.h"
#include "ns3/double.h"
#include "ns3/error-model.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <filesystem>
#include <fstream>
#include <gtest/gtest.h>
#include <sstream>
#include <unistd.h>

namespace
{

using namespace support;

TEST(Recording, RunJsonHasWhatTheScriptSet)
{
    const std::string folder =
        testing::TempDir() + "content-broadcast-run-" + std::to_string(getpid());
    {
        World world(Link::CELL, UsersAt({0, 10}, {1, 2}));
        world.helper.SetAttribute("ExpirySlots", UintegerValue(25));
        world.helper.SetSelector("complex");
        world.helper.InstallStations(world.stations);
        world.helper.EnableTraces({folder});
        world.helper.InstallUsers(world.users.Get(0));
        world.helper.SetAttribute("KeepAliveSlots", UintegerValue(2));
        world.helper.InstallUsers(world.users.Get(1));
        world.userDevices.Get(0)->SetAttribute(
            "ReceiveErrorModel",
            StringValue("ns3::RateErrorModel[ErrorRate=0.125|IsEnabled=false]"));
        Simulator::Stop(Seconds(2));
        Simulator::Run();
    }
    const auto read = [&](const std::string& name) {
        std::ostringstream text;
        text << std::ifstream(folder + "/" + name).rdbuf();
        return text.str();
    };
    for (const char* wanted : {R"(ExpirySlots": "25")",
                               R"(KeepAliveSlots": ["4", "2"])",
                               "ErrorRate=0.125",
                               R"("users": 2)",
                               R"("selectors": ["complex"])",
                               R"("finished": true)"})
    {
        EXPECT_NE(read("run.json").find(wanted), std::string::npos) << wanted;
    }
    EXPECT_EQ(read("run.json").find("0x"), std::string::npos);
    EXPECT_NE(read("users.csv").find("heard,v1\ncomplex,1,0,0,"), std::string::npos);
    std::filesystem::remove_all(folder);
}

TEST(Recording, AMoveIsTracedWhateverTheStationsIdAndWhatIsInstalledLater)
{
    const std::string folder =
        testing::TempDir() + "content-broadcast-moves-" + std::to_string(getpid());
    {
        World world(Link::CELL, UsersAt({0, 10}, {1, 2}));
        world.helper.InstallStations(world.stations)
            .Get(0)
            ->SetAttribute("StationId", UintegerValue(7));
        world.helper.InstallUsers(world.users.Get(0));
        world.helper.EnableTraces({folder, true});
        const auto mobility = world.stations.Get(0)->GetObject<MobilityModel>();
        mobility->SetPosition({1, 2, 0});
        Simulator::Schedule(Seconds(1.5), [&] { mobility->SetPosition({5, 2, 0}); });
        Simulator::Schedule(Seconds(1.7), [&] { world.helper.InstallUsers(world.users.Get(1)); });
        Simulator::Stop(Seconds(4));
        Simulator::Run();
    }
    std::ostringstream text;
    text << std::ifstream(folder + "/station-moves.csv").rdbuf();
    EXPECT_EQ(text.str(), "selector,run,slot,station,index,x,y,z\nlocal,1,2,7,0,5,2,0\n");
    std::filesystem::remove_all(folder);
}

TEST(Recording, AnAbsenceCannotEndBeforeItBegins)
{
    const auto user = CreateObject<ContentUserApplication>();
    EXPECT_TRUE(Refuses([&] { user->AddAbsence(Seconds(6), Seconds(4)); }, "before it begins"));
}

TEST(Recording, AnObjectThatAScriptMakesADefaultIsFreshInEachRun)
{
    const auto errors =
        CreateObjectWithAttributes<RateErrorModel>("ErrorRate",
                                                   DoubleValue(0.3),
                                                   "ErrorUnit",
                                                   StringValue("ERROR_UNIT_PACKET"));
    Config::SetDefault("ns3::CellNetDevice::ReceiveErrorModel", PointerValue(errors));
    ScenarioConfig config;
    config.link = "cell";
    config.mobility = "static";
    config.area = 50;
    config.slots = 10;
    const Scenario scenario(config);
    const SlotRewards first = scenario.Run("local", 3, {}).rewards;
    scenario.Run("random", 2, {});
    EXPECT_EQ(scenario.Run("local", 3, {}).rewards.delivered, first.delivered);
    EXPECT_NEAR(first.hindsight / first.lossless, 0.7 * 0.7, 0.1); // A content has two packets
    Config::Reset();
}

} // namespace
