// SPDX-License-Identifier: GPL-2.0-only

#include "content-receiver.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

namespace
{

/// @return why the header of a content's packet cannot be used, or nothing if it can
std::optional<DropReason>
FindHeaderFault(const ContentHeader& header, size_t dimensions)
{
    const bool isFirstPacket = header.fragment == 0;
    if (isFirstPacket && header.point.size() != dimensions)
    {
        return DropReason::WRONG_DIMENSION;
    }
    if (header.fragment >= header.fragments || header.round >= header.slot.contents)
    {
        return DropReason::INVALID;
    }
    const bool isWorthValid = header.worth >= 0 && header.worth <= 1;
    if (isFirstPacket && header.slot.hasWorth && !isWorthValid)
    {
        return DropReason::INVALID;
    }
    if (!std::all_of(header.point.begin(), header.point.end(), [](double x) {
            return std::isfinite(x);
        }))
    {
        return DropReason::INVALID;
    }
    return std::nullopt;
}

/// Copies what only the first packet of a content says.
void
ReadFirstPacket(const StationMessage& message, AssembledContent& content)
{
    const ContentHeader& header = message.content;
    content.point.assign(header.point.begin(), header.point.end());
    content.itemId = header.item;
    content.edition = header.edition;
    content.worth = header.slot.hasWorth ? header.worth : 1;
    content.forgetSlot = header.forgetSlot;
    content.tag = message.item;
}

} // namespace

void
ContentReceiver::StartSlot()
{
    ForgetPackets();
    m_stationsHeard.clear();
    m_announcedContents = 0;
    m_countedContents = 0;
}

void
ContentReceiver::ForgetPackets()
{
    m_wholeContents.clear();
    for (Assembly& assembly : m_assemblies)
    {
        assembly.missingPackets = 0;
    }
}

bool
ContentReceiver::NoteStation(const SlotInfo& info)
{
    if (std::find(m_stationsHeard.begin(), m_stationsHeard.end(), info.station) !=
        m_stationsHeard.end())
    {
        return false;
    }
    m_stationsHeard.push_back(info.station);
    m_announcedContents += info.contents;
    return true;
}

ContentReceiver::Assembly&
ContentReceiver::FindAssembly(const ContentHeader& header)
{
    const ContentKey key{header.slot.station, header.round};
    Assembly* unused = nullptr;
    for (Assembly& assembly : m_assemblies)
    {
        if (assembly.missingPackets == 0)
        {
            unused = &assembly;
        }
        else if (assembly.key == key)
        {
            return assembly;
        }
    }
    if (unused == nullptr)
    {
        unused = &m_assemblies.emplace_back();
    }
    unused->key = key;
    unused->missingPackets = header.fragments;
    unused->hasArrived.assign(header.fragments, false);
    unused->content.bytes = 0;
    return *unused;
}

ContentReceiver::Result
ContentReceiver::AddPacket(const StationMessage& message, size_t dimensions)
{
    const ContentHeader& header = message.content;
    if (const auto fault = FindHeaderFault(header, dimensions))
    {
        return {fault};
    }
    const ContentKey key{header.slot.station, header.round};
    if (std::find(m_wholeContents.begin(), m_wholeContents.end(), key) != m_wholeContents.end())
    {
        return {DropReason::DUPLICATE};
    }
    Assembly& assembly = FindAssembly(header);
    if (assembly.hasArrived.size() != header.fragments)
    {
        return {DropReason::INVALID}; // An earlier packet gave another number of packets
    }
    if (assembly.hasArrived[header.fragment])
    {
        return {DropReason::DUPLICATE};
    }

    assembly.hasArrived[header.fragment] = true;
    assembly.content.bytes += header.payloadSize;
    if (header.fragment == 0)
    {
        ReadFirstPacket(message, assembly.content);
    }
    --assembly.missingPackets;
    if (assembly.missingPackets > 0)
    {
        return {};
    }
    m_wholeContents.push_back(key);
    return {std::nullopt, &assembly.content};
}

} // namespace ns3::contentbroadcast
