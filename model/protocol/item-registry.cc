// SPDX-License-Identifier: GPL-2.0-only

#include "item-registry.h"

#include "exact-seconds.h"
#include "shared-catalog.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

namespace
{

/// @return whether @p copy, which may be null, has just the items of @p source
bool
IsCopyOf(const std::shared_ptr<SharedCatalog>& copy, const Catalog& source)
{
    const auto list = [](const Catalog& catalog) {
        return std::tie(catalog.expires,
                        catalog.appears,
                        catalog.ids,
                        catalog.sizes,
                        catalog.points.GetValues());
    };
    return copy && list(*copy->GetCatalog()) == list(source);
}

} // namespace

void
ItemRegistry::Follow(const std::shared_ptr<StationCatalog>& station)
{
    m_stations.push_back(station);
}

void
ItemRegistry::Share(StationCatalog& station, const Time& slotDuration)
{
    m_longestSlot = Max(m_longestSlot, slotDuration);
    if (m_refreshedAt != Simulator::Now() || station.IsChanged())
    {
        m_refreshedAt = Simulator::Now();
        m_firstSlotStart = m_firstSlotStart.value_or(Simulator::Now());
        Refresh();
    }
}

void
ItemRegistry::Refresh()
{
    // Stations that were given one catalogue, or catalogues that are alike, share one copy.
    std::map<std::shared_ptr<const Catalog>, std::shared_ptr<SharedCatalog>> copies;
    std::set<std::shared_ptr<SharedCatalog>> catalogs;
    std::shared_ptr<SharedCatalog> latestCopy;
    for (const auto& entry : m_stations)
    {
        const std::shared_ptr<StationCatalog> station = entry.lock();
        if (!station)
        {
            continue;
        }
        const auto source = station->Compose(GetExactSeconds(Simulator::Now()));
        if (!source)
        {
            station->shared = nullptr; // It may send any point
            continue;
        }
        std::shared_ptr<SharedCatalog>& copy = copies[source];
        if (!copy)
        {
            if (IsCopyOf(latestCopy, *source))
            {
                copy = latestCopy;
            }
            else if (IsCopyOf(station->shared, *source))
            {
                copy = station->shared; // Nothing has changed since the last slot
            }
            else
            {
                copy = Number(*source, *station);
            }
            latestCopy = copy;
            catalogs.insert(copy);
        }
        station->shared = copy;
    }
    if (catalogs != m_catalogs)
    {
        m_catalogs = std::move(catalogs);
        UpdateExpiries();
    }
    DropExpired();
}

std::shared_ptr<SharedCatalog>
ItemRegistry::Number(const Catalog& source, const StationCatalog& station)
{
    CheckCatalog(source);
    const auto catalog = std::make_shared<Catalog>(source);
    catalog->numbers.clear();
    std::vector<uint32_t> editions;
    const bool isLate = Simulator::Now() > m_firstSlotStart;
    for (size_t row = 0; row < source.ids.size(); ++row)
    {
        const uint64_t number = Enter({source.ids[row],
                                       source.GetAppearance(row),
                                       source.GetExpiry(row),
                                       0,
                                       isLate && station.IsUndated(row)});
        catalog->numbers.push_back(number);
        editions.push_back(number == 0 ? 0 : m_items.at(number).edition);
    }
    return std::make_shared<SharedCatalog>(catalog, std::move(editions));
}

uint64_t
ItemRegistry::Enter(Item item)
{
    const auto [first, end] = m_numbersById.equal_range(item.id);
    for (auto namesake = first; namesake != end; ++namesake)
    {
        const Item& other = m_items.at(namesake->second);
        if (other.appearsS == item.appearsS)
        {
            return namesake->second;
        }
        item.edition = std::max(item.edition, other.edition + 1);
    }
    if (item.expiresS < GetOldestExpiry())
    {
        return 0;
    }
    const uint64_t number = ++m_lastNumber;
    m_numbersById.emplace(item.id, number);
    m_numbersByKey[GetItemKey(item.id, item.edition)] = number;
    m_items.emplace(number, std::move(item));
    return number;
}

void
ItemRegistry::UpdateExpiries()
{
    std::unordered_map<uint64_t, double> latest;
    for (const auto& shared : m_catalogs)
    {
        const Catalog& catalog = *shared->GetCatalog();
        for (size_t row = 0; row < catalog.ids.size(); ++row)
        {
            double& expiresS = latest.try_emplace(catalog.numbers[row], -INFINITY).first->second;
            expiresS = std::max(expiresS, catalog.GetExpiry(row));
        }
    }
    // An item that returns after this long, and that nobody remembers, may as well be new.
    constexpr int64_t KEPT_SLOTS = 500;
    const double keptUntilS = (Simulator::Now() + m_longestSlot * KEPT_SLOTS).GetSeconds();
    for (auto& [number, item] : m_items)
    {
        if (const auto found = latest.find(number); found != latest.end())
        {
            item.expiresS = found->second;
            item.keptUntilS = INFINITY;
        }
        else
        {
            item.keptUntilS = std::min(item.keptUntilS, keptUntilS);
        }
    }
}

void
ItemRegistry::KeepUntil(uint64_t number, double untilS)
{
    double& rememberedUntilS = m_items.at(number).rememberedUntilS;
    rememberedUntilS = std::max(rememberedUntilS, untilS);
}

double
ItemRegistry::GetOldestExpiry() const
{
    // The tracker may not yet have closed the slot in which an item expired.
    return GetExactSeconds(Simulator::Now() - m_longestSlot);
}

void
ItemRegistry::DropExpired()
{
    const double oldestS = GetOldestExpiry();
    for (auto entry = m_items.begin(); entry != m_items.end();)
    {
        const Item& item = entry->second;
        if (item.expiresS >= oldestS && std::max(item.keptUntilS, item.rememberedUntilS) >= oldestS)
        {
            ++entry;
            continue;
        }
        const auto [first, end] = m_numbersById.equal_range(item.id);
        m_numbersById.erase(std::find_if(first, end, [&](const auto& namesake) {
            return namesake.second == entry->first;
        }));
        m_numbersByKey.erase(GetItemKey(item.id, item.edition));
        entry = m_items.erase(entry);
    }
}

const ItemRegistry::Item*
ItemRegistry::Find(uint64_t number) const
{
    const auto found = m_items.find(number);
    return found == m_items.end() ? nullptr : &found->second;
}

uint64_t
ItemRegistry::FindNumber(uint64_t key) const
{
    const auto found = m_numbersByKey.find(key);
    return found == m_numbersByKey.end() ? 0 : found->second;
}

} // namespace ns3::contentbroadcast
