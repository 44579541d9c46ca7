// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/expectations.h"
#include "../../support/random-instances.h"
#include "../../support/world.h"

#include "ns3/content-reward.h"
#include "ns3/double.h"
#include "ns3/optimum-bound.h"
#include "ns3/pointer.h"
#include "ns3/selector-factory.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>
#include <gtest/gtest.h>
#include <numeric>

namespace
{

using namespace support;

class EachReward : public testing::TestWithParam<std::tuple<std::string, std::string>>
{
  protected:
    // The rewards and the greedy choice, written as plainly as they can be.
    static double Match(const reference::Instance& instance, const Point& c, const Point& x)
    {
        const std::string& name = std::get<0>(GetParam());
        const auto dot = [](const Point& a, const Point& b) {
            return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
        };
        double squares = 0;
        for (size_t d = 0; d < c.size(); ++d)
        {
            squares += (c[d] - x[d]) * (c[d] - x[d]);
        }
        const double d = std::sqrt(squares);
        const double r = instance.radius;
        if (name == "cosine")
        {
            const double lengths = std::sqrt(dot(c, c) * dot(x, x));
            return lengths == 0 ? 0 : std::clamp(1 - (1 - dot(c, x) / lengths) / r, 0.0, 1.0);
        }
        return name == "linear" ? std::max(0.0, 1 - d / r)
               : name == "step" ? (d <= r ? 1 : 0)
                                : std::exp(-squares / (2 * r * r));
    }

    static double Earn(const reference::Instance& instance, const reference::Points& contents)
    {
        const std::string& name = std::get<1>(GetParam());
        double reward = 0;
        for (size_t i = 0; i < instance.users.size(); ++i)
        {
            double s = 0;
            for (const Point& content : contents)
            {
                const double m = Match(instance, content, instance.users[i]);
                s = name == "sum"    ? std::min(1.0, s + m)
                    : name == "best" ? std::max(s, m)
                                     : 1 - (1 - s) * (1 - m);
            }
            reward += instance.weights[i] * s;
        }
        return reward;
    }

    static reference::Points Greedy(const reference::Instance& instance)
    {
        reference::Points open = instance.catalog.empty() ? instance.users : instance.catalog;
        reference::Points chosen;
        while (chosen.size() < instance.k && !open.empty())
        {
            std::vector<double> gains;
            const double before = Earn(instance, chosen);
            for (const Point& candidate : open)
            {
                chosen.push_back(candidate);
                gains.push_back(Earn(instance, chosen) - before);
                chosen.pop_back();
            }
            const double best = *std::max_element(gains.begin(), gains.end());
            if (best < 1e-12)
            {
                break;
            }
            const auto first =
                std::find_if(gains.begin(),
                             gains.end(),
                             [&](double gain) { return gain >= (1 - 1e-9) * best; }) -
                gains.begin();
            chosen.push_back(open[first]);
            if (!instance.catalog.empty())
            {
                open.erase(open.begin() + first);
            }
        }
        return chosen;
    }

    static reference::Instance MakeInstance(uint64_t seed, size_t users)
    {
        reference::Instance instance = reference::UniformInstance(seed, users, 2 + seed % 5);
        instance.users[0].assign(instance.users[0].size(), 0);
        instance.radius = std::get<0>(GetParam()) == "cosine" ? 0.1 : 1.5;
        instance.catalog = seed % 3 == 0
                               ? reference::UniformInstance(seed + 99, 9, 2 + seed % 5).users
                               : reference::Points();
        return instance;
    }

    static SelectionProblem ToProblem(const reference::Instance& instance)
    {
        SelectionProblem problem = reference::ToProblem(instance);
        problem.match = CreateMatch(std::get<0>(GetParam()));
        problem.combination = CreateCombination(std::get<1>(GetParam()));
        return problem;
    }

    static reference::Points Choose(const std::string& name, const reference::Instance& instance)
    {
        const auto selector = CreateSelector(name);
        selector->AssignStreams(0);
        reference::Points points;
        for (const Content& content : selector->Select(ToProblem(instance)))
        {
            points.push_back(content.point);
        }
        return points;
    }
};

TEST_P(EachReward, LocalEqualsAPlainGreedy)
{
    for (uint64_t seed = 1; seed <= 15; ++seed)
    {
        const reference::Instance instance = MakeInstance(seed, 10 + 4 * seed);
        EXPECT_EQ(Choose("local", instance), Greedy(instance)) << "seed " << seed;
    }
}

TEST_P(EachReward, TheOtherSelectorsWorkOrRefuse)
{
    for (uint64_t seed = 1; seed <= 6; ++seed)
    {
        reference::Instance instance = MakeInstance(seed, 9);
        instance.k = 2;
        const reference::Points& candidates =
            instance.catalog.empty() ? instance.users : instance.catalog;
        double best = 0;
        for (size_t a = 0; a < candidates.size(); ++a)
        {
            for (size_t b = instance.catalog.empty() ? a : a + 1; b < candidates.size(); ++b)
            {
                best = std::max(best, Earn(instance, {candidates[a], candidates[b]}));
            }
        }
        const double local = Earn(instance, Greedy(instance));
        EXPECT_NEAR(Earn(instance, Choose("exhaustive", instance)), best, 1e-7);
        EXPECT_GE(Earn(instance, Choose("refined", instance)), local - 1e-7);
        for (const char* same : {"stochastic", "reach", "fair"})
        {
            EXPECT_NEAR(Earn(instance, Choose(same, instance)), local, 1e-7) << same;
        }
        for (const char* other : {"simple", "random"})
        {
            EXPECT_EQ(Earn(instance, Choose(other, instance)) > 0, local > 0) << other;
        }
        EXPECT_LE(Choose("kmeans", instance).size(), 2U);
        if (GetParam() != std::tuple("linear", "sum"))
        {
            EXPECT_TRUE(Refuses([&] { Choose("complex", instance); }, "only for the match linear"));
            EXPECT_TRUE(
                Refuses([&] { Choose("fair[Inner=round-optimal]", instance); }, "round-optimal"));
            EXPECT_TRUE(Refuses([&] { ComputeOptimumBound(ToProblem(instance)); }, "the bound"));
        }
    }
}

TEST_P(EachReward, StillUsersEarnThePlan)
{
    const reference::Instance instance = MakeInstance(5, 20);
    const SelectionProblem problem = ToProblem(instance);
    World world(Link::CELL, {problem.interests, problem.weights, {}, {}});
    world.helper.SetReward(std::get<0>(GetParam()), std::get<1>(GetParam()));
    world.helper.SetAttribute("Radius", DoubleValue(instance.radius));
    world.RunUntil(3);
    const SlotRewards& rewards = world.slots[2].rewards;
    for (const double reward : {rewards.planned,
                                rewards.delivered,
                                rewards.lossless,
                                rewards.hindsight,
                                rewards.baseline})
    {
        EXPECT_NEAR(reward, Earn(instance, Greedy(instance)), 1e-9);
    }
}

INSTANTIATE_TEST_SUITE_P(Rewards,
                         EachReward,
                         testing::Combine(testing::Values("linear", "step", "gaussian", "cosine"),
                                          testing::Values("sum", "best", "independent")));

/// User i likes the item whose id is i, and half likes "all". Every point is the same.
class IdMatch : public ContentMatch
{
    double DoMatch(const MatchQuery& query) const override
    {
        return query.item == std::to_string(query.user) ? 1 : query.item == "all" ? 0.5 : 0;
    }
};

TEST(OwnRewards, AMatchSeesTheUserAndTheItemEverywhere)
{
    for (const char* selector :
         {"local", "exhaustive", "refined", "stochastic", "reach", "fair[Alpha=0]", "simple"})
    {
        World world(Link::CELL, UsersAt({0, 0, 0}, {2, 4, 5}));
        world.helper.SetCatalog(std::make_shared<Catalog>(
            Catalog{UsersAt({0, 0, 0, 0}, {}).interests, {"0", "1", "2", "all"}}));
        world.helper.SetAttribute("Match", PointerValue(CreateObject<IdMatch>()));
        world.helper.SetAttribute("K", UintegerValue(2));
        world.helper.SetSelector(selector);
        world.RunUntil(2);
        // Greedy takes "all" for 5.5 and "2" for 2.5; "2" and "1" would earn 9.
        const bool isGreedy =
            std::string("exhaustive refined simple").find(selector) == std::string::npos;
        EXPECT_EQ(world.slots[1].rewards.planned, isGreedy ? 8 : 9) << selector;
        EXPECT_EQ(world.slots[1].rewards.delivered, isGreedy ? 8 : 9) << selector;
        EXPECT_EQ(world.slots[1].rewards.baseline, 8) << selector;
    }
}

class WildMatch : public ContentMatch
{
    double DoMatch(const MatchQuery& /* query */) const override
    {
        return 5;
    }
};

TEST(OwnRewards, MistakesAreRefused)
{
    SelectionProblem problem;
    problem.AddUser({1});
    problem.match = CreateObject<WildMatch>();
    EXPECT_TRUE(Refuses([&] { CreateSelector("local")->Select(problem); }, "a match of 5"));
    EXPECT_TRUE(Refuses([&] { CreateMatch("cosinus"); }, "linear, step, gaussian, cosine"));

    const RunThatThrows leak;
    World world(Link::CELL, UsersAt({0}, {1}));
    world.helper.InstallStations(world.stations);
    world.helper.SetReward("step");
    world.helper.InstallUsers(world.users);
    world.Track();
    EXPECT_TRUE(Refuses([&] { world.RunUntil(1); }, "the same Match"));
}

} // namespace
