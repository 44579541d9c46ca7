// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_USER_MEMORY_H
#define CONTENT_BROADCAST_USER_MEMORY_H

#include "item-registry.h"

#include <cstdint>
#include <memory>
#include <vector>

namespace ns3::contentbroadcast
{

class ContentUserApplication;

/**
 * The items that one user remembers, in the order of their arrival.
 *
 * It belongs to the user's id and not to an application, so the next application with that id
 * carries on with it. An item leaves it when the station's Memory has run out, or the item has
 * expired.
 */
class UserMemory
{
  public:
    /// @return the memory that an absent application with the same id and service has left; null if
    /// there is none
    static std::shared_ptr<UserMemory> FindLeft(const ContentUserApplication& user);

    /// @return that memory, or else a new one. It is @p user's for as long as that is present.
    static std::shared_ptr<UserMemory> Claim(const ContentUserApplication& user);

    /// Forgets what ran out before @p slot. What runs out just now stays listed, for an observer of
    /// the last slot.
    void StartSlot(uint32_t slot);

    /// Remembers an item, unless it does already. @return whether it was new
    bool Receive(RememberedItem item);

    /// @return the latest items that matter after @p slot, which began at @p startS; as many as fit
    /// @p bytes
    MemoryReport Report(uint32_t slot, double startS, uint32_t bytes) const;

    const std::vector<RememberedItem>& GetItems() const
    {
        return m_items;
    }

  private:
    std::shared_ptr<const ItemRegistry> m_registry{ItemRegistry::Get()};
    std::vector<RememberedItem> m_items;
    uint32_t m_firstForgetSlot{UINT32_MAX};
    uint64_t m_droppedItems{0}; //!< The registry's count, when m_items was last cleared of them
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_USER_MEMORY_H
