// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/protocol/station-message.h"

#include <gtest/gtest.h>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

TEST(StationMessage, TellsTheKindsApartAndKeepsNothingOfThePacketBefore)
{
    ContentHeader header;
    header.item = "map";
    header.point = {1};
    header.payloadSize = 5;
    const auto makePacket = [&](uint32_t payloadBytes) {
        const auto packet = Create<Packet>(payloadBytes);
        packet->AddHeader(header);
        return packet;
    };
    const Ptr<Packet> first = makePacket(5);
    ItemTag tag;
    tag.number = 9;
    tag.appearsS = 2.5;
    first->AddByteTag(tag);
    EXPECT_EQ(ReadStationMessage(first).kind, StationMessage::CONTENT);
    EXPECT_EQ(ReadStationMessage(first).item.number, 9U);
    EXPECT_EQ(ReadStationMessage(first).item.appearsS, 2.5);

    header.fragment = 1;
    const StationMessage& second = ReadStationMessage(makePacket(5));
    EXPECT_EQ(second.content.item, "");
    EXPECT_EQ(second.item.number, 0U);
    EXPECT_EQ(ReadStationMessage(makePacket(6)).kind, StationMessage::MALFORMED);

    const auto announcement = Create<Packet>();
    announcement->AddHeader(AnnouncementHeader());
    EXPECT_EQ(ReadStationMessage(announcement).kind, StationMessage::ANNOUNCEMENT);
}

} // namespace
