// SPDX-License-Identifier: GPL-2.0-only

#include "report-timer.h"

#include "ns3/simulator.h"

#include <utility>

namespace ns3::contentbroadcast
{

void
ReportTimer::Reset()
{
    m_event.Cancel();
    m_event = {};
    m_window.reset();
    m_wasStarted = false;
}

void
ReportTimer::NoteWindow(const Window& window)
{
    if (!m_wasStarted)
    {
        m_window = window;
    }
}

void
ReportTimer::Start(const Window& window, std::function<void()> onFire)
{
    // The last tenth of the window lets retransmissions end before the next announcement.
    const double usableS = 0.9 * (window.end - window.start).GetSeconds();
    const Time at = window.start + Seconds(m_random->GetValue(0, usableS));
    m_wasStarted = true;
    m_event =
        Simulator::Schedule(Max(at - Simulator::Now(), Time()), [this, onFire = std::move(onFire)] {
            m_event = {};
            onFire();
        });
}

void
ReportTimer::StartIfIdle(std::function<void()> onFire)
{
    const bool isRunning = m_event.PeekEventImpl() != nullptr;
    if (!isRunning && m_window && Simulator::Now() < m_window->end)
    {
        Start(*m_window, std::move(onFire));
    }
}

uint16_t
ReportTimer::DrawFirstInterval(uint16_t keepAliveSlots)
{
    return static_cast<uint16_t>(m_random->GetInteger(1, keepAliveSlots));
}

} // namespace ns3::contentbroadcast
