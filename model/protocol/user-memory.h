// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_USER_MEMORY_H
#define CONTENT_BROADCAST_USER_MEMORY_H

#include "content-headers.h"

namespace ns3::contentbroadcast
{

/// The items that one user remembers, in the order of their arrival.
class UserMemory
{
  public:
    /// Forgets what ran out before @p slot. What runs out just now stays listed, for an observer of
    /// the last slot.
    void StartSlot(uint32_t slot);

    /// Remembers an item, unless it does already. @return whether it was new
    bool Receive(const RememberedItem& item);

    /// @return the latest items, as many as fit @p bytes
    MemoryReport Report(uint32_t slot, uint32_t bytes) const;

    const std::vector<RememberedItem>& GetItems() const
    {
        return m_items;
    }

  private:
    std::vector<RememberedItem> m_items;
    uint32_t m_firstForgetSlot{UINT32_MAX};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_USER_MEMORY_H
