// SPDX-License-Identifier: GPL-2.0-only

#include "content-assembler.h"

namespace ns3::contentbroadcast
{

const ContentAssembler::Assembly*
ContentAssembler::Add(const ContentHeader& header, DropReason& fault)
{
    size_t after = m_used; // The content is most likely the newest
    while (after > 0 && (m_assemblies[after - 1].station != header.slot.station ||
                         m_assemblies[after - 1].round != header.round))
    {
        --after;
    }
    if (after == 0)
    {
        after = ++m_used;
        m_assemblies.resize(std::max(m_used, m_assemblies.size()));
        Assembly& fresh = m_assemblies[after - 1];
        fresh.station = header.slot.station;
        fresh.round = header.round;
        fresh.missing = header.fragments;
        fresh.arrived.assign(header.fragments, false);
    }
    Assembly& assembly = m_assemblies[after - 1];
    if (assembly.arrived.size() != header.fragments || assembly.arrived[header.fragment])
    {
        fault = assembly.arrived.size() != header.fragments ? DropReason::INVALID
                                                            : DropReason::DUPLICATE;
        return nullptr;
    }
    assembly.arrived[header.fragment] = true;
    --assembly.missing;
    if (header.fragment == 0)
    {
        assembly.point = header.point;
        assembly.item = header.item;
    }
    return &assembly;
}

} // namespace ns3::contentbroadcast
