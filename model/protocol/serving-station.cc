// SPDX-License-Identifier: GPL-2.0-only

#include "serving-station.h"

namespace ns3::contentbroadcast
{

void
ServingStation::StartSlot()
{
    constexpr double KEPT = 0.75;
    if (m_heardBefore)
    {
        // A slot in which the station was first heard is left out: its start was missed by
        // arriving.
        m_announced = m_announced * KEPT + m_slotAnnounced;
        m_received = m_received * KEPT + std::min(m_slotReceived, m_slotAnnounced);
    }
    else if (!m_heard)
    {
        m_announced = m_received = 0; // Away for two slots: the past says nothing now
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
        m_challenger.reset();
        m_heard = true;
        m_slotAnnounced = info.contents;
    }
    else
    {
        m_challenger = Peer{info.station, from};
    }
}

void
ServingStation::NoteContent(uint32_t station)
{
    m_slotReceived += m_serving && m_serving->id == station ? 1 : 0;
}

const std::optional<ServingStation::Peer>&
ServingStation::Settle()
{
    if (m_challenger)
    {
        const Peer peer = *m_challenger;
        *this = {};
        m_serving = peer;
        m_heard = true;
    }
    m_wasSilent = false;
    return m_serving;
}

} // namespace ns3::contentbroadcast
