// SPDX-License-Identifier: GPL-2.0-only

// Packets that are lost, repeated, late, cut short or foreign.

#include "../../support/world.h"

#include "ns3/error-model.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <cmath>
#include <gtest/gtest.h>

namespace
{

using namespace support;

/// Two users far apart in interest, who each get a content of two packets in every slot from 1 on.
class Faults : public testing::Test
{
  protected:
    void SetUp() override
    {
        m_world.RunUntil(2);
        Connect<Ptr<const Packet>>(m_world.stationDevices.Get(0),
                                   "Sniffer",
                                   [this](Ptr<const Packet> frame) {
                                       const Ptr<Packet> packet = frame->Copy();
                                       packet->RemoveAtStart(14);
                                       if (ContentHeader header; packet->PeekHeader(header) > 0)
                                       {
                                           m_contents.push_back(packet);
                                       }
                                   });
    }

    void ToUsers(Ptr<Packet> packet) const
    {
        m_world.stationDevices.Get(0)->Send(packet,
                                            Mac48Address::GetBroadcast(),
                                            SlottedApplication::DEFAULT_PORT);
    }

    void ToStation(Ptr<Packet> packet) const
    {
        m_world.userDevices.Get(0)->Send(packet,
                                         m_world.stationDevices.Get(0)->GetAddress(),
                                         SlottedApplication::DEFAULT_PORT);
    }

    static Ptr<Packet> Wrap(const Header& header)
    {
        auto packet = Create<Packet>();
        packet->AddHeader(header);
        return packet;
    }

    /// @return a sound report from a user who is not yet known
    static ReportHeader MakeReport()
    {
        ReportHeader report;
        report.user = 7;
        report.slot = 1;
        report.interest = {20};
        return report;
    }

    World m_world{Link::CELL, UsersAt({0, 10}, {3, 2})};
    std::vector<Ptr<Packet>> m_contents;
};

TEST_F(Faults, ALostPacketLosesOneContentForOneUser)
{
    for (uint32_t lost : {1U, 2U}) // The announcement is packet 0
    {
        const auto errors = CreateObject<ReceiveListErrorModel>();
        errors->SetList({lost});
        m_world.userDevices.Get(0)->SetAttribute("ReceiveErrorModel", PointerValue(errors));
        m_world.RunUntil(2 + lost);
        const SlotRecord& slot = m_world.slots.back();
        EXPECT_EQ(slot.broadcasts.at(0).receivers, std::vector<uint32_t>{1});
        EXPECT_EQ(slot.broadcasts.at(1).receivers.size(), 2U);
        EXPECT_EQ(slot.users[0].reward, 0);
        EXPECT_EQ(slot.users[1].reward, 2);
    }
    m_world.RunUntil(5);
    EXPECT_EQ(m_world.slots.back().rewards.delivered, 5);
}

TEST_F(Faults, ALostAnnouncementLosesNothing)
{
    const auto errors = CreateObject<ReceiveListErrorModel>();
    errors->SetList({0});
    m_world.userDevices.Get(0)->SetAttribute("ReceiveErrorModel", PointerValue(errors));
    m_world.RunUntil(3);
    EXPECT_EQ(m_world.slots.back().rewards.delivered, 5);
}

TEST_F(Faults, ADuplicateOrLateContentEarnsNothing)
{
    // Half a match leaves room under the cap, which a second copy must not fill.
    m_world.RunUntil(2.999);
    m_world.User(0)->GetInterestModel()->SetInterest({0.5});
    m_contents.clear();
    m_world.RunUntil(3.7);
    const std::vector<Ptr<Packet>> sent = m_contents;
    ASSERT_EQ(sent.size(), 4U);
    for (const auto& packet : sent)
    {
        ToUsers(packet);
    }
    m_world.RunUntil(3.999);
    EXPECT_EQ(m_world.User(0)->GetDropCount(DropReason::DUPLICATE), 4U);

    m_world.User(0)->GetInterestModel()->SetInterest(
        {-0.5}); // Half a match for the old content only
    m_world.RunUntil(4.001);
    for (const auto& packet : sent)
    {
        ToUsers(packet);
    }
    m_world.RunUntil(5);
    EXPECT_EQ(m_world.User(0)->GetDropCount(DropReason::LATE), 4U);
    EXPECT_EQ(m_world.Rewards(0, 3), (std::vector<double>{1.5, 0}));
    EXPECT_EQ(m_world.slots[4].packetsDropped, 8U);
}

TEST_F(Faults, EveryTruncationAndAForeignPacketAreCountedAndDropped)
{
    m_world.RunUntil(2.5);
    const Ptr<Packet> content = m_contents.at(0);
    const Ptr<Packet> report = Wrap(MakeReport());
    for (uint32_t size = 1; size <= 100; ++size)
    {
        ToUsers(content->CreateFragment(0, size));
    }
    for (uint32_t size = 1; size < report->GetSize(); ++size)
    {
        ToStation(report->CreateFragment(0, size));
    }
    const std::string text = "GET / HTTP/1.1" + std::string(200, ' ');
    const std::vector<uint8_t> bytes(text.begin(), text.end());
    ToUsers(Create<Packet>(bytes.data(), bytes.size()));
    ToStation(Create<Packet>(bytes.data(), bytes.size()));
    m_world.RunUntil(4);
    EXPECT_EQ(m_world.User(1)->GetDropCount(DropReason::MALFORMED), 101U);
    EXPECT_EQ(m_world.Station()->GetDropCount(DropReason::MALFORMED), report->GetSize());
    EXPECT_EQ(m_world.Station()->GetNKnownUsers(), 2U);
    EXPECT_EQ(m_world.slots.back().rewards.delivered, 5);
}

TEST_F(Faults, BadReportsAreCountedAndDropped)
{
    std::vector<ReportHeader> reports(8, MakeReport());
    reports[0].interest = {1, 2};
    reports[1].interest = {};
    reports[2].interest = {NAN};
    reports[3].interest = {INFINITY};
    reports[4].weight = NAN;
    reports[5].weight = -1;
    reports[6].position.x = NAN;
    reports[7].slot = 99;
    for (const ReportHeader& report : reports)
    {
        ToStation(Wrap(report));
    }
    m_world.RunUntil(3);
    EXPECT_EQ(m_world.Station()->GetDropCount(DropReason::WRONG_DIMENSION), 2U);
    EXPECT_EQ(m_world.Station()->GetDropCount(DropReason::INVALID), 6U);
    EXPECT_EQ(m_world.Station()->GetNKnownUsers(), 2U);

    ReportHeader older = MakeReport();
    older.slot = 0;
    older.weight = 100;
    for (const ReportHeader& report : {MakeReport(), MakeReport(), older})
    {
        ToStation(Wrap(report));
    }
    m_world.RunUntil(5);
    EXPECT_EQ(m_world.Station()->GetDropCount(DropReason::DUPLICATE), 1U);
    EXPECT_EQ(m_world.Station()->GetDropCount(DropReason::LATE), 1U);
    EXPECT_EQ(m_world.slots.back().rewards.planned, 6);
}

TEST_F(Faults, AContentOfAnotherDimensionOrWithANanIsDropped)
{
    m_world.RunUntil(2.7);
    ContentHeader header;
    m_contents.at(0)->PeekHeader(header);
    header.slot.station = 9;
    header.fragments = 1;
    header.payloadSize = 0;
    for (const Point& point : {Point{0, 0}, Point{NAN}})
    {
        header.point = point;
        ToUsers(Wrap(header));
    }
    m_world.RunUntil(3);
    EXPECT_EQ(m_world.User(0)->GetDropCount(DropReason::WRONG_DIMENSION), 1U);
    EXPECT_EQ(m_world.User(0)->GetDropCount(DropReason::INVALID), 1U);
    EXPECT_EQ(m_world.slots.back().rewards.delivered, 5);
}

} // namespace
