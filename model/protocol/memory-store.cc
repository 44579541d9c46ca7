// SPDX-License-Identifier: GPL-2.0-only

#include "memory-store.h"

namespace ns3::contentbroadcast
{

MemoryStore::Entry*
MemoryStore::FindUnused(uint32_t userId)
{
    const auto [first, end] = m_entries.equal_range(userId);
    for (auto entry = first; entry != end; ++entry)
    {
        if (!entry->second.owner->IsPresent())
        {
            return &entry->second;
        }
    }
    return nullptr;
}

std::shared_ptr<UserMemory>
MemoryStore::FindLeftBehind(const ContentUserApplication& user)
{
    if (const Entry* entry = FindUnused(user.GetUserId()))
    {
        return entry->memory;
    }
    return nullptr;
}

std::shared_ptr<UserMemory>
MemoryStore::Claim(const ContentUserApplication& user)
{
    if (Entry* entry = FindUnused(user.GetUserId()))
    {
        entry->owner = &user;
        return entry->memory;
    }
    auto memory = std::make_shared<UserMemory>(m_items);
    m_entries.emplace(user.GetUserId(), Entry{memory, &user});
    return memory;
}

} // namespace ns3::contentbroadcast
