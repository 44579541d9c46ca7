// SPDX-License-Identifier: GPL-2.0-only

// Items, memory and the warm-up, in cases that are small enough to work out by hand.

#include "../support/expectations.h"
#include "../support/world.h"

#include "ns3/content-reward.h"
#include "ns3/selector-factory.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <gtest/gtest.h>

namespace
{

using namespace support;

using Rewards = std::vector<double>;

std::shared_ptr<Catalog>
MakeLine(const std::vector<double>& places)
{
    auto catalog = std::make_shared<Catalog>();
    for (double x : places)
    {
        catalog->ids.emplace_back(1, 'a' + catalog->ids.size());
        catalog->points.Add({x});
    }
    return catalog;
}

/// One user at 0, who never forgets, and a station that sends one item a slot from slot 1 on.
struct Remembering : World
{
    explicit Remembering(std::shared_ptr<Catalog> catalog = nullptr,
                         const std::vector<double>& places = {0})
        : World(Link::CELL, UsersAt({0}, {1}), places)
    {
        helper.SetAttribute("K", UintegerValue(1));
        helper.SetAttribute("Memory", TimeValue(Time::Max()));
        helper.SetCatalog(catalog);
    }
};

/// @return the warnings of a simulation
template <typename Simulate>
std::string
CaptureWarnings(Simulate simulate)
{
    testing::internal::CaptureStderr();
    simulate();
    return testing::internal::GetCapturedStderr();
}

TEST(Items, AProlongedItemIsStillRemembered)
{
    const auto catalog = MakeLine({0.25});
    catalog->expires = {2};
    Remembering world(catalog);
    for (int second = 0; second < 9; ++second)
    {
        world.RunUntil(second + 0.5);
        catalog->expires[0] = second + 2; // With no call of SetCatalog
    }
    EXPECT_EQ(world.Rewards(0, 0), (Rewards{0, 0.75, 0, 0, 0, 0, 0, 0}));
    EXPECT_EQ(world.slots.back().items.at(0).expires, 8);
}

TEST(Items, AnIdThatReturnsIsNewAtOnce)
{
    Remembering world;
    world.Install();
    world.Station()->AddItem("score", {0.5});
    world.RunUntil(3.75);
    world.Station()->AddItem("score", {0.25}, Seconds(20));
    world.RunUntil(6);
    EXPECT_EQ(world.Rewards(0, 0), (Rewards{0, 0.5, 0, 0, 0.75, 0}));
    // Its second packet goes out 0.625 of the way through the 0.75 s for contents, and takes 1 ms.
    EXPECT_NEAR(world.slots[4].measures.at(0).second, 0.25 + 0.46875, 0.002);
}

TEST(Items, RemoveItemEndsOneOfTheCatalogueToo)
{
    World world(Link::CELL, UsersAt({0}, {1}));
    world.helper.SetAttribute("K", UintegerValue(1));
    world.helper.SetCatalog(MakeLine({0, 0.5}));
    world.RunUntil(2.5);
    EXPECT_TRUE(world.Station()->RemoveItem("a"));
    EXPECT_FALSE(world.Station()->RemoveItem("a"));
    world.RunUntil(3.5);
    world.Station()->AddItem("c", {0.25}, Seconds(1));
    world.Station()->SetCatalog(MakeLine({0, 0.5}));
    world.RunUntil(6);
    EXPECT_EQ(world.Rewards(0, 1), (Rewards{1, 1, 0.5, 0.75, 0.5}));
    EXPECT_TRUE(Refuses([&] { world.Station()->AddItem("d", {0, 0}); }, "each dimension"));
    EXPECT_TRUE(Refuses([&] { world.Station()->AddItem("d", {0}, Seconds(0)); }, "above 0"));
}

TEST(Items, ACatalogueMayGrowInPlace)
{
    const auto catalog = MakeLine({0.5});
    Remembering world(catalog);
    world.helper.SetAttribute("HalfLife", TimeValue(Seconds(1)));
    EXPECT_NE(CaptureWarnings([&] {
                  world.RunUntil(2.5);
                  catalog->ids.emplace_back("late");
                  catalog->points.Add({0});
                  world.Station()->SetCatalog(catalog);
                  world.RunUntil(4);
              }).find("'late' joined a catalogue during the run with no time"),
              std::string::npos);
    EXPECT_EQ(world.Rewards(0, 1), (Rewards{0.25, 0, 0.125}));
}

TEST(Items, AUserInTwoTablesIsPlannedAnItemOnce)
{
    Remembering world(nullptr, {0, 60});
    world.RunUntil(2.1);
    world.Place(0, 55);
    world.RunUntil(4.5);
    world.Station(0)->AddItem("news", {0.6});
    world.Station(1)->AddItem("news", {0.6});
    world.RunUntil(6);
    ASSERT_EQ(world.slots[5].broadcasts.size(), 2U);
    EXPECT_DOUBLE_EQ(world.slots[5].rewards.planned, 0.4);
}

TEST(Items, AScriptWhoseTrackerStartsLateIsWarned)
{
    const auto simulate = [](const Time& warmUpEnd, const Rewards& expected) {
        return CaptureWarnings([&] {
            Remembering world(MakeLine({0, 0.25, 0.5}));
            world.helper.SetAttribute("WarmUpEnd", TimeValue(warmUpEnd));
            world.Install(Seconds(3));
            world.RunUntil(5);
            EXPECT_EQ(world.Rewards(0, 0), expected);
        });
    };
    EXPECT_NE(simulate(Seconds(0), {0.5, 0}).find("WarmUpEnd to 3 s"), std::string::npos);
    EXPECT_EQ(simulate(Seconds(3), {1, 0.75}), "");
}

TEST(Items, AFeedThatReachesStationsAtDifferentTimesIsWarnedOf)
{
    const auto simulate = [](double lagS) {
        return CaptureWarnings([&] {
            Remembering world(nullptr, {0, 60});
            world.RunUntil(0.5);
            world.Station(0)->AddItem("news", {0});
            world.RunUntil(0.5 + lagS);
            world.Station(1)->AddItem("news", {0});
            world.RunUntil(2);
        });
    };
    EXPECT_NE(simulate(0.001).find("so it is two items"), std::string::npos);
    EXPECT_EQ(simulate(0), "");
}

TEST(Items, APointerIntoTheScriptsCatalogueIsThatItem)
{
    const auto catalog = MakeLine({0, 0.25});
    Remembering world(catalog);
    world.RunUntil(1.5);
    const SelectionProblem& problem = world.Station()->GetPlan()->problem;
    EXPECT_EQ(Coverage(problem).GetGain(catalog->points[0]), 1);
    world.RunUntil(2.5);
    EXPECT_EQ(Coverage(problem).GetGain(catalog->points[0]), 0);
}

TEST(Items, AnItemThatLeavesIsKeptOnlyWhileItIsRemembered)
{
    Remembering world(MakeLine({0, 5}));
    const auto listNumbers = [&](double seconds) {
        world.RunUntil(seconds);
        return world.Station()->GetPlan()->problem.catalog->numbers;
    };
    const std::vector<uint64_t> before = listNumbers(2.5);
    world.Station()->SetCatalog(MakeLine({}));
    world.RunUntil(600.5);
    world.Station()->SetCatalog(MakeLine({0, 5}));
    const std::vector<uint64_t> after = listNumbers(601.5);
    EXPECT_EQ(after[0], before[0]);
    EXPECT_NE(after[1], before[1]);
}

TEST(Items, SeparateNetworksShareNoMemoryAndNoExpiry)
{
    const auto brief = MakeLine({0});
    brief->expires = {8};
    Remembering first(MakeLine({0}));
    Remembering second(brief);
    for (Remembering* world : {&first, &second})
    {
        world->helper.SetAttribute("UserId", UintegerValue(0));
        world->Install();
    }
    first.User(0)->SetStopTime(Seconds(3));
    second.User(0)->SetStartTime(Seconds(4));
    second.RunUntil(7);
    EXPECT_EQ(second.User(0)->GetTotalReward(), 1);
    EXPECT_EQ(second.slots[0].items.at(0).expires, 8);
}

TEST(Items, TheWarningOfALateTrackerAllowsForALateStation)
{
    const std::string warnings = CaptureWarnings([] {
        const auto catalog = MakeLine({0});
        catalog->appears = {1};
        Remembering world(catalog);
        world.helper.SetAttribute("WarmUpEnd", TimeValue(Seconds(4)));
        world.Install(Seconds(4));
        world.Station()->SetStartTime(Seconds(1));
        world.RunUntil(5);
    });
    EXPECT_NE(warnings.find("WarmUpStart to 1 s and WarmUpEnd to 4 s"), std::string::npos);
}

TEST(Items, StationsThatNeverGetOneSaySo)
{
    EXPECT_NE(CaptureWarnings([] { Remembering().RunUntil(5); }).find("never had an item"),
              std::string::npos);
}

TEST(Items, AScriptsMeasureCannotTakeTheNameOfTheModules)
{
    const RunThatThrows leaks;
    Remembering world(MakeLine({0}));
    world.Install();
    world.tracker->AddMeasure("item_delay_s");
    EXPECT_TRUE(Refuses([&] { world.RunUntil(2); }, "give the script's another name"));
}

/// Three users at 0 remember item a, which is there. One at 5 does not know item b.
SelectionProblem
MakeRememberedProblem()
{
    SelectionProblem problem;
    for (double x : {0, 0, 0, 5})
    {
        problem.AddUser({x});
    }
    problem.catalog = MakeLine({0, 5.5});
    problem.novelty = std::make_shared<ContentNovelty>(
        ContentNovelty{true,
                       {0, 1, 2, 3},
                       {{"a", {1, 9, {true, true, true, false}}}, {"b", {0.5, 9}}}});
    return problem;
}

TEST(Items, APointCountsAsTheItemThatWouldBeSent)
{
    const SelectionProblem problem = MakeRememberedProblem();
    Coverage coverage(problem);
    EXPECT_EQ(coverage.GetGain(problem.catalog->points[0]), 0);
    EXPECT_EQ(coverage.GetGain(Point{0}.data()), 0.25);
    EXPECT_EQ(coverage.Add(Point{5}.data()), 0.25);
    EXPECT_EQ(coverage.GetGain(Point{5}.data()), 0);
    EXPECT_EQ(coverage.GetGain(problem.MakeContent(1)), 0);
    EXPECT_TRUE(Refuses([&] { problem.MakeContent(2); }, "row 2, and the problem has 2 items"));
}

/// Gives its answer, whatever the problem.
struct Answering : ContentSelector
{
    bool ChoosesRates() const override
    {
        return true;
    }

    std::vector<Content> DoSelect(const SelectionProblem& /* problem */) override
    {
        return answer;
    }

    std::vector<Content> answer;
};

TEST(Items, AContentThatIsLeftOutUsesUpNothing)
{
    SelectionProblem problem;
    problem.AddUser({0});
    problem.catalog = MakeLine({0.5});
    problem.rates = {8e3, 8e4};
    problem.cqis = {2};
    problem.contentBytes = 1000; // A second at CQI 1, and a tenth at CQI 2
    problem.airtime = 0.5;
    const auto selector = CreateObject<Answering>();
    for (const std::optional<size_t> first : {std::optional<size_t>(0), std::optional<size_t>()})
    {
        for (const std::optional<size_t> second :
             {std::optional<size_t>(0), std::optional<size_t>()})
        {
            selector->answer = {{{0.5}, first, 1}, {{0.5}, second, 2}};
            const std::vector<Content> sent = selector->Select(problem);
            ASSERT_EQ(sent.size(), 1U);
            EXPECT_EQ(sent[0].cqi, 2);
            EXPECT_EQ(selector->GetLeftOut(), std::vector<size_t>{0});
        }
    }
    selector->answer = {{{0.5}, 0, 2}, {{0.5}, 0, 2}};
    EXPECT_TRUE(Refuses([&] { selector->Select(problem); }, "an item twice"));

    problem.withheld.assign(problem.catalog->ids.size(), false);
    problem.withheld[0] = true;
    selector->answer.pop_back();
    EXPECT_TRUE(Refuses([&] { selector->Select(problem); }, "ask problem.IsAvailable first"));
}

} // namespace
