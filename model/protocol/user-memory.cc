// SPDX-License-Identifier: GPL-2.0-only

#include "user-memory.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

void
UserMemory::StartSlot(uint32_t slot)
{
    if (m_firstForgetSlot >= slot && m_droppedItems == m_registry->CountDropped())
    {
        return;
    }
    m_droppedItems = m_registry->CountDropped();
    const auto isGone = [&](const RememberedItem& item) {
        return item.forgetSlot < slot ||
               (item.number != 0 && m_registry->Find(item.number) == nullptr);
    };
    m_items.erase(std::remove_if(m_items.begin(), m_items.end(), isGone), m_items.end());
    m_firstForgetSlot = UINT32_MAX;
    for (const RememberedItem& item : m_items)
    {
        m_firstForgetSlot = std::min(m_firstForgetSlot, item.forgetSlot);
    }
}

bool
UserMemory::Receive(RememberedItem item)
{
    item.number = m_registry->FindNumber(item.key);
    const bool isNew =
        std::none_of(m_items.rbegin(), m_items.rend(), [&](const RememberedItem& own) {
            return own.key == item.key && own.number == item.number && own.forgetSlot > item.slot;
        });
    if (isNew)
    {
        m_items.push_back(item);
        m_firstForgetSlot = std::min(m_firstForgetSlot, item.forgetSlot);
    }
    return isNew;
}

bool
UserMemory::HasExpired(const RememberedItem& item, double nowS) const
{
    if (const ItemRegistry::Item* known = m_registry->Find(item.number))
    {
        return known->expiresS < nowS;
    }
    // The registry has dropped the item, unless it never knew it.
    return item.number != 0;
}

MemoryReport
UserMemory::Report(uint32_t slot, double slotStartS, uint32_t roomBytes) const
{
    constexpr uint32_t ITEM_BYTES = 12;
    const uint32_t mostItems = std::min<uint32_t>(roomBytes / ITEM_BYTES, UINT8_MAX);
    MemoryReport report;
    for (auto item = m_items.rbegin(); item != m_items.rend(); ++item)
    {
        if (item->forgetSlot <= slot + 1 || HasExpired(*item, slotStartS))
        {
            continue;
        }
        if (report.items.size() == mostItems)
        {
            report.completeFrom = item->slot + 1;
            break;
        }
        report.items.push_back(*item);
    }
    return report;
}

} // namespace ns3::contentbroadcast
