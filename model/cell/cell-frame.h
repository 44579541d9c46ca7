// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CELL_FRAME_H
#define CONTENT_BROADCAST_CELL_FRAME_H

#include "ns3/ethernet-header.h"
#include "ns3/packet.h"

#include <cstdint>

namespace ns3::contentbroadcast
{

/// A frame as it arrives, taken apart once for all its receivers.
struct CellFrame
{
    explicit CellFrame(const Packet& frame)
    {
        const Ptr<Packet> copy = frame.Copy();
        copy->RemoveHeader(header);
        payload = copy;
        source = header.GetSource();
        isGroup = header.GetDestination().IsGroup();
    }

    Ptr<const Packet> payload;
    EthernetHeader header{false};
    Address source;
    bool isGroup;
    mutable Address from; //!< As a packet socket on the device `fromIndex` would give it
    mutable uint32_t fromIndex{UINT32_MAX};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CELL_FRAME_H
