// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_REPORT_TIMER_H
#define CONTENT_BROADCAST_REPORT_TIMER_H

#include "ns3/event-id.h"
#include "ns3/nstime.h"
#include "ns3/random-variable-stream.h"

#include <cstdint>
#include <functional>
#include <optional>

namespace ns3::contentbroadcast
{

/**
 * Chooses the moment at which one user reports.
 *
 * A station keeps the end of each slot free for reports, and its packets say when that *report
 * window* begins. The timer fires at a random moment of the window's first nine tenths, so that the
 * users' reports seldom collide. The user then asks its ReportPolicy whether there is anything to
 * send.
 *
 * A user sends at most one report in a slot, unless it stops and starts again within it. All times
 * are those of the simulation.
 */
class ReportTimer
{
  public:
    /// The part of a slot that is kept for reports.
    struct Window
    {
        Time start;
        Time end; //!< That of the slot
    };

    /// Forgets the slot before, and cancels the timer if it is running.
    void Reset();

    /// Notes the window of a station that wants reports, for StartIfIdle(). Once the timer has been
    /// started in this slot, the window no longer changes.
    void NoteWindow(const Window& window);

    /// @return whether the timer has been started in this slot; it may have fired since
    bool WasStarted() const
    {
        return m_wasStarted;
    }

    /// Calls @p onFire at a random moment of @p window, or now if that moment has passed.
    void Start(const Window& window, std::function<void()> onFire);

    /// For a reason that a script gives between packets. Starts the timer in the noted window,
    /// unless it is running, there is no such window, or this slot's report has been sent.
    void StartIfIdle(std::function<void()> onFire);

    /// Notes that this slot's report has been sent, so that StartIfIdle() does nothing.
    void NoteReported()
    {
        m_window.reset();
    }

    /// Draws the number of slots from a user's first report to its second. Otherwise the users who
    /// found a station in one slot would send all their keep-alives in the same slots.
    /// @return a number from 1 to @p keepAliveSlots
    uint16_t DrawFirstInterval(uint16_t keepAliveSlots);

    /// Fixes the one random stream that it uses.
    void SetStream(int64_t stream)
    {
        m_random->SetStream(stream);
    }

  private:
    std::optional<Window> m_window; //!< None unless a report may still be sent in this slot
    bool m_wasStarted{false};
    EventId m_event; //!< Empty unless the timer is running
    Ptr<UniformRandomVariable> m_random{CreateObject<UniformRandomVariable>()};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_REPORT_TIMER_H
