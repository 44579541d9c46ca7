// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_KNOWN_MEMORIES_H
#define CONTENT_BROADCAST_KNOWN_MEMORIES_H

#include "content-headers.h"

#include "ns3/content-novelty.h"

#include <unordered_map>

namespace ns3::contentbroadcast
{

/// What a station believes that its users remember: what it sent them, corrected by their reports.
class KnownMemories
{
  public:
    /// Supposes that an item reached a user, until a report says otherwise.
    void NoteSent(uint32_t user, const RememberedItem& item);

    /// Takes in a report that was made at the end of @p slot.
    void Correct(uint32_t user, uint32_t slot, const MemoryReport& report);

    void Drop(uint32_t user);

    /// Marks which of the novelty's users remember each of its items in @p slot. Another item may
    /// yet return to the catalogue, so it is dropped only once nobody remembers it.
    void AddTo(ContentNovelty& novelty, uint32_t slot);

  private:
    struct User
    {
        size_t index;
        std::vector<RememberedItem> unconfirmed{};
    };

    User& GetUser(uint32_t user);
    /// @return the slot from which the user has forgotten the item; 0 if it never had it
    uint32_t& At(uint64_t key, const User& user);

    std::unordered_map<uint32_t, User> m_users;
    std::vector<size_t> m_freeIndices;
    /// By an item's key and a user's index.
    std::unordered_map<uint64_t, std::vector<uint32_t>> m_forgetSlots;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_KNOWN_MEMORIES_H
