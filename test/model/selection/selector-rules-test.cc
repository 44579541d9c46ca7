// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/expectations.h"
#include "../../support/random-instances.h"

#include "ns3/content-reward.h"
#include "ns3/selector-factory.h"

#include <cmath>
#include <set>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

using reference::Choose;
using reference::Instance;
using reference::Points;

class EverySelector : public testing::TestWithParam<std::string>
{
};

TEST_P(EverySelector, SendsNothingWhereNothingCanBeGained)
{
    EXPECT_EQ(Choose(GetParam(), {}), Points());
    EXPECT_EQ(Choose(GetParam(), {{{0}, {1}}, {0, 0}}), Points());
    EXPECT_EQ(Choose(GetParam(), {{{0}, {1}}, {1, 1}, 4, 1, 2, {{50}, {60}}}), Points());
}

TEST_P(EverySelector, StopsWhenAllAreSatisfied)
{
    const Instance apart{{{0, 0}, {9, 9}}, {1, 2}, 10};
    EXPECT_EQ(Choose(GetParam(), apart).size(), 2U);
    EXPECT_EQ(reference::Earn(GetParam(), apart), 3);
}

TEST_P(EverySelector, ChoosesDistinctAvailableItemsThatEachGain)
{
    for (uint64_t seed = 0; seed < 10; ++seed)
    {
        Instance instance = reference::UniformInstance(seed, 25);
        instance.catalog = reference::UniformInstance(seed + 100, 14).users;
        SelectionProblem problem = reference::ToProblem(instance);
        problem.withheld.resize(14);
        std::fill_n(problem.withheld.begin(), 5, true);
        const std::vector<Content> contents = CreateSelector(GetParam())->Select(problem);
        ASSERT_GE(contents.size(), 3U);
        std::set<size_t> items;
        Coverage coverage(problem);
        for (const Content& content : contents)
        {
            ASSERT_GE(content.item.value_or(0), 5U);
            EXPECT_TRUE(items.insert(*content.item).second);
            EXPECT_EQ(content.point, instance.catalog[*content.item]);
            EXPECT_GT(coverage.Add(content.point.data()), 0);
        }
    }
}

TEST_P(EverySelector, RepeatsItselfOnTheSameStream)
{
    const Instance instance = reference::UniformInstance(5, 20);
    EXPECT_EQ(Choose(GetParam(), instance, 7), Choose(GetParam(), instance, 7));
}

INSTANTIATE_TEST_SUITE_P(Rules,
                         EverySelector,
                         testing::Values("simple",
                                         "local",
                                         "complex",
                                         "round-optimal",
                                         "exhaustive",
                                         "refined",
                                         "stochastic",
                                         "random",
                                         "kmeans",
                                         "reach",
                                         "fair"));

TEST(Simple, PassesOverAUserWhomNoItemReaches)
{
    EXPECT_EQ(Choose("simple", {{{0}, {9}}, {5, 1}, 1, 1, 2, {{8.2}, {8.5}}}), Points{{8.5}});
}

TEST(KMeans, FindsTheWeightedMeans)
{
    for (int64_t stream = 0; stream < 10; ++stream)
    {
        EXPECT_EQ(Choose("kmeans", {{{0}, {1}, {1000}, {1000.5}}, {3, 1, 1, 1}, 2}, stream),
                  (Points{{0.25}, {1000.25}}));
    }
}

TEST(Random, DrawsEachUserEqually)
{
    std::vector<int> counts(4);
    for (int64_t stream = 0; stream < 2000; ++stream)
    {
        ++counts[static_cast<size_t>(
            Choose("random", {{{0}, {1}, {2}, {3}}, {1, 9, 1, 1}, 1}, stream)[0][0])];
    }
    for (int count : counts)
    {
        EXPECT_NEAR(count, 500, 80); // Four standard deviations
    }
}

TEST(Stochastic, IsLocalWithAFullSampleAndNearItOtherwise)
{
    const Instance instance = reference::UniformInstance(1, 1000);
    EXPECT_EQ(Choose("stochastic[Epsilon=0.001]", instance), reference::Local(instance));
    EXPECT_NE(Choose("stochastic[Epsilon=0.8,MinSampleSize=1]", instance),
              reference::Local(instance));
    EXPECT_GT(reference::Earn("stochastic[Epsilon=0.8,MinSampleSize=1]", instance),
              0.9 * reference::Earn("local", instance));
}

/// Breaks the rule that k picks.
class FaultySelector : public ContentSelector
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("FaultySelector").SetParent<ContentSelector>().AddConstructor<FaultySelector>();
        return tid;
    }

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override
    {
        const std::vector<Content> choices[] = {{{{0}}, {{1}}}, {{{0, 0}}}, {{{NAN}}}, {{{0}, 0}}};
        return choices[problem.k - 1];
    }
};

NS_OBJECT_ENSURE_REGISTERED(FaultySelector);

TEST(ContentSelector, FindsAScriptsSelectorAndChecksItsChoice)
{
    uint32_t k = 0;
    for (const char* fault :
         {"more than k", "wrong dimension", "not finite", "not in the catalogue"})
    {
        EXPECT_TRUE(Refuses([&] { Choose("FaultySelector", {{{0}}, {1}, ++k}); }, fault));
    }
}

TEST(SelectorFactory, ReadsLabelsAndNestedAttributes)
{
    const auto list = ParseSelectorList(
        "local, a b = reach[Inner=refined[Effort=2,ComplexStartLimit=4.0]|MinChance=0] "
        ",fair[Alpha=2]");
    ASSERT_EQ(list.size(), 3U);
    EXPECT_EQ(list[1].label, "a b");
    EXPECT_EQ(list[1].description,
              "reach[Inner=refined[Effort=2,ComplexStartLimit=4.0]|MinChance=0]");
    EXPECT_EQ(list[2].label, "fair[Alpha=2]");
}

TEST(SelectorFactory, RefusesMistakesClearly)
{
    const std::pair<const char*, const char*> cases[] = {
        {"best", "known ones are simple, local, complex"},
        {"ns3::Node", "unknown selector"},
        {"", "unknown selector"},
        {"local,local", "repeated"},
        {"fair[Alpha=2", "brackets"},
        {"fair[Alpha=2x]", "cannot be '2x'"},
        {"fair[Alpha=-1]", "cannot be '-1'"},
        {"fair[Window=-1]", "cannot be '-1'"},
        {"fair[Beta=1]", "Inner, Alpha, Window"},
        {"reach[Inner=nope]", "unknown selector 'nope'"}};
    for (const auto& mistake : cases)
    {
        EXPECT_TRUE(Refuses([&] { ParseSelectorList(mistake.first); }, mistake.second));
    }
}

} // namespace

} // namespace ns3::contentbroadcast
