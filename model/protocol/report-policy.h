// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_REPORT_POLICY_H
#define CONTENT_BROADCAST_REPORT_POLICY_H

#include "content-headers.h"

#include "ns3/interest-model.h"

#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <optional>
#include <ostream>
#include <vector>

namespace ns3::contentbroadcast
{

/// Why a user sends a report. If several hold, the first of this list is the one that is logged.
enum class ReportReason : uint8_t
{
    NO_STATION_HEARD, //!< It knows a station's address, and heard no station in the slot before
    NEW_STATION,      //!< It hears another station, or its own again after a silent slot
    REPORT_SOON,      //!< ContentUserApplication::ReportSoon() was called
    KEEP_ALIVE,       //!< Its last report promised the next one by now
    FEEDBACK_DUE,     //!< It has so many gains to tell that more might not fit a report
    WEIGHT_CHANGED,   //!< Since the last report
    INTEREST_MOVED,   //!< By more than the threshold, since the last report

    // These are the late reasons, which only FindReason() looks at.
    CONTENT_MISSED,   //!< Its station assumes that it remembers an item that it did not receive
    SEVERAL_STATIONS, //!< It may remember items that its station did not send
    VALUES_CHANGED,   //!< The script's own values, since the last report
    CQI_CHANGED,      //!< Since the last report
};

/// Writes a reason as words that can follow "because".
std::ostream& operator<<(std::ostream& os, ReportReason reason);

/**
 * Decides whether one user must report, and why. ReportTimer says when, and ReportBuilder what.
 *
 * A user decides in two steps. At each packet from a station, CheckOnPacket() looks for the reasons
 * that can be seen early in the slot, and keeps the first that it finds. If it has one, or if one
 * could still arise, the user starts its timer. When that fires, FindReason() has the last word: it
 * also looks at what is only known once the slot's contents have gone by.
 */
class ReportPolicy
{
  public:
    /// The user's attributes, which a script may change at any time.
    struct Settings
    {
        uint16_t keepAliveSlots; //!< The most slots between reports
        double thresholdRadii;   //!< How far the interest may move with no report
    };

    /// What the user knows when a packet from a station arrives.
    struct PacketFacts
    {
        const SlotInfo& slot; //!< From the packet
        InterestModel& interest;
        bool isStationNew;  //!< As ServingStation::NeedsReport()
        bool isFeedbackDue; //!< As ReportBuilder::IsFeedbackDue()
    };

    /// What the user knows of the slot so far.
    struct SlotFacts
    {
        std::optional<uint8_t> cqi;        //!< None on a link with one rate
        const std::vector<double>& values; //!< The script's own
        bool hasMemory;
        bool hasMissedContents; //!< As ContentReceiver::HasMissedContents()
        size_t stationsHeard;
    };

    /// Begins a slot, and drops the early reason of the slot before.
    /// @param isSeekingStation whether the user must report without waiting to hear a station
    void StartSlot(bool isSeekingStation);

    /// Gives the user a reason that lasts, from slot to slot, until a report is sent.
    void ReportSoon()
    {
        m_mustReportSoon = true;
    }

    /// The first step: looks for an early reason, unless this slot has one already.
    void CheckOnPacket(const PacketFacts& facts, const Settings& settings);

    /// @return whether this slot has a reason already
    bool HasEarlyReason() const
    {
        return m_earlyReason.has_value();
    }

    /// @return whether FindReason() could have a reason later in this slot, with no early one
    bool MayHaveLateReason(const SlotInfo& slot, const SlotFacts& facts) const;

    /// The second step. @return why the user must report now, or nothing if it need not
    std::optional<ReportReason> FindReason(const SlotFacts& facts) const;

    /// @return whether the script's @p values differ from those of the last report
    bool AreValuesNew(const std::vector<double>& values) const
    {
        return values != m_lastReport.values;
    }

    /// Notes what a report has told the station, to compare later slots with.
    void NoteSent(const ReportHeader& report);

  private:
    /// What the station believes of the user, if the last report arrived.
    struct LastReport
    {
        uint32_t slot{0};
        uint16_t nextReportSlots{0};
        std::optional<uint8_t> cqi;
        double weight{0};
        boost::container::small_vector<double, 2> interest;
        std::vector<double> values;
    };

    std::optional<ReportReason> FindEarlyReason(const PacketFacts& facts,
                                                const Settings& settings) const;
    bool HasInterestMoved(const Point& interest, const SlotInfo& slot, double thresholdRadii) const;

    LastReport m_lastReport;
    std::optional<ReportReason> m_earlyReason; //!< Of the present slot
    bool m_mustReportSoon{false};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_REPORT_POLICY_H
