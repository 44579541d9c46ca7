// SPDX-License-Identifier: GPL-2.0-only

#include "known-memories.h"

#include "item-registry.h"

#include <algorithm>
#include <utility>

namespace ns3::contentbroadcast
{

KnownMemories::User&
KnownMemories::GetUser(uint32_t user)
{
    const size_t index = m_freeIndices.empty() ? m_users.size() : m_freeIndices.back();
    const auto [entry, isNew] = m_users.try_emplace(user, User{index});
    if (isNew && !m_freeIndices.empty())
    {
        m_freeIndices.pop_back();
    }
    return entry->second;
}

uint32_t&
KnownMemories::At(uint64_t number, const User& user)
{
    std::vector<uint32_t>& slots = m_forgetSlots[number];
    slots.resize(std::max(slots.size(), user.index + 1));
    return slots[user.index];
}

void
KnownMemories::NoteSent(uint32_t user, const RememberedItem& item)
{
    User& entry = GetUser(user);
    if (uint32_t& forgetSlot = At(item.number, entry); forgetSlot <= item.slot)
    {
        forgetSlot = item.forgetSlot;
        entry.unconfirmed.push_back(item);
    }
}

void
KnownMemories::Correct(uint32_t user, uint32_t slot, const MemoryReport& report)
{
    User& entry = GetUser(user);
    // What was sent after the report stays unconfirmed. What the report covers is cleared, and set
    // again below if the report lists it.
    std::vector<RememberedItem> pending;
    pending.swap(entry.unconfirmed);
    for (const RememberedItem& item : pending)
    {
        if (item.slot > slot)
        {
            entry.unconfirmed.push_back(item);
        }
        else if (item.slot >= report.completeFrom)
        {
            At(item.number, entry) = 0;
        }
    }
    for (const RememberedItem& item : report.items)
    {
        uint32_t& forgetSlot = At(item.number, entry);
        forgetSlot = std::max(forgetSlot, item.forgetSlot);
    }
}

void
KnownMemories::Drop(uint32_t user)
{
    const auto found = m_users.find(user);
    if (found == m_users.end())
    {
        return;
    }
    for (auto& [number, slots] : m_forgetSlots)
    {
        At(number, found->second) = 0;
    }
    m_freeIndices.push_back(found->second.index);
    m_users.erase(found);
}

void
KnownMemories::Prune(uint32_t slot, const ItemRegistry& registry)
{
    for (auto item = m_forgetSlots.begin(); item != m_forgetSlots.end();)
    {
        const std::vector<uint32_t>& slots = item->second;
        const bool isNeeded = registry.Find(item->first) != nullptr &&
                              std::any_of(slots.begin(), slots.end(), [slot](uint32_t forgetSlot) {
                                  return forgetSlot > slot;
                              });
        if (isNeeded)
        {
            ++item;
        }
        else
        {
            item = m_forgetSlots.erase(item);
        }
    }
}

std::shared_ptr<const ContentNovelty>
KnownMemories::AddTo(const ContentNovelty& items, std::vector<uint32_t> users, uint32_t slot)
{
    std::sort(users.begin(), users.end());
    std::vector<size_t> indices;
    indices.reserve(users.size());
    for (uint32_t user : users)
    {
        indices.push_back(GetUser(user).index);
    }

    const auto novelty = std::make_shared<ContentNovelty>(items);
    novelty->users = std::move(users);
    novelty->ForEachItem([&](ContentNovelty::Item& item) {
        const auto known = m_forgetSlots.find(item.number);
        item.isRemembered.assign(known == m_forgetSlots.end() ? 0 : indices.size(), false);
        for (size_t place = 0; place < item.isRemembered.size(); ++place)
        {
            const std::vector<uint32_t>& slots = known->second;
            item.isRemembered[place] =
                indices[place] < slots.size() && slots[indices[place]] > slot;
        }
    });
    return novelty;
}

} // namespace ns3::contentbroadcast
