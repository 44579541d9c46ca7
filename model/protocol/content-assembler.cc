// SPDX-License-Identifier: GPL-2.0-only

#include "content-assembler.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

void
ContentAssembler::Clear()
{
    m_whole.clear();
    for (Assembly& assembly : m_assemblies)
    {
        assembly.missing = 0;
    }
}

const ContentAssembler::Assembly*
ContentAssembler::Add(const ContentHeader& header, DropReason& fault)
{
    const Key key{header.slot.station, header.round};
    auto found = std::find_if(m_assemblies.begin(), m_assemblies.end(), [&](const Assembly& other) {
        return other.missing > 0 && other.key == key;
    });
    if (found == m_assemblies.end())
    {
        if (std::find(m_whole.begin(), m_whole.end(), key) != m_whole.end())
        {
            fault = DropReason::DUPLICATE;
            return nullptr;
        }
        found = std::find_if(m_assemblies.begin(), m_assemblies.end(), [](const Assembly& other) {
            return other.missing == 0;
        });
        if (found == m_assemblies.end())
        {
            found = m_assemblies.emplace(found);
        }
        found->key = key;
        found->missing = header.fragments;
        found->arrived.assign(header.fragments, false);
    }
    Assembly& assembly = *found;
    if (assembly.arrived.size() != header.fragments)
    {
        fault = DropReason::INVALID;
        return nullptr;
    }
    if (assembly.arrived[header.fragment])
    {
        fault = DropReason::DUPLICATE;
        return nullptr;
    }
    assembly.arrived[header.fragment] = true;
    --assembly.missing;
    if (assembly.missing == 0)
    {
        m_whole.push_back(key);
    }
    if (header.fragment == 0)
    {
        assembly.point.assign(header.point.begin(), header.point.end());
        assembly.item = header.item.empty()
                            ? nullptr
                            : std::make_unique<Item>(Item{header.item,
                                                          header.slot.hasWorth ? header.worth : 1,
                                                          header.forgetSlot,
                                                          header.edition});
    }
    return &assembly;
}

} // namespace ns3::contentbroadcast
