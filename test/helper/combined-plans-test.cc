// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/tracking/combined-plans.h"

#include <gtest/gtest.h>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

TEST(CombinedPlans, AUserInTwoTablesIsCappedOnce)
{
    SlotPlan plan;
    plan.problem.AddUser({0}, 4);
    plan.contents = {{{0.25}}};
    CombinedPlans plans;
    EXPECT_TRUE(plans.IsEmpty());
    EXPECT_EQ(plans.Add(plan), std::vector<double>{3});
    plan.problem.AddUser({0.25}, 2);
    EXPECT_EQ(plans.Add(plan), std::vector<double>{1 + 2});
    EXPECT_EQ(plans.SumWeights({0, 1}), 6);
    EXPECT_EQ(plans.SumWeights({0, 2}), INFINITY);
}

} // namespace
