// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/tracking/bound-cache.h"

#include <gtest/gtest.h>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

TEST(BoundCache, AChangedProblemGetsANewBound)
{
    // The users are far apart, so each content satisfies one.
    SelectionProblem problem;
    problem.k = 1;
    problem.AddUser({0}, 4);
    problem.AddUser({10}, 2);
    BoundCache bounds;
    EXPECT_NEAR(bounds.GetBound(problem), 4, 0.05);
    EXPECT_NEAR(bounds.GetBound(problem), 4, 0.05);
    problem.weights[1] = 8;
    EXPECT_NEAR(bounds.GetBound(problem), 8, 0.1);
    problem.k = 2;
    EXPECT_NEAR(bounds.GetBound(problem), 12, 0.1);
}

} // namespace
