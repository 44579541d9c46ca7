// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_USER_MEMORY_H
#define CONTENT_BROADCAST_USER_MEMORY_H

#include "item-registry.h"

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * The items that one user remembers, in the order of their arrival. The user gains nothing from
 * such an item again.
 *
 * An item is forgotten in the slot that its packets named, which the station works out from its
 * attribute Memory. It is also forgotten once it has expired everywhere.
 */
class UserMemory
{
  public:
    /// @param registry of the user's service; it says which items have expired
    explicit UserMemory(std::shared_ptr<const ItemRegistry> registry)
        : m_registry(std::move(registry))
    {
    }

    /// Removes the items that were forgotten before @p slot. One that is forgotten just now stays
    /// listed, as the SatisfactionTracker may not yet have closed the slot before.
    void StartSlot(uint32_t slot);

    /// Remembers an item that has arrived, unless it does already. @return whether it was new
    bool Receive(RememberedItem item);

    /**
     * Lists, for a report that is sent in @p slot, the items that the user will still remember in
     * the next slot. The latest come first, and the oldest are left out if there is no room.
     * @param slotStartS when @p slot began
     * @param roomBytes how much of the report's frame is free
     */
    MemoryReport Report(uint32_t slot, double slotStartS, uint32_t roomBytes) const;

    /// @return the items, with any that were forgotten as the present slot began
    const std::vector<RememberedItem>& GetItems() const
    {
        return m_items;
    }

  private:
    /// @return whether an item's life was over before the second @p nowS
    bool HasExpired(const RememberedItem& item, double nowS) const;

    std::shared_ptr<const ItemRegistry> m_registry;
    std::vector<RememberedItem> m_items;
    // With these two, StartSlot() can tell that nothing is to be removed.
    uint32_t m_firstForgetSlot{UINT32_MAX}; //!< The earliest among m_items
    uint64_t m_droppedItems{0}; //!< How many the registry had dropped at the last removal
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_USER_MEMORY_H
