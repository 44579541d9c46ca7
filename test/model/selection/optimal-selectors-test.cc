// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/expectations.h"
#include "../../support/random-instances.h"

#include "ns3/optimum-bound.h"
#include "ns3/round-optimal-selector.h"
#include "ns3/selector-factory.h"

#include <cmath>
#include <numeric>

namespace ns3::contentbroadcast
{

namespace
{

using reference::Choose;
using reference::Earn;
using reference::Instance;
using reference::Points;

double
BestOfGrid(const Instance& instance, const std::vector<double>& residuals)
{
    double best = 0;
    for (int i = 0; i <= 100; ++i)
    {
        for (int j = 0; j <= 100; ++j)
        {
            best = std::max(best, reference::Gain(instance, residuals, {i * 0.04, j * 0.04}));
        }
    }
    return best;
}

void
Absorb(const Instance& instance, const Point& content, std::vector<double>& residuals)
{
    for (size_t i = 0; i < residuals.size(); ++i)
    {
        residuals[i] =
            std::max(0.0, residuals[i] - reference::Match(instance, content, instance.users[i]));
    }
}

TEST(RoundOptimal, IsNoWorseThanADenseGrid)
{
    std::vector<Instance> instances = reference::PaperGrid(1);
    for (double norm : {1.5, 3.0, double{INFINITY}})
    {
        instances.push_back(reference::UniformInstance(7, 12));
        instances.back().norm = norm;
    }
    for (const Instance& instance : instances)
    {
        const auto selector = CreateObject<RoundOptimalSelector>();
        std::vector<double> residuals(instance.users.size(), 1.0);
        for (const Content& content : selector->Select(reference::ToProblem(instance)))
        {
            EXPECT_GE(reference::Gain(instance, residuals, content.point) * (1 + 1e-4),
                      BestOfGrid(instance, residuals));
            Absorb(instance, content.point, residuals);
        }
        for (double gap : selector->GetGaps())
        {
            EXPECT_LE(gap, 1.0001e-4);
        }
    }
}

TEST(RoundOptimal, OutOfBudgetBeatsEveryUsersPointAndOwnsUpToTheGap)
{
    Instance instance = reference::UniformInstance(3, 60, 19);
    instance.radius = 7;
    const auto selector =
        DynamicCast<RoundOptimalSelector>(CreateSelector("round-optimal[WorkBudget=1e6]"));
    std::vector<double> residuals(60, 1.0);
    for (const Content& content : selector->Select(reference::ToProblem(instance)))
    {
        for (const Point& user : instance.users)
        {
            EXPECT_GE(reference::Gain(instance, residuals, content.point),
                      reference::Gain(instance, residuals, user));
        }
        Absorb(instance, content.point, residuals);
    }
    ASSERT_EQ(selector->GetGaps().size(), 4U);
    EXPECT_GT(selector->GetGaps()[0], 0.01);
}

TEST(Exhaustive, EqualsBruteForce)
{
    std::vector<Instance> instances = reference::PaperGrid(2);
    for (uint64_t seed = 0; seed < 200; ++seed)
    {
        instances.push_back(reference::AwkwardInstance(seed, 9));
        if (seed % 2 == 0)
        {
            instances.back().catalog = instances.back().users;
        }
    }
    for (const Instance& instance : instances)
    {
        const double best = reference::BruteForce(instance);
        EXPECT_NEAR(Earn("exhaustive", instance), best, 2e-9 * best);
    }
}

TEST(Exhaustive, RefusesPastItsLimit)
{
    EXPECT_TRUE(
        Refuses([] { Choose("exhaustive[WorkLimit=1e7]", reference::UniformInstance(1, 2000)); },
                "WorkLimit of 10000000"));
}

TEST(PaperGrid, TheoremsHoldAndRefinedIsNearTheBound)
{
    double shares = 0;
    const std::vector<Instance> grid = reference::PaperGrid(3);
    for (const Instance& instance : grid)
    {
        const double bound = ComputeOptimumBound(reference::ToProblem(instance));
        std::map<std::string, double> reward;
        for (const char* name : {"simple",
                                 "local",
                                 "complex",
                                 "round-optimal",
                                 "exhaustive",
                                 "refined",
                                 "kmeans",
                                 "random"})
        {
            reward[name] = Earn(name, instance);
            EXPECT_LE(reward[name], bound * (1 + 1e-14)) << name;
        }
        // The bound is at least the optimum, so these are stronger than the theorems.
        const double k = instance.k;
        const auto n = static_cast<double>(instance.users.size());
        EXPECT_GE(reward["round-optimal"], (1 - std::pow(1 - 1 / k, k)) * bound);
        EXPECT_GE(std::min(reward["local"], reward["simple"]),
                  (1 - std::pow(1 - 1 / n, k)) * bound);
        EXPECT_GE(reward["refined"] * (1 + 1e-12), std::max(reward["local"], reward["complex"]));
        shares += reward["refined"] / bound;
    }
    EXPECT_GE(shares / static_cast<double>(grid.size()), 0.975);
}

TEST(Refined, FindsAPeakThatNoUserReaches)
{
    // Four users lie 0.72 from the origin, and over 1 from each other. A user's point earns 1.
    for (double norm : {1, 2})
    {
        const Instance cross{{{0.72, 0}, {-0.72, 0}, {0, 0.72}, {0, -0.72}},
                             {1, 1, 1, 1},
                             1,
                             1,
                             norm};
        EXPECT_EQ(Earn("complex", cross), 1);
        EXPECT_NEAR(Earn("refined", cross), 4 * (1 - 0.72), 1e-4);
    }
}

TEST(Refined, IsNearALongerSearch)
{
    double shares = 0;
    const std::vector<Instance> grid = reference::PaperGrid(4);
    for (const Instance& instance : grid)
    {
        const double share =
            std::min(1.0, Earn("refined", instance) / Earn("refined[Effort=5]", instance, 1));
        EXPECT_GE(share, 0.98);
        shares += share;
    }
    EXPECT_GE(shares / static_cast<double>(grid.size()), 0.999);
}

TEST(OptimumBound, IsNeverBelowASelectorOnAwkwardInstances)
{
    for (uint64_t seed = 0; seed < 60; ++seed)
    {
        Instance instance = reference::AwkwardInstance(seed, 12);
        if (seed % 2 == 0 || (instance.norm == 3 && instance.users[0].size() > 2))
        {
            instance.catalog = instance.users;
        }
        const double bound = ComputeOptimumBound(reference::ToProblem(instance));
        const double refined = Earn("refined[Effort=0.1]", instance);
        EXPECT_GE(bound * (1 + 1e-14), std::max(refined, reference::BruteForce(instance))) << seed;
        EXPECT_LE(bound, std::accumulate(instance.weights.begin(), instance.weights.end(), 0.0))
            << seed;
        EXPECT_GE(refined * (1 + 1e-12),
                  std::max(Earn("local", instance), Earn("complex", instance)))
            << seed;
    }
}

TEST(OptimumBound, IsTightForUsersFarApart)
{
    // Two contents can do no better than the two heaviest.
    EXPECT_NEAR(ComputeOptimumBound(reference::ToProblem({{{0}, {10}, {20}}, {5, 3, 1}, 2})),
                8,
                0.02);
}

} // namespace

} // namespace ns3::contentbroadcast
