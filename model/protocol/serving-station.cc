// SPDX-License-Identifier: GPL-2.0-only

#include "serving-station.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

void
ServingStation::StartSlot()
{
    constexpr double DISCOUNT_FACTOR = 0.75;
    if (m_wasHeardInLastSlot)
    {
        // The first slot in which the station is heard does not count. The user came into range
        // during it, so what it missed says nothing of the link.
        m_announced = m_announced * DISCOUNT_FACTOR + m_slotAnnounced;
        m_received = m_received * DISCOUNT_FACTOR + std::min(m_slotReceived, m_slotAnnounced);
    }
    else if (!m_isHeardInThisSlot)
    {
        // The user has been out of range for two slots, so the counts are out of date.
        m_announced = 0;
        m_received = 0;
    }
    m_wasSilent = m_wasSilent || !m_isHeardInThisSlot;
    m_wasHeardInLastSlot = m_isHeardInThisSlot;
    m_isHeardInThisSlot = false;
    m_slotReceived = 0;
}

void
ServingStation::NotePacket(const SlotInfo& info, const Address& from)
{
    if (Is(info.station))
    {
        m_candidate.reset();
        m_isHeardInThisSlot = true;
        m_slotAnnounced = info.contents;
    }
    else
    {
        m_candidate = Peer{info.station, from};
    }
}

void
ServingStation::NoteContent(uint32_t station)
{
    if (Is(station))
    {
        ++m_slotReceived;
    }
}

void
ServingStation::Update()
{
    if (m_candidate)
    {
        const Peer peer = *m_candidate;
        *this = {};
        m_serving = peer;
        m_isHeardInThisSlot = true;
    }
    m_wasSilent = false;
}

} // namespace ns3::contentbroadcast
