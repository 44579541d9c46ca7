// SPDX-License-Identifier: GPL-2.0-only

#include "known-memories.h"

#include <algorithm>
#include <utility>

namespace ns3::contentbroadcast
{

KnownMemories::User&
KnownMemories::GetUser(uint32_t user)
{
    const auto [entry, isNew] =
        m_users.try_emplace(user,
                            User{m_freeIndices.empty() ? m_users.size() : m_freeIndices.back()});
    if (isNew && !m_freeIndices.empty())
    {
        m_freeIndices.pop_back();
    }
    return entry->second;
}

uint32_t&
KnownMemories::At(uint64_t key, const User& user)
{
    std::vector<uint32_t>& slots = m_forgetSlots[key];
    slots.resize(std::max(slots.size(), user.index + 1));
    return slots[user.index];
}

void
KnownMemories::NoteSent(uint32_t user, const RememberedItem& item)
{
    User& entry = GetUser(user);
    if (uint32_t& forgetSlot = At(item.key, entry); forgetSlot <= item.slot)
    {
        forgetSlot = item.forgetSlot;
        entry.unconfirmed.push_back(item);
    }
}

void
KnownMemories::Correct(uint32_t user, uint32_t slot, const MemoryReport& report)
{
    User& entry = GetUser(user);
    for (const RememberedItem& item : std::exchange(entry.unconfirmed, {}))
    {
        if (item.slot > slot)
        {
            entry.unconfirmed.push_back(item);
        }
        else if (item.slot >= report.completeFrom)
        {
            At(item.key, entry) = 0;
        }
    }
    for (const RememberedItem& item : report.items)
    {
        uint32_t& forgetSlot = At(item.key, entry);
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
    for (auto& [key, slots] : m_forgetSlots)
    {
        At(key, found->second) = 0;
    }
    m_freeIndices.push_back(found->second.index);
    m_users.erase(found);
}

void
KnownMemories::AddTo(ContentNovelty& novelty, uint32_t slot)
{
    std::vector<size_t> indices;
    indices.reserve(novelty.users.size());
    for (uint32_t user : novelty.users)
    {
        indices.push_back(GetUser(user).index);
    }
    auto known = std::exchange(m_forgetSlots, {});
    for (auto& [id, item] : novelty.items)
    {
        item.isRemembered.clear();
        if (auto node = known.extract(GetItemKey(id)))
        {
            const std::vector<uint32_t>& slots =
                m_forgetSlots.insert(std::move(node)).position->second;
            item.isRemembered.resize(indices.size());
            for (size_t place = 0; place < indices.size(); ++place)
            {
                item.isRemembered[place] =
                    indices[place] < slots.size() && slots[indices[place]] > slot;
            }
        }
    }
    for (auto& [key, slots] : known)
    {
        if (*std::max_element(slots.begin(), slots.end()) > slot)
        {
            m_forgetSlots.emplace(key, std::move(slots));
        }
    }
}

} // namespace ns3::contentbroadcast
