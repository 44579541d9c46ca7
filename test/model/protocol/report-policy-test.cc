// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/protocol/report-policy.h"

#include "ns3/double.h"

#include <gtest/gtest.h>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

/// A user who reported in slot 10, promised the next report within 3 slots, and is now in slot 11.
class ReportPolicyTest : public testing::Test
{
  protected:
    ReportPolicyTest()
    {
        interest->SetInterest({0});
        slot.slot = 11;
        slot.radius = 2;
        report.slot = 10;
        report.nextReportSlots = 3;
        report.interest = {0};
        report.cqi = 7;
        policy.NoteSent(report);
    }

    /// Goes through both steps of a slot.
    std::optional<ReportReason> Decide(bool isStationNew = false, bool isFeedbackDue = false)
    {
        policy.StartSlot(false);
        policy.CheckOnPacket({slot, *interest, isStationNew, isFeedbackDue}, settings);
        return policy.FindReason(facts);
    }

    Ptr<InterestModel> interest{CreateObject<ConstantInterestModel>()};
    SlotInfo slot;
    ReportHeader report;
    std::vector<double> values;
    ReportPolicy::Settings settings{4, 0.25};
    ReportPolicy::SlotFacts facts{7, values, false, false, 1};
    ReportPolicy policy;
};

TEST_F(ReportPolicyTest, AKeepAliveIsDueAsPromisedOrAsTheAttributeNowSays)
{
    slot.slot = 12;
    EXPECT_EQ(Decide(), std::nullopt);
    settings.keepAliveSlots = 2;
    EXPECT_EQ(Decide(), ReportReason::KEEP_ALIVE);
    settings.keepAliveSlots = 4;
    slot.slot = 13;
    EXPECT_EQ(Decide(), ReportReason::KEEP_ALIVE);
}

TEST_F(ReportPolicyTest, AnInterestMustMoveByMoreThanTheThreshold)
{
    interest->SetInterest({0.5});
    EXPECT_EQ(Decide(), std::nullopt);
    interest->SetInterest({0.51});
    EXPECT_EQ(Decide(), ReportReason::INTEREST_MOVED);
    interest->SetAttribute("Weight", DoubleValue(2));
    EXPECT_EQ(Decide(), ReportReason::WEIGHT_CHANGED);
}

TEST_F(ReportPolicyTest, LossesAndOtherStationsMatterOnlyWithAMemory)
{
    facts.hasMissedContents = true;
    facts.stationsHeard = 2;
    EXPECT_EQ(Decide(), std::nullopt);
    facts.hasMemory = true;
    EXPECT_EQ(Decide(), ReportReason::CONTENT_MISSED);
    facts.hasMissedContents = false;
    EXPECT_EQ(Decide(), ReportReason::SEVERAL_STATIONS);
}

TEST_F(ReportPolicyTest, EachOtherReasonIsFound)
{
    EXPECT_EQ(Decide(true), ReportReason::NEW_STATION);
    EXPECT_EQ(Decide(false, true), ReportReason::FEEDBACK_DUE);
    facts.cqi = 8;
    EXPECT_EQ(Decide(), ReportReason::CQI_CHANGED);
    values = {1};
    EXPECT_EQ(Decide(), ReportReason::VALUES_CHANGED);
    policy.StartSlot(true);
    EXPECT_EQ(policy.FindReason(facts), ReportReason::NO_STATION_HEARD);
}

TEST_F(ReportPolicyTest, ReportSoonLastsUntilAReportIsSent)
{
    policy.ReportSoon();
    EXPECT_EQ(Decide(), ReportReason::REPORT_SOON);
    EXPECT_EQ(Decide(), ReportReason::REPORT_SOON);
    policy.NoteSent(report);
    EXPECT_EQ(Decide(), std::nullopt);
}

TEST_F(ReportPolicyTest, AStationWithAnOracleGetsNoKeepAlive)
{
    slot.slot = 50;
    EXPECT_TRUE(policy.MayHaveLateReason(slot, facts));
    slot.wantsReports = false;
    EXPECT_FALSE(policy.MayHaveLateReason(slot, facts));
    EXPECT_EQ(Decide(), std::nullopt);
}

} // namespace
