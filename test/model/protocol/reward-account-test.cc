// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/protocol/reward-account.h"

#include "ns3/double.h"

#include <gtest/gtest.h>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

TEST(RewardAccount, EarnsAgainstTheFirstInterestOfAnInstantUpToTheWeight)
{
    const auto model = CreateObjectWithAttributes<ConstantInterestModel>("Weight", DoubleValue(4));
    model->SetInterest({0});
    RewardAccount account;
    AssembledContent content;
    content.point = {0.25};
    EXPECT_FALSE(account.CanEarn(content));
    account.FreezeInterest(*model, Seconds(1));
    model->SetInterest({9});
    account.FreezeInterest(*model, Seconds(1));
    ASSERT_TRUE(account.CanEarn(content));

    const RewardRule rule(1, 1, 2, nullptr, nullptr);
    EXPECT_EQ(account.Earn(rule, content, 0, false), 0);
    EXPECT_EQ(account.Earn(rule, content, 0, true), 3);
    EXPECT_EQ(account.Earn(rule, content, 0, true), 1);
    EXPECT_EQ(account.GetSlotReward(), 4);

    account.StartSlot();
    content.itemId = "old";
    content.worth = 0.5;
    EXPECT_EQ(account.Earn(rule, content, 0, true), 1.5);
    EXPECT_EQ(account.GetTotalReward(), 5.5);
    account.Stop();
    EXPECT_FALSE(account.CanEarn(content));
}

} // namespace
