// SPDX-License-Identifier: GPL-2.0-only

#include "content-fragments.h"

#include "ns3/content-error.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

ContentFragments::ContentFragments(const ContentHeader& first,
                                   uint32_t contentSize,
                                   uint32_t packetSize)
    : m_contentSize(contentSize)
{
    ContentHeader later;
    later.fragment = 1;
    m_firstRoom = packetSize - std::min(packetSize, first.GetSerializedSize());
    m_room = packetSize - std::min(packetSize, later.GetSerializedSize());
    const uint32_t rest = contentSize - std::min(contentSize, m_firstRoom);
    if (m_room == 0 || rest / m_room >= UINT16_MAX - 1)
    {
        throw ContentError("a content of " + std::to_string(contentSize) +
                           " bytes needs too many packets of " + std::to_string(packetSize) +
                           " bytes");
    }
    m_count = static_cast<uint16_t>(1 + (rest + m_room - 1) / m_room);
    m_totalSize = uint64_t{contentSize} + first.GetSerializedSize() +
                  uint64_t{later.GetSerializedSize()} * (m_count - 1);
}

uint16_t
ContentFragments::GetPayloadSize(uint32_t fragment) const
{
    if (fragment == 0)
    {
        return static_cast<uint16_t>(std::min(m_contentSize, m_firstRoom));
    }
    const uint32_t bytesLeft = m_contentSize - m_firstRoom - (fragment - 1) * m_room;
    return static_cast<uint16_t>(std::min(m_room, bytesLeft));
}

} // namespace ns3::contentbroadcast
