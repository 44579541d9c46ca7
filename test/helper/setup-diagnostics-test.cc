// SPDX-License-Identifier: GPL-2.0-only

#include "../support/world.h"

#include "ns3/double.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <functional>
#include <gtest/gtest.h>

namespace
{

using namespace support;

/// @return what a script with two users writes to standard error
std::string
ListWarnings(Link link, const std::function<void(World&)>& spoil)
{
    testing::internal::CaptureStderr();
    {
        World world(link, UsersAt({0, 10}, {1, 1}));
        spoil(world);
        world.helper.InstallStations(world.stations);
        world.helper.InstallUsers(world.users);
        Simulator::Stop(Seconds(8));
        Simulator::Run();
    }
    return testing::internal::GetCapturedStderr();
}

TEST(SetupDiagnostics, ASoundScriptGetsNoWarning)
{
    for (const Link link : {Link::CELL, Link::WIFI, Link::CSMA_IPV6})
    {
        EXPECT_EQ(ListWarnings(link, [](World&) {}), "");
        EXPECT_EQ(ListWarnings(link, [](World& world) { world.helper.EnableOracle(); }), "");
    }
}

TEST(SetupDiagnostics, NamesAUserWhoNeverHears)
{
    const std::string text = ListWarnings(Link::CELL, [](World& world) { world.Place(1, 500); });
    EXPECT_EQ(text.find("warning: user 1 never heard a station. Likely causes: out of range"), 0U)
        << text;
    EXPECT_EQ(text.find('\n'), text.size() - 1);
}

TEST(SetupDiagnostics, SaysWhyAStationHearsNoReport)
{
    const std::string weak = ListWarnings(Link::CELL, [](World& world) {
        for (uint32_t i = 0; i < 2; ++i)
        {
            world.userDevices.Get(i)->SetAttribute("TxPower", DoubleValue(-60));
        }
    });
    EXPECT_NE(weak.find("station 0 never heard a report. Likely causes: users sent"),
              std::string::npos)
        << weak;
    const std::string misfit = ListWarnings(Link::CELL, [](World& world) {
        world.helper.SetAttribute("Dimensions", UintegerValue(3));
    });
    EXPECT_NE(misfit.find("Dimensions"), std::string::npos) << misfit;
}

TEST(SetupDiagnostics, NoticesALinkThatCannotCarryTheContents)
{
    for (const Link link : {Link::CELL, Link::WIFI})
    {
        const std::string text = ListWarnings(link, [](World& world) {
            world.helper.SetAttribute("K", UintegerValue(2));
            world.helper.SetAttribute("ContentSize", UintegerValue(600'000));
        });
        EXPECT_NE(text.find("did not carry the contents"), std::string::npos) << text;
    }
}

} // namespace
