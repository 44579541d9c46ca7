// SPDX-License-Identifier: GPL-2.0-only

#include "user-memory.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

void
UserMemory::StartSlot(uint32_t slot)
{
    if (m_firstForgetSlot >= slot)
    {
        return;
    }
    m_items.erase(
        std::remove_if(m_items.begin(),
                       m_items.end(),
                       [slot](const RememberedItem& item) { return item.forgetSlot < slot; }),
        m_items.end());
    m_firstForgetSlot = UINT32_MAX;
    for (const RememberedItem& item : m_items)
    {
        m_firstForgetSlot = std::min(m_firstForgetSlot, item.forgetSlot);
    }
}

bool
UserMemory::Receive(const RememberedItem& item)
{
    const bool isNew =
        std::none_of(m_items.rbegin(), m_items.rend(), [&](const RememberedItem& own) {
            return own.key == item.key && own.forgetSlot > item.slot;
        });
    if (isNew)
    {
        m_items.push_back(item);
        m_firstForgetSlot = std::min(m_firstForgetSlot, item.forgetSlot);
    }
    return isNew;
}

MemoryReport
UserMemory::Report(uint32_t slot, uint32_t bytes) const
{
    constexpr uint32_t ITEM_BYTES = 12;
    MemoryReport report;
    for (auto item = m_items.rbegin(); item != m_items.rend() && report.completeFrom == 0; ++item)
    {
        if (item->forgetSlot <= slot + 1)
        {
            continue;
        }
        if (report.items.size() < std::min<uint32_t>(bytes / ITEM_BYTES, UINT8_MAX))
        {
            report.items.push_back(*item);
        }
        else
        {
            report.completeFrom = item->slot + 1;
        }
    }
    return report;
}

} // namespace ns3::contentbroadcast
