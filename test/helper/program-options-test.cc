// SPDX-License-Identifier: GPL-2.0-only

#include "../support/expectations.h"

#include "ns3/selector-comparison.h"

#include <cmath>
#include <gtest/gtest.h>

namespace
{

using namespace ns3::contentbroadcast;

TEST(ProgramOptions, AScriptKeepsItsFlagWhenTheModuleGainsOneOfThatName)
{
    ComparisonConfig config;
    std::string before;
    double after = 0;
    ProgramOptions options("script.cc", "");
    options.Add("jobs", "", before);
    config.AddOptions(options);
    options.Add("range", "", after);
    std::string words[]{"script", "--jobs=many", "--range=7", "--speed=3"};
    char* arguments[]{words[0].data(), words[1].data(), words[2].data(), words[3].data()};
    options.Parse(4, arguments);
    EXPECT_EQ(before, "many");
    EXPECT_EQ(after, 7);
    EXPECT_FALSE(config.scenario.range);
    EXPECT_EQ(config.scenario.speed, 3);
    EXPECT_EQ(ProgramOptions::GetLastParsed().front().name, "script.jobs");
}

TEST(ProgramOptions, AFlagCanHaveALabelAndBeForever)
{
    double lifeS = 5;
    ProgramOptions options("test", "");
    options.AddOrForever("life", "", lifeS);
    options.SetLabel("life", "Life (s)");
    EXPECT_TRUE(Refuses([&] { options.SetLabel("lief", "Life"); }, "no such flag"));
    std::string arguments[]{"test", "--life=forever"};
    char* argv[]{arguments[0].data(), arguments[1].data()};
    options.Parse(2, argv);
    EXPECT_EQ(lifeS, INFINITY);
    EXPECT_EQ(options.GetValues().at(0).value, "forever");
    EXPECT_EQ(ProgramOptions::GetLastLabels().at("life"), "Life (s)");
}

} // namespace
