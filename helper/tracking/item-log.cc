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
        m_repeats = hasMemory ? measures.AddOwn("repeat_share", ContentMeasure::MEAN) : m_repeats;
    }
    else if ((!m_delay || (hasMemory && !m_repeats)) && !std::exchange(m_hasWarnedOfColumns, true))
    {
        WarnOnce("late lives",
                 "items got times, a HalfLife or a Memory after the first traced slot, so the "
                 "traces lack the columns for that");
    }
}

void
ItemLog::Prune()
{
    for (auto item = m_items.begin(); item != m_items.end();)
    {
        item = m_registry->Find(item->first) == nullptr ? m_items.erase(item) : std::next(item);
    }
}

void
ItemLog::CloseSlot(SlotRecord& record)
{
    for (const auto& [number, now] : m_present)
    {
        auto& listed = m_items[number].listed;
        if (!listed || listed->expires != now.expires || listed->point != now.point)
        {
            record.items.push_back(listed.emplace(now));
        }
    }
    record.hasMemory = CountsRepeats();
    m_present.clear();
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
ItemLog::ReadCatalog(const SelectionProblem& problem)
{
    const Catalog& catalog = *problem.catalog;
    m_wasLive = m_wasLive.value_or(false);
    for (size_t row = 0; row < catalog.ids.size(); ++row)
    {
        const uint64_t number = catalog.GetNumber(row);
        const auto known = m_items.find(number);
        const bool isListed = known != m_items.end() && known->second.listed;
        if (!isListed && !catalog.IsLive(row, problem.timeS))
        {
            continue;
        }
        m_wasLive = true;
        const auto [entry, isFirst] = m_present.try_emplace(number,
                                                            ItemRecord{catalog.ids[row],
                                                                       catalog.GetAppearance(row),
                                                                       catalog.GetExpiry(row),
                                                                       catalog.points.Get(row)});
        entry->second.expires = std::max(entry->second.expires, catalog.GetExpiry(row));
        if (isFirst && !isListed)
        {
            CheckAppearance(*m_registry->Find(number), problem, row);
        }
    }
}

void
ItemLog::NotePlan(const SlotPlan& plan, bool isTraced, MeasureSet& measures)
{
    const SelectionProblem& problem = plan.problem;
    std::vector<uint64_t>& rounds = m_rounds[plan.station];
    rounds.clear();
    if (!problem.catalog)
    {
        return;
    }
    if (std::exchange(m_slot, plan.slot) != plan.slot)
    {
        Prune();
    }
    for (const Content& content : plan.contents)
    {
        rounds.push_back(problem.catalog->GetNumber(content.item.value()));
    }
    m_hasBegun = m_hasBegun || problem.HasChangingItems();
    if (m_hasBegun && isTraced)
    {
        AddMeasures(problem.HasMemory(), measures);
        if (m_readCatalogs.insert(problem.catalog).second)
        {
            ReadCatalog(problem);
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
    const std::vector<uint64_t>& rounds = m_rounds[reception.station];
    const ItemRegistry::Item* item =
        reception.round < rounds.size() ? m_registry->Find(rounds[reception.round]) : nullptr;
    if (item == nullptr)
    {
        return;
    } // From a station that is not tracked
    const size_t user = m_userPlaces.try_emplace(reception.user, m_userPlaces.size()).first->second;
    std::vector<bool>& hasGained = m_items[rounds[reception.round]].hasGained;
    hasGained.resize(std::max(hasGained.size(), user + 1));
    if (!hasGained[user] && m_delay && isTraced)
    {
        m_delay->Add(Simulator::Now().GetSeconds() - item->appearsS);
    }
    hasGained[user] = true;
}

} // namespace ns3::contentbroadcast
