// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_REPORT_BUILDER_H
#define CONTENT_BROADCAST_REPORT_BUILDER_H

#include "content-headers.h"
#include "user-memory.h"

#include "ns3/interest-model.h"
#include "ns3/mobility-model.h"

#include <cstdint>
#include <optional>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * Puts one user's reports together. Between reports it keeps what only a report needs: the script's
 * own values, and the *feedback*, which is what the user gained from each content of its station.
 * There is feedback only if the user's attribute Feedback is set.
 *
 * To add a field to the reports, fill it in Build().
 */
class ReportBuilder
{
  public:
    /// What a report is made from.
    struct Inputs
    {
        uint32_t station;           //!< Whom it is for, or ReportHeader::ANY_STATION
        uint32_t user;              //!< Who sends it
        uint32_t slot;              //!< In which it is sent
        double slotStartS;          //!< When that slot began
        uint16_t nextReportSlots;   //!< Within how many slots the next report is promised
        uint16_t keepAliveSlots;    //!< The most slots between later reports
        double reception;           //!< As ServingStation::GetReception()
        std::optional<uint8_t> cqi; //!< None on a link with one rate
        InterestModel& interest;
        const MobilityModel* mobility; //!< Null if the node has none
        const UserMemory* memory;      //!< Null unless the user remembers items
        uint32_t frameBytes;           //!< The list of remembered items is cut to fit one frame
    };

    /// The most gains that a report carries, which keeps it within an Ethernet frame.
    static constexpr size_t MAX_FEEDBACK = 64;

    /// Puts the script's own values in every report from now on.
    void SetValues(const std::vector<double>& values)
    {
        m_values = values;
    }

    const std::vector<double>& GetValues() const
    {
        return m_values;
    }

    /// Keeps a gain for the next report. If there are MAX_FEEDBACK already, the oldest is lost.
    void AddFeedback(const EarnedGain& gain);

    /// Drops the feedback at a handover, as it is about the former station's contents.
    void ClearFeedback()
    {
        m_feedback.clear();
    }

    /// @return whether half of the room for feedback is used. A report is then due, and the other
    /// half holds what arrives until it is sent.
    bool IsFeedbackDue() const
    {
        return 2 * m_feedback.size() >= MAX_FEEDBACK;
    }

    /// @return the report. It takes all the feedback with it, so each gain is sent once.
    ReportHeader Build(const Inputs& inputs);

  private:
    std::vector<double> m_values;
    std::vector<EarnedGain> m_feedback;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_REPORT_BUILDER_H
