// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_KNOWN_MEMORIES_H
#define CONTENT_BROADCAST_KNOWN_MEMORIES_H

#include "content-headers.h"

#include "ns3/content-novelty.h"

#include <cstdint>
#include <memory>
#include <unordered_map>
#include <vector>

namespace ns3::contentbroadcast
{

class ItemRegistry;

/// What a station believes that its users remember: what it sent them, corrected by their reports.
/// It knows items by their numbers alone.
class KnownMemories
{
  public:
    /// Supposes that an item reached a user, until a report says otherwise.
    void NoteSent(uint32_t user, const RememberedItem& item);

    /// Takes in a report that was made at the end of @p slot.
    void Correct(uint32_t user, uint32_t slot, const MemoryReport& report);

    /// Forgets all about a user, and frees its index for the next new one.
    void Drop(uint32_t user);

    /// Forgets the items that the registry has dropped, or that nobody remembers in @p slot.
    void Prune(uint32_t slot, const ItemRegistry& registry);

    /// @return a copy of @p items that says which of @p users remember each in @p slot
    std::shared_ptr<const ContentNovelty> AddTo(const ContentNovelty& items,
                                                std::vector<uint32_t> users,
                                                uint32_t slot);

  private:
    /// A user's index in the vectors of m_forgetSlots, and the items sent to it since its last
    /// report.
    struct User
    {
        size_t index;
        std::vector<RememberedItem> unconfirmed{};
    };

    User& GetUser(uint32_t user);
    /// @return the slot from which the user has forgotten the item; 0 if it never had it
    uint32_t& At(uint64_t number, const User& user);

    std::unordered_map<uint32_t, User> m_users;
    std::vector<size_t> m_freeIndices;
    /// By an item's number and a user's index.
    std::unordered_map<uint64_t, std::vector<uint32_t>> m_forgetSlots;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_KNOWN_MEMORIES_H
