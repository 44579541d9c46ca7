// SPDX-License-Identifier: GPL-2.0-only

#include "station-message.h"

namespace ns3::contentbroadcast
{

const StationMessage&
ReadStationMessage(const Ptr<const Packet>& packet)
{
    // On the cell link all the receivers of a broadcast get one constant packet in turn, so it is
    // read only for the first. That saves 4% of the time of 50,000 users.
    static thread_local Ptr<const Packet> lastPacket;
    static thread_local StationMessage message;
    if (packet == lastPacket)
    {
        return message;
    }
    lastPacket = packet;
    message.content.point.clear();
    message.content.item.clear();
    message.item = {};

    const uint32_t contentHeaderBytes = packet->PeekHeader(message.content);
    if (contentHeaderBytes > 0 &&
        contentHeaderBytes + message.content.payloadSize == packet->GetSize())
    {
        message.kind = StationMessage::CONTENT;
        packet->FindFirstMatchingByteTag(message.item);
    }
    else if (packet->PeekHeader(message.announcement) > 0 &&
             message.announcement.GetSerializedSize() == packet->GetSize())
    {
        message.kind = StationMessage::ANNOUNCEMENT;
    }
    else
    {
        message.kind = StationMessage::MALFORMED;
    }
    return message;
}

} // namespace ns3::contentbroadcast
