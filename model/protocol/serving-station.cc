// SPDX-License-Identifier: GPL-2.0-only

#include "serving-station.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

void
ServingStation::StartSlot()
{
    constexpr double DISCOUNT_FACTOR = 0.75;
    if (m_heardBefore)
    {
        // A slot in which the station was first heard is left out: its start was missed by
        // arriving.
        m_announced = m_announced * DISCOUNT_FACTOR + m_slotAnnounced;
        m_received = m_received * DISCOUNT_FACTOR + std::min(m_slotReceived, m_slotAnnounced);
    }
    else if (!m_heard)
    {
        // Away for two slots: the past says nothing now.
        m_announced = 0;
        m_received = 0;
    }
    m_wasSilent = m_wasSilent || !m_heard;
    m_heardBefore = m_heard;
    m_heard = false;
    m_slotReceived = 0;
}

void
ServingStation::Hear(const SlotInfo& info, const Address& from)
{
    if (m_serving && m_serving->id == info.station)
    {
        m_candidate.reset();
        m_heard = true;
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
    if (m_serving && m_serving->id == station)
    {
        ++m_slotReceived;
    }
}

const std::optional<ServingStation::Peer>&
ServingStation::Settle()
{
    if (m_candidate)
    {
        const Peer peer = *m_candidate;
        *this = {};
        m_serving = peer;
        m_heard = true;
    }
    m_wasSilent = false;
    return m_serving;
}

} // namespace ns3::contentbroadcast
