// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_STATION_MESSAGE_H
#define CONTENT_BROADCAST_STATION_MESSAGE_H

#include "content-headers.h"
#include "item-tag.h"

#include "ns3/packet.h"

namespace ns3::contentbroadcast
{

/// A packet that has reached a user, with its header read.
struct StationMessage
{
    enum Kind
    {
        ANNOUNCEMENT,
        CONTENT,  //!< One of the packets of a content
        MALFORMED //!< Cut short, too long, or not from a station
    };

    Kind kind{MALFORMED};
    AnnouncementHeader announcement; //!< Only for an announcement
    ContentHeader content;           //!< Only for a content
    ItemTag item;                    //!< Only for the first packet of a catalogue item

    /// @return what either kind of message says of its slot
    const SlotInfo& GetSlot() const
    {
        return kind == CONTENT ? content.slot : announcement.slot;
    }
};

/// @return what @p packet says. The result is valid until the next call.
const StationMessage& ReadStationMessage(const Ptr<const Packet>& packet);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_STATION_MESSAGE_H
