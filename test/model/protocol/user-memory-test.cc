// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/protocol/user-memory.h"

#include <gtest/gtest.h>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

TEST(UserMemory, AnItemIsNewAgainFromItsForgetSlot)
{
    UserMemory memory(std::make_shared<ItemRegistry>());
    EXPECT_TRUE(memory.Receive({1, 5, 2}));
    EXPECT_FALSE(memory.Receive({1, 7, 4}));
    memory.StartSlot(5);
    EXPECT_EQ(memory.GetItems().size(), 1U);
    EXPECT_TRUE(memory.Receive({1, 8, 5}));
    memory.StartSlot(6);
    ASSERT_EQ(memory.GetItems().size(), 1U);
    EXPECT_EQ(memory.GetItems()[0].forgetSlot, 8U);
}

TEST(UserMemory, AReportHasTheLatestItemsThatFit)
{
    UserMemory memory(std::make_shared<ItemRegistry>());
    for (const uint32_t slot : {1, 2, 3})
    {
        memory.Receive({10 + slot, 100, slot});
    }
    memory.Receive({14, 5, 4});                          // Forgotten in the next slot
    const MemoryReport report = memory.Report(4, 4, 35); // Room for two items of 12 bytes
    ASSERT_EQ(report.items.size(), 2U);
    EXPECT_EQ(report.items[0].key, 13U);
    EXPECT_EQ(report.items[1].key, 12U);
    EXPECT_EQ(report.completeFrom, 2U);
    EXPECT_EQ(memory.Report(4, 4, 36).completeFrom, 0U);
}

} // namespace
