// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/protocol/report-builder.h"

#include <gtest/gtest.h>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

ReportHeader
BuildFrom(ReportBuilder& builder, const UserMemory* memory = nullptr, uint32_t frameBytes = 1500)
{
    const auto interest = CreateObject<ConstantInterestModel>();
    interest->SetInterest({3});
    return builder.Build(
        {1, 2, 5, 5, 4, 4, 1, std::nullopt, *interest, nullptr, memory, frameBytes});
}

TEST(ReportBuilder, SendsEachOfTheLatestGainsOnceAndTheValuesEveryTime)
{
    ReportBuilder builder;
    builder.SetValues({7});
    for (uint16_t round = 0; round < 70; ++round)
    {
        EXPECT_EQ(builder.IsFeedbackDue(), round >= 32);
        builder.AddFeedback({5, round, 1});
    }
    const ReportHeader first = BuildFrom(builder);
    ASSERT_EQ(first.feedback.size(), 64U);
    EXPECT_EQ(first.feedback.front().round, 6);
    const ReportHeader second = BuildFrom(builder);
    EXPECT_TRUE(second.feedback.empty());
    EXPECT_EQ(second.values, std::vector<double>{7});
}

TEST(ReportBuilder, TheMemoryFillsWhatIsLeftOfTheFrame)
{
    UserMemory memory(std::make_shared<ItemRegistry>());
    for (uint64_t key = 0; key < 10; ++key)
    {
        memory.Receive({key, 100, 1});
    }
    // The fixed fields take 94 bytes with one dimension, the list's head 5, and each item 12.
    ReportBuilder builder;
    EXPECT_EQ(BuildFrom(builder, &memory, 135).GetSerializedSize(), 135U);
    EXPECT_EQ(BuildFrom(builder, &memory, 134).GetSerializedSize(), 123U);
    EXPECT_EQ(BuildFrom(builder, &memory, 50).GetSerializedSize(), 99U);
}

} // namespace
