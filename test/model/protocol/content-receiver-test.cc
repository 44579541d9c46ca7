// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/protocol/content-receiver.h"

#include <algorithm>
#include <gtest/gtest.h>
#include <numeric>
#include <random>
#include <set>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

/// One of the three packets of a content of 111 bytes, whose point is its round.
StationMessage
MakeFragment(uint16_t round, uint16_t fragment)
{
    StationMessage message;
    message.content.slot.contents = 4;
    message.content.round = round;
    message.content.fragment = fragment;
    message.content.fragments = 3;
    message.content.payloadSize = std::array<uint16_t, 3>{1, 10, 100}.at(fragment % 3);
    if (fragment == 0)
    {
        message.content.point = {1.0 * round};
    }
    return message;
}

TEST(ContentReceiver, EachContentIsWholeOnceInAnyOrderOfPackets)
{
    std::mt19937 random(1);
    ContentReceiver receiver;
    for (int slot = 0; slot < 50; ++slot)
    {
        // Each packet comes twice.
        std::vector<uint16_t> packets(24);
        std::iota(packets.begin(), packets.end(), 0);
        std::shuffle(packets.begin(), packets.end(), random);
        std::set<uint16_t> seen;
        receiver.StartSlot();
        for (const uint16_t twice : packets)
        {
            const uint16_t packet = twice / 2;
            const uint16_t round = packet / 3;
            const auto [fault, whole] = receiver.AddPacket(MakeFragment(round, packet % 3), 1);
            const bool isNew = seen.insert(packet).second;
            const size_t arrived =
                seen.count(3 * round) + seen.count(3 * round + 1) + seen.count(3 * round + 2);
            EXPECT_EQ(fault, isNew ? std::nullopt : std::optional(DropReason::DUPLICATE));
            ASSERT_EQ(whole != nullptr, isNew && arrived == 3);
            if (whole != nullptr)
            {
                EXPECT_EQ(whole->point.at(0), round);
                EXPECT_EQ(whole->bytes, 111U);
            }
        }
    }
}

TEST(ContentReceiver, SaysWhyAPacketCannotBeUsed)
{
    ContentReceiver receiver;
    EXPECT_EQ(receiver.AddPacket(MakeFragment(0, 0), 2).fault, DropReason::WRONG_DIMENSION);
    EXPECT_EQ(receiver.AddPacket(MakeFragment(4, 0), 1).fault, DropReason::INVALID);
    EXPECT_EQ(receiver.AddPacket(MakeFragment(0, 3), 1).fault, DropReason::INVALID);
}

TEST(ContentReceiver, CountsWhatEachStationAnnouncesOnce)
{
    ContentReceiver receiver;
    SlotInfo info;
    info.contents = 1;
    EXPECT_TRUE(receiver.NoteStation(info));
    EXPECT_FALSE(receiver.NoteStation(info));
    EXPECT_TRUE(receiver.HasMissedContents());
    receiver.CountContent();
    EXPECT_FALSE(receiver.HasMissedContents());
    info.station = 1;
    EXPECT_TRUE(receiver.NoteStation(info));
    EXPECT_TRUE(receiver.HasMissedContents());
    EXPECT_EQ(receiver.GetNStationsHeard(), 2U);
}

} // namespace
