// SPDX-License-Identifier: GPL-2.0-only

#include "report-policy.h"

#include "ns3/content-reward.h"

namespace ns3::contentbroadcast
{

std::ostream&
operator<<(std::ostream& os, ReportReason reason)
{
    switch (reason)
    {
    case ReportReason::NO_STATION_HEARD:
        return os << "it heard no station in the slot before";
    case ReportReason::NEW_STATION:
        return os << "the station is new to it, or was silent";
    case ReportReason::REPORT_SOON:
        return os << "ReportSoon was called";
    case ReportReason::KEEP_ALIVE:
        return os << "a keep-alive is due";
    case ReportReason::FEEDBACK_DUE:
        return os << "it has much feedback to send";
    case ReportReason::WEIGHT_CHANGED:
        return os << "its weight has changed";
    case ReportReason::INTEREST_MOVED:
        return os << "its interest has moved";
    case ReportReason::CONTENT_MISSED:
        return os << "it missed a content that the station takes as remembered";
    case ReportReason::SEVERAL_STATIONS:
        return os << "it may remember items from another station";
    case ReportReason::VALUES_CHANGED:
        return os << "its values have changed";
    case ReportReason::CQI_CHANGED:
        return os << "its CQI has changed";
    }
    return os;
}

void
ReportPolicy::StartSlot(bool isSeekingStation)
{
    m_earlyReason.reset();
    if (isSeekingStation)
    {
        m_earlyReason = ReportReason::NO_STATION_HEARD;
    }
}

void
ReportPolicy::CheckOnPacket(const PacketFacts& facts, const Settings& settings)
{
    if (!m_earlyReason)
    {
        m_earlyReason = FindEarlyReason(facts, settings);
    }
}

std::optional<ReportReason>
ReportPolicy::FindEarlyReason(const PacketFacts& facts, const Settings& settings) const
{
    // This holds even if the station wants no reports, as the user must still turn to it.
    if (facts.isStationNew)
    {
        return ReportReason::NEW_STATION;
    }
    if (!facts.slot.wantsReports)
    {
        return std::nullopt;
    }
    if (m_mustReportSoon)
    {
        return ReportReason::REPORT_SOON;
    }
    // A script may have lowered KeepAliveSlots since the last report made its promise.
    const uint16_t dueAfterSlots = std::min(m_lastReport.nextReportSlots, settings.keepAliveSlots);
    if (facts.slot.slot - m_lastReport.slot >= dueAfterSlots)
    {
        return ReportReason::KEEP_ALIVE;
    }
    if (facts.isFeedbackDue)
    {
        return ReportReason::FEEDBACK_DUE;
    }
    const Point& interest = facts.interest.GetInterest();
    if (facts.interest.GetWeight() != m_lastReport.weight)
    {
        return ReportReason::WEIGHT_CHANGED;
    }
    if (HasInterestMoved(interest, facts.slot, settings.thresholdRadii))
    {
        return ReportReason::INTEREST_MOVED;
    }
    return std::nullopt;
}

bool
ReportPolicy::HasInterestMoved(const Point& interest,
                               const SlotInfo& slot,
                               double thresholdRadii) const
{
    const auto& reported = m_lastReport.interest;
    if (interest.size() != reported.size())
    {
        return true;
    }
    if (std::equal(interest.begin(), interest.end(), reported.begin()))
    {
        return false;
    }
    const InterestMetric metric(interest.size(), slot.radius, slot.norm);
    return metric.RelativeDistance(interest.data(), reported.data()) > thresholdRadii;
}

bool
ReportPolicy::MayHaveLateReason(const SlotInfo& slot, const SlotFacts& facts) const
{
    if (!slot.wantsReports)
    {
        return false;
    }
    // A user with a memory may yet miss a content, and a CQI may yet change.
    return slot.remembers || facts.cqi.has_value() || AreValuesNew(facts.values);
}

std::optional<ReportReason>
ReportPolicy::FindReason(const SlotFacts& facts) const
{
    if (m_earlyReason)
    {
        return m_earlyReason;
    }
    if (m_mustReportSoon)
    {
        return ReportReason::REPORT_SOON;
    }
    // The station assumes that the user remembers every item that it broadcast. After a loss that
    // is false, and without a report the station would never send the item again.
    if (facts.hasMemory && facts.hasMissedContents)
    {
        return ReportReason::CONTENT_MISSED;
    }
    // The station does not know what another station sent, and would send those items in vain.
    if (facts.hasMemory && facts.stationsHeard > 1)
    {
        return ReportReason::SEVERAL_STATIONS;
    }
    if (AreValuesNew(facts.values))
    {
        return ReportReason::VALUES_CHANGED;
    }
    if (facts.cqi != m_lastReport.cqi)
    {
        return ReportReason::CQI_CHANGED;
    }
    return std::nullopt;
}

void
ReportPolicy::NoteSent(const ReportHeader& report)
{
    m_lastReport = {report.slot,
                    report.nextReportSlots,
                    report.cqi,
                    report.weight,
                    {report.interest.begin(), report.interest.end()},
                    report.values};
    m_mustReportSoon = false;
}

} // namespace ns3::contentbroadcast
