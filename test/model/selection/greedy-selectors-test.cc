// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/selection/geometry/enclosing-ball.h"
#include "../../../model/selection/kernels/instruction-set.h"
#include "../../../model/selection/search/gain-field.h"
#include "../../support/random-instances.h"

#include <cmath>
#include <cstdlib>
#include <gtest/gtest.h>

namespace ns3::contentbroadcast
{

namespace
{

using reference::Choose;
using reference::Instance;
using reference::Points;

/// The walked centres come from two different solvers of the smallest ball, so may differ by
/// rounding.
testing::AssertionResult
AreSameCentres(const Points& found, const Points& expected, double radius)
{
    if (found.size() != expected.size())
    {
        return testing::AssertionFailure() << found.size() << " contents, not " << expected.size();
    }
    for (size_t i = 0; i < found.size(); ++i)
    {
        for (size_t d = 0; d < found[i].size(); ++d)
        {
            if (std::abs(found[i][d] - expected[i][d]) >
                1e-11 * radius + 4e-16 * std::abs(expected[i][d]))
            {
                return testing::AssertionFailure()
                       << "round " << i << ": " << testing::PrintToString(found[i]) << ", not "
                       << testing::PrintToString(expected[i]);
            }
        }
    }
    return testing::AssertionSuccess();
}

class OnEachInstructionSet : public testing::TestWithParam<std::string>
{
    void SetUp() override
    {
        setenv("CONTENT_BROADCAST_SIMD", GetParam().c_str(), 1);
    }

    void TearDown() override
    {
        unsetenv("CONTENT_BROADCAST_SIMD");
    }
};

TEST_P(OnEachInstructionSet, GreedySelectorsEqualTheReferences)
{
    for (uint64_t seed = 0; seed < 700; ++seed)
    {
        SCOPED_TRACE(seed);
        const Instance instance = reference::AwkwardInstance(seed, seed % 10 == 0 ? 120 : 24);
        ASSERT_EQ(Choose("simple", instance), reference::Simple(instance));
        ASSERT_EQ(Choose("local", instance), reference::Local(instance));
        ASSERT_TRUE(AreSameCentres(Choose("complex", instance),
                                   reference::Complex(instance),
                                   instance.radius));
    }
}

TEST_P(OnEachInstructionSet, LocalEqualsTheReferenceWhereTheTreeIsDeep)
{
    for (uint64_t seed = 0; seed < 60; ++seed)
    {
        SCOPED_TRACE(seed);
        Instance instance = reference::AwkwardInstance(seed, 1500);
        instance.users.resize(
            std::min<size_t>(instance.users.size(),
                             (instance.norm == 3 ? 400 : 3000) / instance.users[0].size()));
        if (seed % 3 == 0)
        {
            instance.catalog.assign(instance.users.rbegin(),
                                    instance.users.rbegin() +
                                        static_cast<std::ptrdiff_t>(instance.users.size() / 2));
        }
        ASSERT_EQ(Choose("local", instance), reference::Local(instance));
    }
    const Instance large = reference::UniformInstance(1, 5000);
    EXPECT_EQ(Choose("local", large), reference::Local(large));
}

TEST_P(OnEachInstructionSet, TiesOnALatticeGoToTheLowestIndex)
{
    for (double norm : {1.0, 2.0, double{INFINITY}})
    {
        Instance lattice{{}, std::vector<double>(900, 1), 6, 2.5, norm};
        for (int i = 0; i < 900; ++i)
        {
            lattice.users.push_back({1e9 + i * 7 % 30, -1e9 + std::floor(i / 30.0)});
        }
        EXPECT_EQ(Choose("local", lattice), reference::Local(lattice)) << norm;
        EXPECT_TRUE(AreSameCentres(Choose("complex", lattice), reference::Complex(lattice), 1))
            << norm;
    }
}

TEST_P(OnEachInstructionSet, NoGainInABoxExceedsItsBound)
{
    for (uint64_t seed = 0; seed < 150; ++seed)
    {
        const Instance instance = reference::AwkwardInstance(seed, 400);
        const SelectionProblem problem = reference::ToProblem(instance);
        Coverage coverage(problem);
        coverage.Add(problem.interests[0]);
        GainField field(problem);
        field.SetResiduals(coverage.GetResiduals());
        const Points shares = reference::UniformInstance(seed, 8, instance.users[0].size()).users;
        for (double side : {0.001, 0.05, 0.5})
        {
            const Point& low = instance.users.back();
            Point high = low;
            for (double& value : high)
            {
                value += side * instance.radius;
            }
            const double bound = field.Bound(low.data(), high.data());
            for (Point point : shares)
            {
                // Half of the coordinates are on a face, where a wrong slope would show.
                for (size_t d = 0; d < point.size(); ++d)
                {
                    point[d] = std::min(high[d],
                                        low[d] + std::clamp(point[d] / 2 - 0.5, 0.0, 1.0) *
                                                     (high[d] - low[d]));
                }
                const double gain = coverage.GetGain(point.data());
                const GainEstimate estimate = field.Estimate(point.data());
                ASSERT_LE(gain, bound) << seed;
                ASSERT_TRUE(estimate.lower <= gain && gain <= estimate.upper) << seed;
            }
        }
    }
}

TEST_P(OnEachInstructionSet, SearchesGiveTheSameBitsAsThePortableCode)
{
    for (uint64_t seed = 0; seed < 16; ++seed)
    {
        const Instance instance = reference::AwkwardInstance(seed, 80);
        for (const char* selector : {"round-optimal[WorkBudget=200000]",
                                     "refined[Effort=0.02]",
                                     "stochastic[MinSampleSize=9]"})
        {
            setenv("CONTENT_BROADCAST_SIMD", GetParam().c_str(), 1);
            const Points chosen = Choose(selector, instance);
            setenv("CONTENT_BROADCAST_SIMD", "portable", 1);
            ASSERT_EQ(chosen, Choose(selector, instance)) << selector << " " << seed;
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Simd,
                         OnEachInstructionSet,
                         testing::ValuesIn(ListInstructionSets()),
                         [](const auto& set) { return set.param; });

TEST(GreedySelectors, TieWithinOnePartInABillion)
{
    for (const char* selector : {"simple", "local", "complex"})
    {
        EXPECT_EQ(Choose(selector, {{{0}, {5}}, {1, 1 + 0.9e-9}, 1}), Points{{0}}) << selector;
        EXPECT_EQ(Choose(selector, {{{0}, {5}}, {1, 1 + 1.1e-9}, 1}), Points{{5}}) << selector;
        // So near the edge that the fast estimates cannot decide.
        for (int step = -4; step <= 4; ++step)
        {
            const Instance edge{{{0}, {5}}, {1 - 1e-9 + step * 0x1p-53, 1}, 1};
            EXPECT_EQ(Choose(selector, edge), Points{{step < 0 ? 5.0 : 0.0}}) << selector << step;
        }
    }
}

TEST(GreedySelectors, ComplexFindsACentreThatNoUserHas)
{
    // From a corner of an equilateral triangle the walk takes in the other two, and ends at its
    // middle.
    const Instance triangle{{{0, 0}, {0.6, 0}, {0.3, 0.3 * std::sqrt(3.0)}}, {1, 1, 1}, 1};
    EXPECT_NEAR(reference::Earn("local", triangle), 1.8, 1e-12);
    EXPECT_NEAR(reference::Earn("complex", triangle), 3 - 0.6 * std::sqrt(3.0), 1e-12);
}

TEST(EnclosingBall, EqualsWelzlsAlgorithm)
{
    for (uint64_t seed = 0; seed < 1500; ++seed)
    {
        const Instance instance = reference::AwkwardInstance(seed, 12);
        EnclosingBall ball(instance.users[0].size(), std::ldexp(1.0, -std::ilogb(instance.radius)));
        ball.Reset(instance.users[0].data());
        for (size_t i = 1; i < instance.users.size(); ++i)
        {
            ball.Add(instance.users[i].data());
        }
        // The centre of points that are almost on one sphere is fixed only to about the root of the
        // rounding.
        ASSERT_TRUE(AreSameCentres({ball.GetCentre()},
                                   {reference::EnclosingBallCentre(instance.users)},
                                   1e5 * instance.radius))
            << seed;
    }
}

} // namespace

} // namespace ns3::contentbroadcast
