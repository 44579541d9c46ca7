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
 * Which station a user belongs to, and how well it hears it, judged from packets alone.
 *
 * Another station takes over if it was heard after the serving one last was. On a link with
 * association that is exactly a handover; on a shared link the user stays put.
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

    /// Closes the last slot's account of receptions.
    void StartSlot();

    /// Notes a packet from a station.
    void Hear(const SlotInfo& info, const Address& from);

    /// Notes a whole content from a station.
    void NoteContent(uint32_t station);

    /// @return whether a station has been found, or found again, and not yet been told
    bool IsNew() const
    {
        return m_candidate || m_wasSilent;
    }

    /// Settles on a station. @return it; none if none has been heard
    const std::optional<Peer>& Settle();

    /// @return the station last settled on
    const std::optional<Peer>& Get() const
    {
        return m_serving;
    }

    /// @return the share of its recent contents that arrived; 1 for a new station
    double GetReception() const
    {
        return (m_received + 1) / (m_announced + 1);
    }

  private:
    std::optional<Peer> m_serving;
    std::optional<Peer> m_candidate;
    bool m_wasSilent{false};
    bool m_heard{false};       //!< In this slot, from the serving station
    bool m_heardBefore{false}; //!< In the slot before
    uint16_t m_slotAnnounced{0};
    uint16_t m_slotReceived{0};
    double m_announced{0}; //!< Discounted counts of contents
    double m_received{0};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SERVING_STATION_H
