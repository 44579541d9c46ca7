// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_USER_APPLICATION_H
#define CONTENT_BROADCAST_CONTENT_USER_APPLICATION_H

#include "content-headers.h"
#include "slotted-application.h"

#include "ns3/interest-model.h"
#include "ns3/random-variable-stream.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

class ContentService;
struct AssembledContent;

/// A content that reached a user whole, and in time.
/// @ingroup content-broadcast
struct ContentReception
{
    uint32_t user;        //!< The receiver's id
    uint32_t station;     //!< The sender's id
    uint32_t slot;        //!< As in packets, which count the warm-up
    uint32_t round;       //!< Its place in the station's slot, from 0
    Point point;          //!< Where it lies in the interest space
    std::string item;     //!< The catalogue id, or empty
    double gain;          //!< What it added to the user's reward
    double reward;        //!< The user's reward in this slot, with this content
    bool isRepeat{false}; //!< Whether the user remembered the item, and so gained nothing

    /// Which item it is, as Catalog::GetNumber() gives it to selectors; 0 for a content that is
    /// only a point. Unlike the id, it tells apart two items that have one id.
    uint64_t itemNumber{0};
    uint32_t bytes{0};  //!< The size of the content, without headers
    double appearsS{0}; //!< The second at which the item appeared, as Catalog::GetAppearance()
};

/**
 * A user, on a node that has an InterestModel.
 *
 * It earns reward from the contents that it receives, whichever stations sent them. It earns
 * against the interest that it had at the start of the slot, and at most its weight. Where stations
 * have a Memory, it remembers the items, and gains nothing from them again.
 *
 * It tells its station of itself in reports. It sends at most one in a slot, at a random moment of
 * the slot's report window, and only if it has a reason: it hears a station other than its own,
 * something that the station knows of it is out of date, or a keep-alive is due. The log gives each
 * reason.
 * @ingroup content-broadcast
 */
class ContentUserApplication : public SlottedApplication
{
  public:
    static TypeId GetTypeId();
    ContentUserApplication();
    ~ContentUserApplication() override;

    /// @return the number by which packets and traces know this user
    uint32_t GetUserId() const
    {
        return m_userId;
    }

    /// @return the node's interest model. @throws ContentError if it has none, or an empty one
    Ptr<InterestModel> GetInterestModel();

    /// The interest and the weight against which a user earns in one slot.
    struct SlotInterest
    {
        Point interest;   //!< Empty until the user's first whole slot
        double weight{0}; //!< The most that the user can earn
    };

    /// @return those of the present slot. In the instant in which a slot begins, that is the new
    /// one.
    const SlotInterest& GetSlotInterest();

    /// @deprecated Use SlotInterest.
    using Stake = SlotInterest;

    /// @deprecated Use GetSlotInterest().
    const Stake& GetStake()
    {
        return GetSlotInterest();
    }

    /// @return the reward earned in all slots so far
    double GetTotalReward() const;

    /// @return the items that it remembers, in the order of their arrival, including those whose
    /// forgetSlot is the present slot
    const std::vector<RememberedItem>& GetMemory() const;

    /**
     * Puts numbers of the script's own, such as a battery level, in this user's reports from now
     * on. Each takes 8 bytes on the air, and the selector finds them in
     * SelectionProblem::userValues. A change goes out in this slot's report, or in the next slot's
     * if this one's has gone.
     * @throws ContentError for more than MAX_REPORT_VALUES, or one that is not finite
     */
    void SetReportValues(const std::vector<double>& values);

    /// Makes the user report, whatever has changed: in this slot, or in the next in which it hears
    /// a station if this one's report has gone. A station with an oracle, which reads the users'
    /// true state, gets no reports in any case.
    void ReportSoon();

    /// @return what SetReportValues() was last given
    const std::vector<double>& GetReportValues() const;

    int64_t AssignStreams(int64_t stream) override;

    /// Signature of AnnouncementReceived.
    using AnnouncementCallback = void (*)(uint32_t user, const SlotInfo& slot);
    /// Signature of StationHeard.
    using StationCallback = void (*)(uint32_t user, uint32_t station);
    /// Signature of ContentReceived and RewardEarned.
    using ReceptionCallback = void (*)(const ContentReception& reception);
    /// Signature of ReportSent.
    using ReportCallback = void (*)(const ReportHeader& report);
    /// Signature of Handover.
    using HandoverCallback = void (*)(uint32_t user, uint32_t from, uint32_t to);

  protected:
    void DoDispose() override;

  private:
    /// The receiver, the reward account, the memory, the serving station, and the policy, timer and
    /// builder of reports. Each is a class of its own; this one passes events between them.
    struct Parts;

    void StartSlot() override;
    void Receive(Ptr<const Packet> packet, const Address& from) override;
    /// Cancels the report timer, and ends the slot's earning. The serving station, the memory and
    /// the last report stay, for when the user starts again.
    void Stop() override;

    /// @return the service that the user is in
    ContentService& GetService();
    /// @return the CQI to report; none on a link with one rate
    std::optional<uint8_t> GetCqi();
    /// @return whether the user has a StationAddress, and has heard no station in this slot. It
    /// must then speak first, as a station that cannot broadcast sends only to the users whom it
    /// knows. StartSlot() asks before it clears the receiver, so there this means the slot that
    /// ended.
    bool IsSeekingStation() const;

    /// Counts and traces a station, if this is its first packet in the slot.
    void NoteStation(const SlotInfo& info);
    /// Earns from a content that has arrived whole, and traces it.
    void UseContent(const AssembledContent& content, const SlotInfo& info, uint16_t round);

    /// Called for each good packet from a station. Starts the timer if a report may be needed.
    void ConsiderReport(const SlotInfo& info, const Address& from);
    /// Starts the timer for a reason that the script has given, if this slot can still have a
    /// report.
    void StartReportTimerIfIdle();
    /// If there is a reason to report, turns to any new station and sends the report.
    /// @param isReportWanted false for a station with an oracle; the user then changes its serving
    /// station, and sends nothing
    void OnReportTimer(bool isReportWanted);
    /// @param isFirst whether the user had no station until now
    ReportHeader BuildReport(bool isFirst);
    void SendReport(const ReportHeader& report);

    std::unique_ptr<Parts> m_parts;
    Ptr<InterestModel> m_interestModel;
    uint32_t m_userId{};
    uint16_t m_keepAliveSlots{};
    bool m_sendsFeedback{};
    double m_reportThreshold{};
    Address m_stationAddress;

    TracedCallback<uint32_t, uint32_t> m_stationHeardTrace;
    TracedCallback<uint32_t, const SlotInfo&> m_announcementTrace;
    TracedCallback<const ContentReception&> m_contentReceivedTrace;
    TracedCallback<const ContentReception&> m_rewardEarnedTrace;
    TracedCallback<const ReportHeader&> m_reportSentTrace;
    TracedCallback<uint32_t, uint32_t, uint32_t> m_handoverTrace;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_USER_APPLICATION_H
