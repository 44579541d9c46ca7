// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_RECEIVER_H
#define CONTENT_BROADCAST_CONTENT_RECEIVER_H

#include "slotted-application.h"
#include "station-message.h"

#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

namespace ns3::contentbroadcast
{

/// A content, as far as its packets have told of it.
struct AssembledContent
{
    boost::container::small_vector<double, 2> point; //!< Where it lies in the interest space
    uint32_t bytes{0};                               //!< Of its payload

    // Of the catalogue item that it carries. The id is empty for a content that is only a point.
    std::string itemId;
    uint32_t edition{0};    //!< Tells apart the items that have this id
    double worth{1};        //!< From 0 to 1; it falls as the item ages
    uint32_t forgetSlot{0}; //!< From which a user with a memory no longer remembers it
    ItemTag tag;
};

/**
 * What one user receives in one slot. It puts contents together from their packets, which may come
 * in any order, and it counts the stations that were heard and the contents that they announced.
 *
 * It knows nothing of rewards or reports. Its lists have room for the usual case in place, as a
 * simulation may have a million users.
 */
class ContentReceiver
{
  public:
    /// What became of one packet of a content. At most one member is set; with neither, the packet
    /// was accepted and the content needs more.
    struct Result
    {
        std::optional<DropReason> fault;        //!< Why the packet is dropped
        const AssembledContent* whole{nullptr}; //!< What it completed; valid until the next packet
    };

    /// Forgets all of the slot before.
    void StartSlot();

    /// Forgets the packets that have come so far, for a user that stops in the middle of a slot.
    void ForgetPackets();

    /// Notes the station that sent a packet, and how many contents it announces.
    /// @return whether this is the first packet from that station in this slot
    bool NoteStation(const SlotInfo& info);

    /// Takes in one packet of a content.
    /// @param dimensions of the user's interest; a content must have as many. Only the first packet
    /// of a content needs it.
    Result AddPacket(const StationMessage& message, size_t dimensions);

    /// Counts a whole content from which the user could earn, even if it gained nothing.
    void CountContent()
    {
        ++m_countedContents;
    }

    /// @return how many stations have been heard in this slot
    size_t GetNStationsHeard() const
    {
        return m_stationsHeard.size();
    }

    /// @return whether the contents that were counted in this slot are not all that those stations
    /// announced
    bool HasMissedContents() const
    {
        return m_countedContents != m_announcedContents;
    }

  private:
    /// A content's station, and its round.
    using ContentKey = std::pair<uint32_t, uint16_t>;

    /// A content that is being put together.
    struct Assembly
    {
        ContentKey key;
        uint16_t missingPackets{0}; //!< With 0, the assembly is free for another content
        boost::container::small_vector<bool, 8> hasArrived; //!< For each of its packets
        AssembledContent content;
    };

    /// @return the assembly of a packet's content, which is begun if there is none yet
    Assembly& FindAssembly(const ContentHeader& header);

    uint32_t m_announcedContents{0};
    uint32_t m_countedContents{0};
    boost::container::small_vector<uint32_t, 2> m_stationsHeard;
    boost::container::small_vector<ContentKey, 4> m_wholeContents;
    /// There is only one, unless packets are lost or out of order.
    boost::container::small_vector<Assembly, 1> m_assemblies;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_RECEIVER_H
