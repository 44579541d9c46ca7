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
};

/**
 * A user, on a node that has an InterestModel.
 *
 * It earns reward against its interest at the start of the slot, up to its weight, whichever
 * stations sent the contents. In a slot in which it hears a station, it reports if that station is
 * new to it, if its interest or its CQI has moved, or if a keep-alive is due. The report goes out
 * at a random moment of the slot's report window.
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

    /// The interest and weight against which a user earns in a slot.
    struct Stake
    {
        Point interest;   //!< Empty until the user's first whole slot
        double weight{0}; //!< The most that the user can earn
    };

    /// @return those of the slot that starts now, or else of the present one
    const Stake& GetStake();

    /// @return the reward earned in all slots so far
    double GetTotalReward() const
    {
        return m_totalReward;
    }

    /// @return the items that it remembers, in the order of their arrival, with some that it has
    /// just forgotten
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
    /// a station if this one's report has gone.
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
    struct State;

    void StartSlot() override;
    void Receive(Ptr<const Packet> packet, const Address& from) override;
    void Stop() override;

    /// @return whether @p info is valid and for the present slot; otherwise drops the packet
    bool CheckSlot(Ptr<const Packet> packet, const SlotInfo& info);
    void ReceiveContent(Ptr<const Packet> packet, const ContentHeader& header, const Address& from);
    void PrefetchNextUser(bool isAnnouncement);
    void NoteStation(const SlotInfo& info);
    void Hear(const SlotInfo& info, const Address& from);
    bool IsReportDue(const SlotInfo& info);
    /// Schedules a report unless one is scheduled, or it is too late for this slot.
    void ReportInThisSlot();
    /// @return whether the script's values have changed since the last report
    bool HasNewValues() const;
    /// @return none without a radio
    std::optional<uint8_t> GetCqi() const;
    /// Schedules a report for a random moment from @p from after the start of the slot on.
    void ScheduleReport(const Time& from, bool send);
    void Report(bool send);

    std::unique_ptr<State> m_state;
    Ptr<InterestModel> m_interestModel;
    uint32_t m_userId{};
    uint16_t m_keepAliveSlots{};
    bool m_feedback{};
    double m_totalReward{0};

    TracedCallback<uint32_t, uint32_t> m_stationHeardTrace;
    TracedCallback<uint32_t, const SlotInfo&> m_announcementTrace;
    TracedCallback<const ContentReception&> m_contentReceivedTrace;
    TracedCallback<const ContentReception&> m_rewardEarnedTrace;
    TracedCallback<const ReportHeader&> m_reportSentTrace;
    TracedCallback<uint32_t, uint32_t, uint32_t> m_handoverTrace;
    Address m_stationAddress;
    double m_reportThreshold{};
    Ptr<UniformRandomVariable> m_jitter{CreateObject<UniformRandomVariable>()};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_USER_APPLICATION_H
