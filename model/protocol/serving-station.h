// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SERVING_STATION_H
#define CONTENT_BROADCAST_SERVING_STATION_H

#include "content-headers.h"

#include "ns3/address.h"

#include <cstdint>
#include <optional>

namespace ns3::contentbroadcast
{

/**
 * Which station one user reports to, and how well it receives that station. It judges from packets
 * alone, so it works on any link.
 *
 * Another station takes over if it was heard after the serving one last was. On a link with
 * association, where a user hears one station at a time, that is exactly a handover. On a shared
 * link a user may hear two stations. It then has a reason to report in every slot, and the station
 * that it heard last before the report serves it.
 *
 * The change takes effect only at Update(), which the user calls when it reports.
 */
class ServingStation
{
  public:
    /// A station, with the address from which its packets came.
    struct Peer
    {
        uint32_t id;
        Address address;
    };

    /// Adds the slot that has ended to the ratio of GetReception(), and begins the next.
    void StartSlot();

    /// Notes a packet from any station.
    void NotePacket(const SlotInfo& info, const Address& from);

    /// Notes a whole content. Only those of the serving station count.
    void NoteContent(uint32_t station);

    /// @return whether a station may not know of the user: another one is about to take over, or
    /// the serving one went unheard for a whole slot since the last Update()
    bool NeedsReport() const
    {
        return m_candidate || m_wasSilent;
    }

    /// Turns to the station that takes over, if there is one.
    void Update();

    /// @return the serving station as of the last Update(); none if no station had been heard
    const std::optional<Peer>& Get() const
    {
        return m_serving;
    }

    /// @return whether @p station is that one
    bool Is(uint32_t station) const
    {
        return m_serving && m_serving->id == station;
    }

    /// @return the reception ratio: the part of the serving station's recent contents that arrived.
    /// It counts one more content as announced and received, so it is 1 for a new station.
    double GetReception() const
    {
        return (m_received + 1) / (m_announced + 1);
    }

  private:
    std::optional<Peer> m_serving;
    std::optional<Peer> m_candidate; //!< Another station that was heard after the serving one

    // The rest is about the serving station.
    bool m_wasSilent{false}; //!< In some slot since the last Update()
    bool m_isHeardInThisSlot{false};
    bool m_wasHeardInLastSlot{false};
    uint16_t m_slotAnnounced{0}; //!< Contents in this slot
    uint16_t m_slotReceived{0};
    double m_announced{0}; //!< Contents in earlier slots, where older slots count for less
    double m_received{0};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SERVING_STATION_H
