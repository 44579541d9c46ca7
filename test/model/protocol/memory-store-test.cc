// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/protocol/memory-store.h"

#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <gtest/gtest.h>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

TEST(MemoryStore, OnlyAnAbsentUserWithTheSameIdLeavesAMemoryBehind)
{
    const auto makeUser = [](uint32_t id) {
        return CreateObjectWithAttributes<ContentUserApplication>("UserId", UintegerValue(id));
    };
    const auto first = makeUser(7);
    const auto second = makeUser(7);
    MemoryStore store(std::make_shared<ItemRegistry>());
    const auto memory = store.Claim(*first);
    EXPECT_EQ(store.FindLeftBehind(*second), nullptr);

    first->AddAbsence(Seconds(0), Seconds(1));
    EXPECT_EQ(store.FindLeftBehind(*makeUser(8)), nullptr);
    EXPECT_EQ(store.FindLeftBehind(*second), memory);
    EXPECT_EQ(store.Claim(*second), memory);
    EXPECT_NE(store.Claim(*makeUser(7)), memory); // It is the second one's now
    Simulator::Destroy();
}

} // namespace
