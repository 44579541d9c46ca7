// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/content-headers.h"
#include "ns3/packet.h"

#include <algorithm>
#include <gtest/gtest.h>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

using Bytes = std::vector<uint8_t>;

/// The tag and the fixed fields of a report with no interest.
constexpr size_t FIXED_BYTES = 86;

Bytes
ToBytes(const ReportHeader& report)
{
    Packet packet;
    packet.AddHeader(report);
    Bytes bytes(packet.GetSize());
    packet.CopyData(bytes.data(), bytes.size());
    return bytes;
}

/// @return the bytes that are read of a report in the form of a list
uint32_t
ReadListOf(const Bytes& list, ReportHeader& report)
{
    Bytes bytes = ToBytes(ReportHeader());
    bytes[3] = 35;
    bytes.insert(bytes.end(), list.begin(), list.end());
    return Packet(bytes.data(), bytes.size()).PeekHeader(report);
}

TEST(ReportFormat, EveryMixOfFieldsHasItsTypeAndReadsBack)
{
    for (uint32_t flags = 0; flags < 64; ++flags)
    {
        ReportHeader report;
        report.feedback.resize(flags & 1U, {1, 2, 0.5});
        report.cqi = (flags & 2U) != 0 ? std::optional<uint8_t>(9) : std::nullopt;
        report.memory = (flags & 4U) != 0 ? std::optional(MemoryReport{3, {{4, 5}}}) : std::nullopt;
        report.values.resize((flags & 8U) / 4, -1);
        report.since = (flags & 16U) != 0 ? std::optional(Seconds(2)) : std::nullopt;
        report.unknownFields.resize(flags / 32, {200, {1, 2, 3}});
        const Bytes bytes = ToBytes(report);
        EXPECT_EQ(bytes[3], std::min(3 + flags, 35U));

        ReportHeader read;
        read.cqi = 1; // Left from an earlier packet
        for (size_t size = 1; size < bytes.size(); ++size)
        {
            EXPECT_EQ(Packet(bytes.data(), size).PeekHeader(read), 0U) << flags;
        }
        ASSERT_EQ(Packet(bytes.data(), bytes.size()).PeekHeader(read), bytes.size());
        EXPECT_EQ(ToBytes(read), bytes);
    }
}

TEST(ReportFormat, AListGivesEachFieldsTypeAndLength)
{
    const Bytes list{1, 0, 1, 9, 200, 0, 2, 0xAB, 0xCD, 0};
    ReportHeader report;
    ASSERT_EQ(ReadListOf(list, report), FIXED_BYTES + list.size());
    EXPECT_EQ(report.cqi, 9);
    ASSERT_EQ(report.unknownFields.size(), 1U);
    EXPECT_EQ(report.unknownFields[0].bytes, (Bytes{0xAB, 0xCD}));
    const Bytes written = ToBytes(report);
    EXPECT_EQ(Bytes(written.begin() + FIXED_BYTES, written.end()), list);
}

TEST(ReportFormat, AListThatIsNotAsWrittenIsRefused)
{
    ReportHeader report;
    EXPECT_EQ(ReadListOf({1, 0, 2, 9, 9, 200, 0, 0, 0}, report), 0U);          // A wrong length
    EXPECT_EQ(ReadListOf({1, 0, 1, 9, 1, 0, 1, 9, 200, 0, 0, 0}, report), 0U); // A field twice
    EXPECT_EQ(ReadListOf({1, 0, 1, 9, 0}, report), 0U); // It has a short form
}

} // namespace
