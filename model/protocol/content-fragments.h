// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_FRAGMENTS_H
#define CONTENT_BROADCAST_CONTENT_FRAGMENTS_H

#include "content-headers.h"

#include <cstdint>

namespace ns3::contentbroadcast
{

/// How a content is cut into packets. The first has less room, as it also says what the content is.
class ContentFragments
{
  public:
    /// @param first the header of fragment 0
    /// @throws ContentError if the content would need more packets than a header can number
    ContentFragments(const ContentHeader& first, uint32_t contentSize, uint32_t packetSize);

    uint16_t GetCount() const
    {
        return m_count;
    }

    uint16_t GetPayloadSize(uint32_t fragment) const;

    /// @return the bytes of all the packets, with their headers
    uint64_t GetTotalSize() const
    {
        return m_totalSize;
    }

  private:
    uint32_t m_contentSize;
    uint32_t m_firstRoom;
    uint32_t m_room;
    uint16_t m_count;
    uint64_t m_totalSize;
};

/// How a station puts contents into packets.
struct ContentPacking
{
    uint32_t contentBytes;  //!< Of a content that has no size of its own
    uint32_t packetBytes;   //!< At most, with this protocol's header
    uint32_t overheadBytes; //!< That the socket and the link add to a packet
    uint32_t dimensions;

    /// @return what a content of @p bytes, whose first header is @p first, puts on the air
    double CountBytesOnAir(const ContentHeader& first, uint32_t bytes) const
    {
        const ContentFragments fragments(first, bytes, packetBytes);
        return static_cast<double>(fragments.GetTotalSize() +
                                   uint64_t{overheadBytes} * fragments.GetCount());
    }
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_FRAGMENTS_H
