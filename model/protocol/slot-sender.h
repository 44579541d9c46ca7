// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SLOT_SENDER_H
#define CONTENT_BROADCAST_SLOT_SENDER_H

#include "content-station-application.h"

#include "ns3/event-id.h"

#include <cstdint>
#include <functional>
#include <vector>

namespace ns3::contentbroadcast
{

/// Sends one slot: its announcement, then its contents in packets that are paced over the sending
/// time. It keeps the settings with which the slot began.
class SlotSender
{
  public:
    struct Settings
    {
        SlotInfo info;
        uint32_t contentSize;
        uint32_t packetSize;
        std::vector<uint32_t> editions; //!< By round
    };

    /// The content is null for an announcement.
    using Transmit = std::function<void(Ptr<Packet>, const Content*)>;
    using NotifySent = std::function<void(uint32_t round)>;

    SlotSender(Transmit transmit, NotifySent notifySent);

    /// Begins the slot that starts now. @p plan must last until Stop().
    void Start(const SlotPlan& plan, const Settings& settings);
    void Stop();

  private:
    /// @return this station's offset, from 0 to a half, within the time that a packet is given.
    /// It keeps apart the packets of neighbours who share a channel and cannot hear each other.
    double GetStagger() const;
    /// @return the header of the first packet of a round
    ContentHeader MakeHeader(uint32_t round) const;
    uint32_t GetContentBytes(uint32_t round) const;
    /// @return the seconds from the slot's start to a @p place, from 0 to 1, in a round
    double GetOffsetS(uint32_t round, double place) const;
    void Announce();
    void ScheduleFragment(uint32_t round, uint32_t fragment);
    void SendFragment(uint32_t round, uint32_t fragment);

    Transmit m_transmit;
    NotifySent m_notifySent;
    const SlotPlan* m_plan{nullptr};
    Settings m_settings{};
    Time m_start;
    double m_airtimeUsedS{0}; //!< By the rounds that have gone out
    EventId m_event;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SLOT_SENDER_H
