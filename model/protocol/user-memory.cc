// SPDX-License-Identifier: GPL-2.0-only

#include "user-memory.h"

#include "addresses.h"
#include "content-user-application.h"

#include "ns3/channel.h"
#include "ns3/simulation-singleton.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

namespace
{

bool
AreOnOneNetwork(const ContentUserApplication& a, const ContentUserApplication& b)
{
    const auto getChannel = [](const ContentUserApplication& user) {
        const Ptr<NetDevice> device = user.GetDevice();
        return device ? device->GetChannel() : nullptr;
    };
    return GetServiceKey(a) == GetServiceKey(b) &&
           (a.GetNode() == b.GetNode() || getChannel(a) == getChannel(b));
}

/// The memories of one simulation. Applications with one id are different users if they are present
/// at once, or on separate networks.
struct MemoryStore
{
    struct Entry
    {
        std::shared_ptr<UserMemory> memory;
        Ptr<const ContentUserApplication> owner;
    };

    static MemoryStore& Get()
    {
        return *SimulationSingleton<MemoryStore>::Get();
    }

    Entry* FindLeft(const ContentUserApplication& user)
    {
        const auto [first, end] = entries.equal_range(user.GetUserId());
        const auto left = std::find_if(first, end, [&](const auto& entry) {
            const ContentUserApplication& owner = *entry.second.owner;
            return !owner.IsPresent() && AreOnOneNetwork(owner, user);
        });
        return left == end ? nullptr : &left->second;
    }

    std::multimap<uint32_t, Entry> entries; //!< By the user's id
};

} // namespace

std::shared_ptr<UserMemory>
UserMemory::FindLeft(const ContentUserApplication& user)
{
    const MemoryStore::Entry* left = MemoryStore::Get().FindLeft(user);
    return left != nullptr ? left->memory : nullptr;
}

std::shared_ptr<UserMemory>
UserMemory::Claim(const ContentUserApplication& user)
{
    MemoryStore& store = MemoryStore::Get();
    if (MemoryStore::Entry* left = store.FindLeft(user))
    {
        left->owner = &user;
        return left->memory;
    }
    auto memory = std::make_shared<UserMemory>();
    store.entries.emplace(user.GetUserId(), MemoryStore::Entry{memory, &user});
    return memory;
}

void
UserMemory::StartSlot(uint32_t slot)
{
    if (m_firstForgetSlot >= slot && m_droppedItems == m_registry->CountDropped())
    {
        return;
    }
    m_droppedItems = m_registry->CountDropped();
    const auto isGone = [&](const RememberedItem& item) {
        return item.forgetSlot < slot ||
               (item.number != 0 && m_registry->Find(item.number) == nullptr);
    };
    m_items.erase(std::remove_if(m_items.begin(), m_items.end(), isGone), m_items.end());
    m_firstForgetSlot = UINT32_MAX;
    for (const RememberedItem& item : m_items)
    {
        m_firstForgetSlot = std::min(m_firstForgetSlot, item.forgetSlot);
    }
}

bool
UserMemory::Receive(RememberedItem item)
{
    item.number = m_registry->FindNumber(item.key);
    const bool isNew =
        std::none_of(m_items.rbegin(), m_items.rend(), [&](const RememberedItem& own) {
            return own.key == item.key && own.number == item.number && own.forgetSlot > item.slot;
        });
    if (isNew)
    {
        m_items.push_back(item);
        m_firstForgetSlot = std::min(m_firstForgetSlot, item.forgetSlot);
    }
    return isNew;
}

MemoryReport
UserMemory::Report(uint32_t slot, double startS, uint32_t bytes) const
{
    constexpr uint32_t ITEM_BYTES = 12;
    const auto hasExpired = [&](const RememberedItem& item) {
        const ItemRegistry::Item* known = m_registry->Find(item.number);
        return known != nullptr ? known->expiresS < startS : item.number != 0;
    };
    MemoryReport report;
    for (auto item = m_items.rbegin(); item != m_items.rend() && report.completeFrom == 0; ++item)
    {
        if (item->forgetSlot <= slot + 1 || hasExpired(*item))
        {
            continue;
        }
        if (report.items.size() < std::min<uint32_t>(bytes / ITEM_BYTES, UINT8_MAX))
        {
            report.items.push_back(*item);
        }
        else
        {
            report.completeFrom = item->slot + 1;
        }
    }
    return report;
}

} // namespace ns3::contentbroadcast
