// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/selection/kernels/instruction-set.h"
#include "../../../model/selection/search/dense-filter.h"
#include "../../../model/selection/search/gain-field.h"
#include "../../support/random-instances.h"

#include "ns3/selector-factory.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <gtest/gtest.h>
#include <numeric>
#include <random>

namespace
{

using namespace ns3::contentbroadcast;

/// Runs a check under each instruction set that this CPU has.
template <typename Check>
void
ForEachInstructionSet(Check check)
{
    for (const std::string& set : ListInstructionSets())
    {
        SCOPED_TRACE(set);
        setenv("CONTENT_BROADCAST_SIMD", set.c_str(), 1);
        check();
    }
    unsetenv("CONTENT_BROADCAST_SIMD");
}

/// Clusters, with copies, a zero vector, and weights and scales far apart.
SelectionProblem
MakeEmbeddings(uint64_t seed)
{
    const size_t dimensions = std::vector<size_t>{3, 19, 33}[seed % 3];
    const bool isCosine = seed % 2 == 0;
    const double scale = seed % 5 == 0 ? 1e-150 : 1;
    reference::Instance instance =
        reference::ClusteredInstance(seed, seed % 36 < 2 ? 450 : 90, dimensions);
    for (size_t i = 0; i < instance.users.size(); ++i)
    {
        for (double& x : instance.users[i])
        {
            x = i == 5 ? 0 : (x - 2) * scale;
        }
        instance.users[i] = instance.users[i % 7 == 6 ? i / 2 : i];
        instance.weights[i] =
            i % 11 == 0 ? 0 : std::pow(instance.weights[i], seed % 4 == 3 ? 60 : 1);
    }
    instance.radius = seed >= 36 ? 0.5 * std::sqrt(dimensions) * scale
                      : isCosine ? 0.7
                                 : 1.5 * std::sqrt(dimensions) * scale;
    instance.k = 6;
    if (seed % 7 > 3)
    {
        instance.catalog.assign(instance.users.rbegin(), instance.users.rbegin() + 41);
    }
    SelectionProblem problem = reference::ToProblem(instance);
    problem.match = CreateMatch(seed < 36 ? (isCosine ? "cosine" : "linear")
                                          : (isCosine ? "step" : "gaussian"));
    problem.combination =
        CreateCombination(std::vector{"sum", "best", "independent"}[seed / 6 % 3]);
    return problem;
}

TEST(DenseFilter, BoundsEveryGainCloselyAndLeavesTheChoiceToThePlainLoop)
{
    for (uint64_t seed = 0; seed < 72; ++seed)
    {
        const SelectionProblem problem = MakeEmbeddings(seed);
        const PointSet& candidates = problem.GetCandidates();
        std::vector<std::vector<double>> gains;
        std::vector<std::vector<double>> residuals;
        std::vector<Point> plain;
        Coverage coverage(problem);
        std::vector<bool> isSent(candidates.GetN());
        while (plain.size() < problem.k)
        {
            residuals.push_back(coverage.GetResiduals());
            std::vector<double>& round = gains.emplace_back();
            for (size_t i = 0; i < candidates.GetN(); ++i)
            {
                round.push_back(isSent[i] ? 0 : coverage.GetGain(candidates[i]));
            }
            const double best = *std::max_element(round.begin(), round.end());
            const size_t winner =
                std::find_if(round.begin(),
                             round.end(),
                             [&](double gain) { return gain >= TIE_FACTOR * best; }) -
                round.begin();
            plain.push_back(candidates.Get(winner));
            coverage.Add(candidates[winner]);
            isSent[winner] = problem.catalog != nullptr;
        }
        ForEachInstructionSet([&] {
            DenseFilter filter(problem);
            ASSERT_TRUE(filter.IsSharp());
            std::vector<double> bounds = filter.BoundAll();
            EXPECT_LT(*std::max_element(bounds.begin(), bounds.end()),
                      (seed < 36 ? 1.01 : 1.3) *
                          *std::max_element(gains[0].begin(), gains[0].end()))
                << seed;
            std::vector<uint32_t> all(bounds.size());
            std::iota(all.begin(), all.end(), 0);
            const std::vector<Content> chosen = CreateSelector("local")->Select(problem);
            for (size_t round = 0; round < problem.k; ++round)
            {
                filter.Follow(residuals[round]);
                filter.Tighten(all, bounds);
                EXPECT_TRUE(std::equal(bounds.begin(),
                                       bounds.end(),
                                       gains[round].begin(),
                                       std::greater_equal<>()))
                    << seed;
                EXPECT_EQ(chosen.at(round).point, plain[round]) << seed;
            }
        });
    }
}

/// 1 / (1 + d), halved for the item "0". It counts its calls.
class Hyperbola : public ContentMatch
{
  public:
    std::optional<double> GetCeiling(double distance) const override
    {
        return hasCeiling ? std::optional(1 / (1 + distance)) : std::nullopt;
    }

    bool hasCeiling{false};
    mutable size_t calls{0};

  private:
    double DoMatch(const MatchQuery& query) const override
    {
        ++calls;
        return (query.item == "0" ? 0.5 : 1) / (1 + query.GetDistance());
    }
};

TEST(DenseFilter, AScriptsCeilingSavesCallsAndChangesNoChoice)
{
    reference::Instance instance = reference::ClusteredInstance(1, 300, 5);
    instance.catalog = instance.users;
    SelectionProblem problem = reference::ToProblem(instance);
    const auto match = ns3::CreateObject<Hyperbola>();
    problem.match = match;
    const std::vector<Content> plain = CreateSelector("local")->Select(problem);
    const size_t plainCalls = std::exchange(match->calls, 0);
    match->hasCeiling = true;
    std::vector<double> progress;
    const auto selector = CreateSelector("fair");
    selector->TraceConnectWithoutContext("Progress", ns3::Callback<void, double>([&](double share) {
                                             progress.push_back(share);
                                         }));
    const std::vector<Content> fast = selector->Select(problem);
    ASSERT_EQ(fast.size(), 4U);
    for (size_t round = 0; round < fast.size(); ++round)
    {
        EXPECT_EQ(fast[round].item, plain.at(round).item);
    }
    EXPECT_LT(3 * match->calls, plainCalls);
    EXPECT_EQ(progress, (std::vector{0.25, 0.5, 0.75, 1.0}));
}

TEST(RoughKernels, NeverFallBelowAGain)
{
    for (uint64_t seed = 0; seed < 6; ++seed)
    {
        reference::Instance instance = seed % 2 == 0 ? reference::UniformInstance(seed, 5000)
                                                     : reference::ClusteredInstance(seed, 5000);
        instance.radius = 0.4 + 0.5 * static_cast<double>(seed);
        const SelectionProblem problem = reference::ToProblem(instance);
        Coverage coverage(problem);
        for (size_t i = 0; i < seed / 2; ++i)
        {
            coverage.Add(problem.interests[i]);
        }
        ForEachInstructionSet([&] {
            GainField field(problem);
            ASSERT_TRUE(field.CanBeRough());
            field.SetResiduals(coverage.GetResiduals());
            for (uint32_t i = 0; i < 40; ++i)
            {
                const Point& low = instance.users[i];
                const double side = i % 4 == 0 ? 0 : std::pow(0.3, i % 4);
                const Point high{low[0] + side, low[1] + side / 2};
                const double bound = field.RoughBound(low.data(), high.data(), 0.01 * (i % 5));
                for (const Point& corner :
                     {high, Point{low[0], high[1]}, Point{low[0] + side / 2, low[1]}})
                {
                    EXPECT_GE(bound, reference::Gain(instance, coverage.GetResiduals(), corner));
                }
                const double gain = reference::Gain(instance, coverage.GetResiduals(), low);
                std::vector<Contender> rough;
                field.Estimate(problem.interests, &i, 1, rough, true);
                EXPECT_TRUE(rough[0].gain.lower <= gain && gain <= rough[0].gain.upper);
                EXPECT_LT(rough[0].gain.upper - rough[0].gain.lower, 2);
            }
        });
    }
}

TEST(RoughKernels, LeaveTheChoiceInThePlaneToThePlainLoop)
{
    for (uint64_t seed = 0; seed < 2; ++seed)
    {
        reference::Instance instance = reference::UniformInstance(seed, 2100);
        instance.radius = seed == 0 ? 1 : 2.5;
        instance.k = 3;
        const reference::Points plain = reference::Local(instance);
        ForEachInstructionSet([&] { EXPECT_EQ(reference::Choose("local", instance), plain); });
    }
}

} // namespace
