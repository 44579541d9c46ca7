// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/expectations.h"
#include "../../support/random-instances.h"

#include "ns3/content-reward.h"

#include <cmath>
#include <numeric>

namespace ns3::contentbroadcast
{

namespace
{

double
Match(const Point& content, const Point& user, double radius, double norm)
{
    return InterestMetric(user.size(), radius, norm).Match(content.data(), user.data());
}

TEST(Reward, MatchFollowsTheNorm)
{
    EXPECT_DOUBLE_EQ(Match({0, 0}, {3, 4}, 10, 2), 0.5);
    EXPECT_DOUBLE_EQ(Match({0, 0}, {3, 4}, 10, 1), 0.3);
    EXPECT_DOUBLE_EQ(Match({0, 0}, {3, 4}, 10, INFINITY), 0.6);
    EXPECT_DOUBLE_EQ(Match({0, 0, 0}, {3, 4, 5}, 12, 3), 0.5); // 27 + 64 + 125 = 6^3
    EXPECT_EQ(Match({0, 0}, {0.6, 0.6}, 1, 1), 0) << "the 1-norm's ball is a diamond";
    EXPECT_EQ(Match({0}, {49}, 49, 2), 0);
}

TEST(Reward, MatchSurvivesExtremeScalesAndPowers)
{
    EXPECT_DOUBLE_EQ(Match({0, 0}, {3e-250, 4e-250}, 1e-249, 2), 0.5);
    EXPECT_DOUBLE_EQ(Match({0, 0}, {3e250, 4e250}, 1e251, 2), 0.5);
    EXPECT_DOUBLE_EQ(Match({0, 0}, {0.05, 0.1}, 1, 5000), 0.9);
}

TEST(Reward, IsCappedForEachUser)
{
    const SelectionProblem problem = reference::ToProblem({{{0}, {1}}, {2, 3}, 4, 2, 2});
    Coverage coverage(problem);
    const Point content{0.5}; // Matches both by 0.75
    EXPECT_EQ(coverage.Add(content.data()), 3.75);
    EXPECT_EQ(coverage.Add(content.data()), 1.25);
    EXPECT_EQ(coverage.Add(content.data()), 0);
    EXPECT_EQ(coverage.GetReward(), 5);
}

TEST(Reward, IsMonotoneSubmodularCappedAndEqualsTheReference)
{
    for (uint64_t seed = 0; seed < 300; ++seed)
    {
        SCOPED_TRACE(seed);
        const reference::Instance instance = reference::AwkwardInstance(seed, 20);
        const SelectionProblem problem = reference::ToProblem(instance);
        const double total = std::accumulate(instance.weights.begin(), instance.weights.end(), 0.0);
        const Point& probe = instance.users.back();
        Coverage coverage(problem);
        for (const Point& content : instance.users)
        {
            const double reward = coverage.GetReward();
            const double probeGain = coverage.GetGain(probe.data());
            const double gain = coverage.Add(content.data());
            ASSERT_GE(coverage.GetReward(), reward);
            ASSERT_NEAR(coverage.GetReward(), reward + gain, 1e-12 * total);
            ASSERT_LE(coverage.GetGain(probe.data()), probeGain);
            ASSERT_LE(coverage.GetReward(), total);
        }
        ASSERT_NEAR(coverage.GetReward(),
                    reference::Reward(instance, instance.users),
                    1e-12 * total);
    }
}

TEST(SelectionProblem, RefusesValuesOutOfRange)
{
    const auto refuses = [](const reference::Instance& instance, const char* cause) {
        return Refuses([&] { reference::ToProblem(instance).Validate(); }, cause);
    };
    EXPECT_TRUE(refuses({{{0}}, {1}, 0, 1, 2}, "k must"));
    EXPECT_TRUE(refuses({{{0}}, {1}, 1, 0, 2}, "radius"));
    EXPECT_TRUE(refuses({{{0}}, {1}, 1, 1, 0.5}, "norm"));
    EXPECT_TRUE(refuses({{{0}}, {-1}}, "weight"));
    EXPECT_TRUE(refuses({{{NAN}}, {1}}, "coordinate"));
    EXPECT_TRUE(refuses({{{0}, {0, 1}}, {1, 1}}, "dimensions"));
    EXPECT_TRUE(refuses({{{0}}, {1}, 1, 1, 2, {{0, 1}}}, "catalogue"));
}

} // namespace

} // namespace ns3::contentbroadcast
