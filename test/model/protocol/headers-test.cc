// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/content-headers.h"
#include "ns3/packet.h"

#include <array>
#include <cmath>
#include <fstream>
#include <gtest/gtest.h>
#include <iomanip>
#include <sstream>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

/// Checks the bytes against the documented format, and that they read back whole but not cut short.
template <typename Message>
void
ExpectWire(const Message& message, const std::string& spacedHex, const std::string& printed)
{
    Packet packet;
    packet.AddHeader(message);
    std::vector<uint8_t> bytes(packet.GetSize());
    packet.CopyData(bytes.data(), bytes.size());
    std::ostringstream hex;
    for (int byte : bytes)
    {
        hex << std::hex << std::setw(2) << std::setfill('0') << byte;
    }
    std::string expected = spacedHex;
    expected.erase(std::remove(expected.begin(), expected.end(), ' '), expected.end());
    EXPECT_EQ(hex.str(), expected);

    Message read;
    for (uint32_t size = 1; size < bytes.size(); ++size)
    {
        EXPECT_EQ(Packet(bytes.data(), size).PeekHeader(read), 0U) << size;
    }
    ASSERT_EQ(packet.PeekHeader(read), bytes.size());
    std::ostringstream text;
    read.Print(text);
    EXPECT_EQ(text.str(), printed);
}

SlotInfo
MakeSlot()
{
    return {1, 2, Seconds(1), MilliSeconds(750), 0.5, INFINITY, 4, true};
}

const std::string SLOT_HEX = " 00000001 00000002 000000003b9aca00 000000002cb41780 "
                             "3fe0000000000000 7ff0000000000000 0004 01 ";
const std::string SLOT_TEXT = "station=1 slot=2 contents=4 radius=0.5 norm=inf";

TEST(Headers, Announcement)
{
    AnnouncementHeader header;
    header.slot = MakeSlot();
    ExpectWire(header, "43420101" + SLOT_HEX, SLOT_TEXT);
}

TEST(Headers, OnlyAnIdThatIsUsedAgainHasAnEdition)
{
    ContentHeader header;
    header.slot = MakeSlot();
    header.item = "a";
    header.edition = 2;
    const std::string flagged = SLOT_HEX.substr(0, SLOT_HEX.size() - 3) + "09";
    ExpectWire(header,
               "43420102" + flagged + " 0000 0000 0001 0000 0000 0161 00000002",
               SLOT_TEXT + " round=0 fragment=0/1 payload=0 item='a' edition=2 point=");
    EXPECT_EQ(GetItemKey("a", 0), 0xaf63dc4c8601ec8cU); // FNV-1a's published value
    EXPECT_EQ(GetItemKey("a", 2), GetItemKey(std::string("a\0\0\0\0\2", 6)));
}

TEST(Headers, ValuesEndAReportAndAddEightToItsType)
{
    ReportHeader header;
    header.values = {1, -2};
    const std::string one = " 3ff0000000000000";
    ExpectWire(header,
               "4342010b 00000000 00000000 00000000 0001 0001" + one + one + std::string(96, '0') +
                   "0000 02" + one + " c000000000000000",
               "station=0 user=0 slot=0 weight=1 reception=1 position=0:0:0 velocity=0:0:0 "
               "interest= values=1:-2");
}

TEST(Headers, PacketsThatRelease12CapturedStillParse)
{
    std::ifstream file(MODULE_DIR "/test/releases/1.2/stored/items.pcap", std::ios::binary);
    const std::vector<uint8_t> bytes{std::istreambuf_iterator<char>(file), {}};
    constexpr size_t RECORD = 16;
    constexpr size_t ETHERNET = 14;
    std::array<int, 3> counts{};
    for (size_t at = 24, size = 0; at < bytes.size(); at += RECORD + size)
    {
        size = bytes[at + 8] + 256 * bytes[at + 9];
        const Packet packet(&bytes[at + RECORD + ETHERNET], size - ETHERNET);
        AnnouncementHeader announcement;
        ContentHeader content;
        ReportHeader report;
        if (packet.PeekHeader(announcement) == packet.GetSize())
        {
            counts[0] += announcement.slot.remembers ? 1 : 0;
        }
        else if (packet.PeekHeader(content) + 8 == packet.GetSize())
        {
            counts[1] += content.edition == 0 && content.worth < 1 ? 1 : 0;
        }
        else
        {
            ASSERT_EQ(packet.PeekHeader(report), packet.GetSize());
            counts[2] += report.memory && report.cqi ? 1 : 0;
        }
    }
    EXPECT_EQ(counts[0], 6);
    EXPECT_GT(counts[1], 0);
    EXPECT_GT(counts[2], 0);
}

TEST(Headers, ContentSaysWhatItIsInItsFirstPacketOnly)
{
    ContentHeader header;
    header.slot = MakeSlot();
    header.round = 3;
    header.fragments = 2;
    header.payloadSize = 256;
    header.point = {1, -2};
    header.item = "ab";
    ExpectWire(header,
               "43420102" + SLOT_HEX +
                   "0003 0000 0002 0100 0002 3ff0000000000000 c000000000000000 02 6162",
               SLOT_TEXT + " round=3 fragment=0/2 payload=256 item='ab' point=1:-2");
    header.fragment = 1;
    ExpectWire(header,
               "43420102" + SLOT_HEX + "0003 0001 0002 0100",
               SLOT_TEXT + " round=3 fragment=1/2 payload=256");
}

TEST(Headers, Report)
{
    ReportHeader header;
    header.station = 1;
    header.user = 258;
    header.slot = 3;
    header.nextReportSlots = 4;
    header.keepAliveSlots = 5;
    header.weight = 2;
    header.reception = 0.5;
    header.position = {1, 2, 0};
    header.velocity = {-2, 0, 1};
    header.interest = {4};
    ExpectWire(header,
               "43420103 00000001 00000102 00000003 0004 0005 4000000000000000 3fe0000000000000 "
               "3ff0000000000000 4000000000000000 0000000000000000 "
               "c000000000000000 0000000000000000 3ff0000000000000 0001 4010000000000000",
               "station=1 user=258 slot=3 weight=2 reception=0.5 position=1:2:0 velocity=-2:0:1 "
               "interest=4");
}

} // namespace
