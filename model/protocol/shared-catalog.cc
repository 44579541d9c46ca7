// SPDX-License-Identifier: GPL-2.0-only

#include "shared-catalog.h"

#include "../text/plain-text.h"
#include "exact-seconds.h"

#include "ns3/content-error.h"
#include "ns3/log.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::contentbroadcast
{

NS_LOG_COMPONENT_DEFINE("ContentCatalog");

SharedCatalog::SharedCatalog(std::shared_ptr<const Catalog> catalog, std::vector<uint32_t> editions)
    : m_catalog(std::move(catalog)),
      m_editions(std::move(editions))
{
}

void
SharedCatalog::AddTo(ContentNovelty& novelty, size_t row, ContentNovelty::Item item) const
{
    const std::string& id = m_catalog->ids[row];
    if (id.empty())
    {
        throw ContentError("with a Memory or a HalfLife, every item needs an id");
    }
    const auto [latest, isFirst] = novelty.items.try_emplace(id, item);
    if (isFirst)
    {
        return;
    }
    if (novelty.hasMemory &&
        (latest->second.number == item.number || novelty.namesakes.count(item.number) > 0))
    {
        throw ContentError("the catalogue has the item " + Quote(id) +
                           " twice, and users with a Memory could not tell the two apart; give one "
                           "another id, or a later appearance");
    }
    if (item.number > latest->second.number)
    {
        std::swap(item, latest->second);
    }
    novelty.namesakes.emplace(item.number, item);
}

const SharedCatalog::Slot&
SharedCatalog::GetSlot(uint32_t slot, const ItemRules& rules)
{
    const auto asked = std::tuple(slot,
                                  rules.slotDuration,
                                  rules.memory,
                                  rules.halfLife,
                                  rules.warmUpStart,
                                  rules.warmUpEnd);
    if (m_slotAsked == asked)
    {
        return m_slot;
    }

    const Time start = rules.slotDuration * int64_t{slot};
    const double nowS = GetExactSeconds(start);
    const bool hasMemory = !rules.memory.IsZero();
    const int64_t memorySlots =
        (rules.memory.GetTimeStep() - 1) / rules.slotDuration.GetTimeStep() + 1;
    const auto forgetSlot =
        static_cast<uint32_t>(std::min<int64_t>(slot + memorySlots, UINT32_MAX));
    // Users would remember what is sent in the warm-up, so a better selector would use up the best
    // items where nothing is traced. The items that were there when it began wait until it ends.
    const bool keepsFirstItems = hasMemory && start < rules.warmUpEnd;
    const double warmUpStartS = GetExactSeconds(rules.warmUpStart);

    if (keepsFirstItems)
    {
        NS_LOG_INFO("Slot " << slot
                            << " withholds the items that were live when the warm-up began");
    }

    std::shared_ptr<ContentNovelty> novelty;
    if (hasMemory || !rules.halfLife.IsZero())
    {
        novelty = std::make_shared<ContentNovelty>(ContentNovelty{hasMemory});
    }
    m_slot.withheld.resize(m_catalog->ids.size());
    for (size_t row = 0; row < m_catalog->ids.size(); ++row)
    {
        m_slot.withheld[row] = !m_catalog->IsLive(row, nowS);
        if (m_slot.withheld[row])
        {
            continue;
        }
        const double appearsS = m_catalog->GetAppearance(row);
        if (keepsFirstItems && appearsS <= warmUpStartS)
        {
            NS_LOG_DEBUG("The item " << Quote(m_catalog->ids[row]) << " is withheld in slot "
                                     << slot << ", until the warm-up ends");
            m_slot.withheld[row] = true;
        }
        if (novelty)
        {
            double worth = 1;
            if (!rules.halfLife.IsZero())
            {
                worth = std::exp2((appearsS - nowS) / rules.halfLife.GetSeconds());
            }
            AddTo(*novelty, row, {worth, forgetSlot, {}, m_catalog->numbers[row]});
        }
    }
    m_slot.novelty = novelty;
    m_slotAsked = asked;
    return m_slot;
}

const std::vector<double>&
SharedCatalog::GetBytes(const ContentPacking& packing, const SlotInfo& info)
{
    const auto asked = std::tuple(packing.contentBytes,
                                  packing.packetBytes,
                                  packing.overheadBytes,
                                  packing.dimensions,
                                  info.hasWorth,
                                  info.remembers);
    if (m_bytesAsked == asked)
    {
        return m_bytes;
    }
    ContentHeader header;
    header.slot = info;
    header.point.resize(packing.dimensions);
    m_bytes.clear();
    for (size_t row = 0; row < m_catalog->ids.size(); ++row)
    {
        header.item = m_catalog->ids[row];
        header.edition = info.remembers ? m_editions[row] : 0;
        m_bytes.push_back(
            packing.CountBytesOnAir(header, m_catalog->GetSize(row, packing.contentBytes)));
    }
    m_bytesAsked = asked;
    return m_bytes;
}

} // namespace ns3::contentbroadcast
