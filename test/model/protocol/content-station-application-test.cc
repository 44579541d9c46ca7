// SPDX-License-Identifier: GPL-2.0-only

// A script's own values in reports, and selectors that see the other stations.

#include "../../support/expectations.h"
#include "../../support/world.h"

#include "ns3/selector-factory.h"
#include "ns3/uinteger.h"

#include <gtest/gtest.h>

namespace
{

using namespace support;

using Values = std::vector<double>;

/// Notes what it is shown, and sends every item.
class WatchingSelector : public ContentSelector
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("WatchingSelector")
                                .SetParent<ContentSelector>()
                                .AddConstructor<WatchingSelector>();
        return tid;
    }

    bool SeesAllStations() const override
    {
        return true;
    }

    /// By slot and station: the first user's values there, and then at each other station.
    static inline std::map<std::pair<uint32_t, uint32_t>, std::vector<Values>> seen;

  private:
    bool ChoosesRates() const override
    {
        return true;
    }

    std::vector<Content> DoSelect(const SelectionProblem& problem) override
    {
        std::vector<Values>& values = seen[{problem.slot, problem.station}];
        values = {problem.userValues.at(0)};
        for (const SelectionProblem* other : problem.others)
        {
            EXPECT_EQ(other->slot, problem.slot);
            values.push_back(other->GetNUsers() > 0 ? other->userValues.at(0) : Values());
        }
        std::vector<Content> contents;
        for (size_t row = 0; problem.catalog && row < problem.catalog->ids.size(); ++row)
        {
            contents.push_back(problem.MakeContent(row));
        }
        return contents;
    }
};

NS_OBJECT_ENSURE_REGISTERED(WatchingSelector);

using Doors = testing::TestWithParam<std::tuple<Link, bool, std::string>>;

TEST_P(Doors, ValuesAndOtherStationsReachTheSelector)
{
    const auto& [link, hasOracle, selector] = GetParam();
    World world(link, UsersAt({0, 1}, {1, 1}), {0, 500, 1000});
    world.Place(1, 1005);
    world.helper.SetSelector(selector);
    if (hasOracle)
    {
        world.helper.EnableOracle();
    }
    world.Install();
    WatchingSelector::seen.clear();
    world.Station(1)->SetStopTime(Seconds(5));
    world.User(0)->SetReportValues({0.5, 7});
    world.RunUntil(4.7); // The slot's contents have gone out, and its reports have not
    world.User(1)->SetReportValues({-1});
    world.RunUntil(6);
    EXPECT_EQ((WatchingSelector::seen[{4, 0}]), (std::vector<Values>{{0.5, 7}, {}, {}}));
    EXPECT_EQ((WatchingSelector::seen[{5, 0}]), (std::vector<Values>{{0.5, 7}, {-1}}));
    EXPECT_EQ((WatchingSelector::seen[{5, 2}]), (std::vector<Values>{{-1}, {0.5, 7}}));
}

INSTANTIATE_TEST_SUITE_P(
    Everywhere,
    Doors,
    testing::Combine(testing::Values(Link::CELL, Link::WIFI),
                     testing::Bool(),
                     testing::Values("WatchingSelector",
                                     "fair[Inner=reach[Inner=WatchingSelector]]")));

TEST(ReportValues, GoOutOnlyWhenTheyChangeAndOnceASlot)
{
    World world(Link::CELL, UsersAt({0}, {1}));
    world.helper.SetAttribute("KeepAliveSlots", UintegerValue(1000));
    world.Install();
    std::vector<std::pair<uint32_t, Values>> reports;
    Connect<const ReportHeader&>(
        world.Station(),
        "ReportReceived",
        [&](const ReportHeader& report) { reports.emplace_back(report.slot, report.values); });
    for (const auto& [seconds, values] : std::vector<std::pair<double, Values>>{{2, {1}},
                                                                                {3.5, {1}},
                                                                                {4.99, {2}},
                                                                                {4.995, {3}},
                                                                                {7.1, {}}})
    {
        world.RunUntil(seconds);
        world.User(0)->SetReportValues(values);
    }
    world.RunUntil(9);
    EXPECT_EQ(reports, (decltype(reports){{0, {}}, {2, {1}}, {4, {2}}, {5, {3}}, {7, {}}}));
    EXPECT_TRUE(Refuses([&] { world.User(0)->SetReportValues({NAN}); }, "finite"));
    EXPECT_TRUE(Refuses([&] { world.User(0)->SetReportValues(Values(33)); }, "up to 32"));
}

TEST(Wrappers, PassOnWhatWasLeftOut)
{
    SelectionProblem problem;
    problem.AddUser({0});
    problem.catalog = std::make_shared<Catalog>(
        Catalog{UsersAt({0, 0, 0}, {}).interests, {"a", "b", "c"}, {1, 900, 1}});
    problem.rates = {8, 80};
    problem.cqis = {2};
    problem.airtime = 1;
    for (const char* description :
         {"fair[Inner=WatchingSelector]", "hold[Inner=fixed-rate[Cqi=2|Inner=WatchingSelector]]"})
    {
        const Ptr<ContentSelector> selector = CreateSelector(description);
        EXPECT_EQ(selector->Select(problem).size(), 2U);
        EXPECT_EQ(selector->GetLeftOut(), std::vector<size_t>{1}) << description;
    }
}

} // namespace
