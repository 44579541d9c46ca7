// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/expectations.h"
#include "../../support/random-instances.h"

#include "ns3/config.h"
#include "ns3/selector-factory.h"
#include "ns3/string.h"

#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

/// Two users far apart in interest, one content, and a station at the origin. The first is the
/// heavier.
double
ChosenFor(const UserStatus& heavy)
{
    SelectionProblem problem = reference::ToProblem({{{0}, {9}}, {3, 2}, 1});
    problem.sendingTime = 0.75;
    problem.status = {heavy, {{50, 0, 0}, {}, 0.1, 1, 0}};
    return CreateSelector("reach")->Select(problem).at(0).point[0];
}

TEST(Reach, ServesTheUserWhoWillHear)
{
    EXPECT_EQ(ChosenFor({{40, 0, 0}, {0, 0, 0}, 4, 1, 0}), 0) << "still";
    EXPECT_EQ(ChosenFor({{40, 0, 0}, {-15, 0, 0}, 3, 1, 0}), 0) << "driving in";
    EXPECT_EQ(ChosenFor({{40, 0, 0}, {15, 0, 0}, 3, 1, 0}), 9) << "driving out";
    EXPECT_EQ(ChosenFor({{40, 0, 0}, {0, 0, 0}, 6, 1, 1}), 9) << "missed a keep-alive";
    EXPECT_EQ(ChosenFor({{40, 0, 0}, {0, 0, 0}, 1, 0.7, 0}), 0) << "3 * 0.7 > 2";
    EXPECT_EQ(ChosenFor({{40, 0, 0}, {0, 0, 0}, 1, 0.6, 0}), 9) << "3 * 0.6 < 2";
}

TEST(Fair, SharesSlotsInProportionToWeight)
{
    // Maximising 3 log a + log b with a + b = 1 gives a = 3/4. Alpha 0 always serves the heavier.
    const SelectionProblem problem = reference::ToProblem({{{0}, {9}}, {3, 1}, 1});
    for (const auto& [description, expected] :
         {std::pair("fair", 300), {"fair[Alpha=0]", 400}, {"fair[Alpha=16]", 207}})
    {
        const Ptr<ContentSelector> selector = CreateSelector(description);
        int heavy = 0;
        for (int slot = 0; slot < 400; ++slot)
        {
            heavy += selector->Select(problem).at(0).point[0] == 0 ? 1 : 0;
        }
        EXPECT_NEAR(heavy, expected, 6) << description;
    }
}

TEST(Reweighting, UsesTheInnerSelector)
{
    const reference::Instance instance = reference::UniformInstance(1, 30);
    EXPECT_EQ(reference::Choose("reach[Inner=fair[Inner=simple]]", instance),
              reference::Simple(instance));
}

TEST(Reweighting, RefusesAnInnerThatLeadsBackToItself)
{
    Config::SetDefault("ns3::FairSelector::Inner", StringValue("fair"));
    EXPECT_TRUE(Refuses([] { CreateSelector("fair"); }, "leads back to itself"));
    Config::Reset();
}

} // namespace

} // namespace ns3::contentbroadcast
