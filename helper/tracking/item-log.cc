// SPDX-License-Identifier: GPL-2.0-only

#include "item-log.h"

#include "../../model/text/plain-text.h"
#include "../support/warnings.h"

#include "ns3/simulator.h"

#include <iterator>
#include <utility>

namespace ns3::contentbroadcast
{

void
ItemLog::AddMeasures(bool hasMemory, MeasureSet& measures)
{
    if (measures.IsOpen())
    {
        m_delay = measures.AddOwn("item_delay_s", ContentMeasure::MEAN);
        if (hasMemory)
        {
            m_repeats = measures.AddOwn("repeat_share", ContentMeasure::MEAN);
        }
        return;
    }
    const bool lacksColumn = !m_delay || (hasMemory && !m_repeats);
    if (lacksColumn && !std::exchange(m_hasWarnedOfColumns, true))
    {
        WarnOnce("late lives",
                 "items got times, a HalfLife or a Memory after the first traced slot, so the "
                 "traces lack the columns for that");
    }
}

ItemLog::Item&
ItemLog::Enter(const Catalog& catalog, size_t row, size_t service)
{
    Item& item = m_items[{catalog.GetAppearance(row), catalog.ids[row]}];
    item.numbers[service] = catalog.GetNumber(row);
    return item;
}

void
ItemLog::Prune()
{
    const auto isKept = [this](const auto& serviceAndNumber) {
        return m_registries[serviceAndNumber.first]->Find(serviceAndNumber.second) != nullptr;
    };
    for (auto entry = m_items.begin(); entry != m_items.end();)
    {
        const Item& item = entry->second;
        if (item.inSlot || std::any_of(item.numbers.begin(), item.numbers.end(), isKept))
        {
            ++entry;
        }
        else
        {
            entry = m_items.erase(entry);
        }
    }
}

void
ItemLog::CloseSlot(SlotRecord& record)
{
    for (const auto& [number, item] : m_slotItems)
    {
        const ItemRecord now = std::exchange(item->inSlot, std::nullopt).value();
        if (!item->listed || item->listed->expires != now.expires ||
            item->listed->point != now.point)
        {
            item->listed = now;
            record.items.push_back(now);
        }
    }
    record.hasMemory = CountsRepeats();
    m_slotItems.clear();
    m_readCatalogs.clear();
    m_newItems.clear();
}

void
ItemLog::CheckAppearance(const ItemRegistry::Item& item,
                         const SelectionProblem& problem,
                         size_t row)
{
    if (item.isLateAndUndated && problem.GetNovelty(row).worth < 1 &&
        !std::exchange(m_hasWarnedOfAge, true))
    {
        WarnOnce("undated item",
                 "the item " + Quote(item.id) +
                     " joined a catalogue during the run with no time in `appears`, so under the "
                     "HalfLife it has aged since 0 s; give it that time, or use AddItem");
    }
    const auto [appearsS, station] =
        m_newItems.try_emplace(item.id, item.appearsS, problem.station).first->second;
    if (station != problem.station && problem.HasMemory() && !std::exchange(m_hasWarnedOfLag, true))
    {
        WarnOnce("lagging item",
                 "the id " + Quote(item.id) + " appears at " + FormatNumber(appearsS) +
                     " s at one station and at " + FormatNumber(item.appearsS) +
                     " s at another, so it is two items, and a user gains from both; if it is one, "
                     "give it to all stations in one instant, or with one time in `appears`");
    }
}

void
ItemLog::ReadCatalog(const SelectionProblem& problem, size_t service)
{
    const Catalog& catalog = *problem.catalog;
    m_wasLive = m_wasLive.value_or(false);
    for (size_t row = 0; row < catalog.ids.size(); ++row)
    {
        // An item that is no longer live may yet need a row, if its expiry was brought forward.
        if (!catalog.IsLive(row, problem.timeS))
        {
            const auto known = m_items.find({catalog.GetAppearance(row), catalog.ids[row]});
            if (known == m_items.end() || !known->second.listed || catalog.GetNumber(row) == 0)
            {
                continue;
            }
        }
        m_wasLive = true;
        Item& item = Enter(catalog, row, service);
        if (item.inSlot)
        {
            // It lives for as long as any station has it.
            item.inSlot->expires = std::max(item.inSlot->expires, catalog.GetExpiry(row));
            continue;
        }
        item.inSlot = {catalog.ids[row],
                       catalog.GetAppearance(row),
                       catalog.GetExpiry(row),
                       catalog.points.Get(row)};
        m_slotItems[{service, catalog.GetNumber(row)}] = &item;
        if (!item.listed)
        {
            CheckAppearance(*m_registries[service]->Find(catalog.GetNumber(row)), problem, row);
        }
    }
}

void
ItemLog::NotePlan(const SlotPlan& plan,
                  const std::shared_ptr<const ItemRegistry>& registry,
                  bool isTraced,
                  MeasureSet& measures)
{
    const SelectionProblem& problem = plan.problem;
    if (!problem.catalog)
    {
        return;
    }
    const auto service = static_cast<size_t>(
        std::find(m_registries.begin(), m_registries.end(), registry) - m_registries.begin());
    if (service == m_registries.size())
    {
        m_registries.push_back(registry);
    }
    if (m_slot != plan.slot)
    {
        m_slot = plan.slot;
        Prune();
    }
    for (const Content& content : plan.contents)
    {
        Enter(*problem.catalog, content.item.value(), service);
    }
    m_hasChangingItems = m_hasChangingItems || problem.HasChangingItems();
    if (m_hasChangingItems && isTraced)
    {
        AddMeasures(problem.HasMemory(), measures);
        if (m_readCatalogs.insert(problem.catalog).second)
        {
            ReadCatalog(problem, service);
        }
    }
}

void
ItemLog::NoteReception(const ContentReception& reception, bool isTraced)
{
    if (m_repeats && isTraced)
    {
        m_repeats->Add(reception.isRepeat ? 1 : 0);
    }
    if (reception.gain <= 0 || reception.item.empty())
    {
        return;
    }
    const auto item = m_items.find({reception.appearsS, reception.item});
    if (item == m_items.end())
    {
        return; // Only a station that is not tracked has it
    }
    const size_t user = m_userPlaces.try_emplace(reception.user, m_userPlaces.size()).first->second;
    std::vector<bool>& hasGained = item->second.hasGained;
    hasGained.resize(std::max(hasGained.size(), user + 1));
    if (!hasGained[user] && m_delay && isTraced)
    {
        m_delay->Add(Simulator::Now().GetSeconds() - reception.appearsS);
    }
    hasGained[user] = true;
}

} // namespace ns3::contentbroadcast
