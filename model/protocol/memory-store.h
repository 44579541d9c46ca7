// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_MEMORY_STORE_H
#define CONTENT_BROADCAST_MEMORY_STORE_H

#include "content-user-application.h"
#include "user-memory.h"

#include <cstdint>
#include <map>
#include <memory>
#include <utility>

namespace ns3::contentbroadcast
{

/**
 * The memories of one service's users.
 *
 * A memory belongs to a user's id, and not to an application. So a user who leaves, and comes back
 * as a second application with the same id, still remembers its items. Two applications that are
 * present at once are different users, even if they have one id.
 */
class MemoryStore
{
  public:
    explicit MemoryStore(std::shared_ptr<const ItemRegistry> items)
        : m_items(std::move(items))
    {
    }

    /// Looks without claiming. An application is absent unless its IsPresent() holds.
    /// @return the memory that an absent application with the id of @p user has left behind; null
    /// if there is none
    std::shared_ptr<UserMemory> FindLeftBehind(const ContentUserApplication& user);

    /// Makes @p user the owner of the memory that was left under its id, or else of a new one. A
    /// user calls this at its first slot, or when it first hears a station that has a Memory.
    std::shared_ptr<UserMemory> Claim(const ContentUserApplication& user);

  private:
    struct Entry
    {
        std::shared_ptr<UserMemory> memory;
        Ptr<const ContentUserApplication> owner;
    };

    /// @return an entry with this id whose owner is absent; null if there is none
    Entry* FindUnused(uint32_t userId);

    std::shared_ptr<const ItemRegistry> m_items;
    std::multimap<uint32_t, Entry> m_entries; //!< By the user's id
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_MEMORY_STORE_H
