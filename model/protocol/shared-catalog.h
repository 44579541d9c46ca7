// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SHARED_CATALOG_H
#define CONTENT_BROADCAST_SHARED_CATALOG_H

#include "content-fragments.h"

#include "ns3/selection-problem.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <tuple>
#include <vector>

namespace ns3::contentbroadcast
{

/// How a station's items age and are remembered. A time of 0 turns its rule off.
struct ItemRules
{
    Time slotDuration;
    Time memory;
    Time halfLife;
    Time warmUpStart;
    Time warmUpEnd;
};

/**
 * A catalogue that no longer changes, with numbered items. The stations that have the same items
 * share one, so what does not depend on a station's users is worked out for the first that asks in
 * a slot.
 */
class SharedCatalog
{
  public:
    /// The items in one slot, with nobody remembering any.
    struct Slot
    {
        std::vector<bool> withheld;                    //!< By row
        std::shared_ptr<const ContentNovelty> novelty; //!< Null unless items age or are remembered
    };

    /// @param editions by row, as the ItemRegistry gave them
    SharedCatalog(std::shared_ptr<const Catalog> catalog, std::vector<uint32_t> editions);

    const std::shared_ptr<const Catalog>& GetCatalog() const
    {
        return m_catalog;
    }

    uint32_t GetEdition(size_t row) const
    {
        return m_editions.at(row);
    }

    /// @throws ContentError if users could not tell the items apart
    const Slot& GetSlot(uint32_t slot, const ItemRules& rules);

    /// @return by row, the bytes that an item puts on the air in slots such as @p info
    const std::vector<double>& GetBytes(const ContentPacking& packing, const SlotInfo& info);

  private:
    /// Adds the item in a live row.
    void AddTo(ContentNovelty& novelty, size_t row, ContentNovelty::Item item) const;

    std::shared_ptr<const Catalog> m_catalog;
    std::vector<uint32_t> m_editions;

    // The last answers of GetSlot() and GetBytes(), each with the arguments that it was for.
    Slot m_slot;
    std::optional<std::tuple<uint32_t, Time, Time, Time, Time, Time>> m_slotAsked;
    std::vector<double> m_bytes;
    std::optional<std::tuple<uint32_t, uint32_t, uint32_t, uint32_t, bool, bool>> m_bytesAsked;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SHARED_CATALOG_H
