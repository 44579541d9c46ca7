// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_STATION_APPLICATION_H
#define CONTENT_BROADCAST_CONTENT_STATION_APPLICATION_H

#include "content-headers.h"
#include "slotted-application.h"

#include "ns3/content-device.h"
#include "ns3/content-selector.h"
#include "ns3/data-rate.h"

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

class ContentService;
class SlotPlanner;
class SlotSender;
class UserTable;

/// What a station knew and chose at the start of a slot.
/// @ingroup content-broadcast
struct SlotPlan
{
    uint32_t station{0};           //!< Its id
    uint32_t slot{0};              //!< As in packets, which count the warm-up
    SelectionProblem problem;      //!< What the selector was given
    std::vector<Content> contents; //!< In the order of sending
    std::vector<double> gains;     //!< The planned gain of each content
    double reward{0};              //!< The planned reward
    double selectionSeconds{0};    //!< Wall-clock time in the selector
};

/**
 * The base station. In each slot it forgets the users whose reports have expired, selects for the
 * rest, announces the slot, and sends the contents evenly over the part of the slot that is not
 * kept for reports.
 * @ingroup content-broadcast
 */
class ContentStationApplication : public SlottedApplication
{
  public:
    /// A user as an oracle sees it.
    struct KnownUser
    {
        uint32_t id;                          //!< As its UserId
        Point interest;                       //!< At the start of the slot
        double weight;                        //!< The most that it can earn
        uint8_t cqi{0};                       //!< On a link with a radio
        Address address{};                    //!< For a content that is for this user alone
        std::vector<RememberedItem> memory{}; //!< Where users remember
        std::vector<double> values{};         //!< As it would report them
        std::optional<Time> since{};          //!< As InterestModel::GetSince()
    };

    /// Lists the users that a station is to serve now.
    using Oracle = std::function<std::vector<KnownUser>()>;

    static TypeId GetTypeId();
    ContentStationApplication();
    ~ContentStationApplication() override;

    /// Makes the station choose among these items from the next slot on; null for any point. Items
    /// of AddItem() stay beside them. The station copies the catalogue when a slot begins, so a
    /// script may go on changing it.
    void SetCatalog(std::shared_ptr<const Catalog> catalog);

    /**
     * Adds an item that appears now. A live item with the same id expires, and this one is new to
     * every user. Give it to several stations in one instant, and it is one item.
     * @throws ContentError if the id is empty or too long, the point does not fit the interest
     * space, or the lifetime is not above 0
     */
    void AddItem(const std::string& id, const Point& point, const Time& lifetime = Time::Max());

    /// Makes the item with this id expire now, also one of the catalogue. @return whether it was
    /// live
    bool RemoveItem(const std::string& id);

    /// Makes the station ask @p oracle for its users in each slot, and tell them not to report.
    void SetOracle(Oracle oracle);

    /**
     * Shows @p preview each slot's problem, and then puts off the selection until the other events
     * of that instant have run. So one agent can see all the stations' problems before any is
     * solved. The problem lasts until the next slot.
     */
    void SetPreview(std::function<void(const SelectionProblem&)> preview);

    /// @return the number by which packets and traces know this station
    uint32_t GetStationId() const
    {
        return m_stationId;
    }

    /// @return the number of users in the table
    size_t GetNKnownUsers() const;

    /// @return the plan of the present slot; null if the station has not begun one
    const SlotPlan* GetPlan() const
    {
        return m_slotIsOpen ? &m_plan : nullptr;
    }

    /// @return whether the station asks an oracle, in place of reports
    bool HasOracle() const
    {
        return static_cast<bool>(m_oracle);
    }

    /// @return the attribute Selector; while that is unset, a new `local` takes its place
    Ptr<ContentSelector> GetSelector();

    /// @return the attribute Airtime; 0 for no limit
    Time GetAirtime() const
    {
        return m_airtime;
    }

    /// @return the attribute Memory; 0 if users remember nothing
    Time GetMemoryDuration() const
    {
        return m_memory;
    }

    /// @return the attribute HalfLife; 0 if items do not age
    Time GetHalfLife() const
    {
        return m_halfLife;
    }

    /// @return the attribute WarmUpStart
    Time GetWarmUpStart() const
    {
        return m_warmUpStart;
    }

    /// @return the attribute WarmUpEnd
    Time GetWarmUpEnd() const
    {
        return m_warmUpEnd;
    }

    /// @return the attribute ExpirySlots
    uint32_t GetExpirySlots() const
    {
        return m_expirySlots;
    }

    /// @return the attribute RepeatHoldSlots
    uint32_t GetRepeatHoldSlots() const
    {
        return m_repeatHoldSlots;
    }

    int64_t AssignStreams(int64_t stream) override;

    /// Signature of Selected and SlotFinished.
    using PlanCallback = void (*)(const SlotPlan& plan);
    /// Signature of ContentSent.
    using ContentSentCallback = void (*)(const SlotPlan& plan, uint32_t round);
    /// Signature of ReportReceived.
    using ReportCallback = void (*)(const ReportHeader& report);
    /// Signature of UserJoined and UserExpired.
    using UserCallback = void (*)(uint32_t station, uint32_t user);

  protected:
    void DoInitialize() override;
    void DoDispose() override;

  private:
    void StartSlot() override;
    void Receive(Ptr<const Packet> packet, const Address& from) override;
    void Stop() override;

    /// Ends the present slot, if one is open.
    void FinishSlot();
    /// Puts a report that was accepted, or that the oracle gave, in the table.
    void Learn(ReportHeader report, const Address& from);
    /// Asks any oracle for the users, and drops those whose reports have expired.
    void RefreshTable();
    /// Fills m_plan.problem for the slot that begins now.
    void BuildProblem();
    /// Selects, and begins to send.
    void Plan();
    /// Adds the present plan to GetCounts().
    void CountPlan();
    /// @return the link's rates and all that it and the socket add to a packet; nothing if no
    /// airtime is counted
    ContentLinkOffer GetOffer() const;
    /// @return the most bytes in one packet, with this protocol's header
    uint32_t GetPacketSize() const;
    /// Sends a packet to those whom it is for. @p content is null for an announcement.
    void Transmit(const Ptr<Packet>& packet, const Content* content);
    bool HasUsers() const;
    /// @return the length of the part of a slot that is for contents
    Time GetSendingTime() const;

    uint32_t m_stationId{};
    uint32_t m_k{};
    double m_radius{};
    double m_norm{};
    uint32_t m_dimensions{};
    uint32_t m_contentSize{};
    uint32_t m_maxPacketSize{};
    double m_reportWindow{};
    uint32_t m_expirySlots{};
    uint32_t m_repeatHoldSlots{};
    Ptr<ContentSelector> m_selector;
    bool m_unicast{};
    Time m_airtime;
    DataRate m_linkRate;
    uint32_t m_packetOverhead{};
    Time m_memory;
    Time m_halfLife;
    Time m_warmUpStart;
    Time m_warmUpEnd;
    Oracle m_oracle;
    std::function<void(const SelectionProblem&)> m_preview;
    EventId m_planEvent;

    std::unique_ptr<UserTable> m_table;
    std::unique_ptr<SlotPlanner> m_planner;
    Ptr<ContentService> m_service; //!< Once the station is initialized
    SlotPlan m_plan;
    bool m_slotIsOpen{false};
    std::vector<Address> m_recipients; //!< Of this slot, with Unicast
    std::unique_ptr<SlotSender> m_sender;

    TracedCallback<const SlotPlan&> m_selectedTrace;
    TracedCallback<const SlotPlan&, uint32_t> m_contentSentTrace;
    TracedCallback<const SlotPlan&> m_slotFinishedTrace;
    TracedCallback<const ReportHeader&> m_reportReceivedTrace;
    TracedCallback<uint32_t, uint32_t> m_userJoinedTrace;
    TracedCallback<uint32_t, uint32_t> m_userExpiredTrace;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_STATION_APPLICATION_H
