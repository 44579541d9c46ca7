// SPDX-License-Identifier: GPL-2.0-only

#include "item-log.h"

#include "../../model/text/plain-text.h"
#include "../output/warnings.h"

#include "ns3/simulator.h"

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
ItemLog::StartSlot(SlotRecord* record)
{
    m_listedCatalogs.clear();
    for (auto entry = m_items.begin(); entry != m_items.end();)
    {
        const ItemRegistry::Item* item = m_registry->Find(entry->first);
        if (auto& listed = entry->second.listed;
            item != nullptr && listed && record != nullptr && listed->expires != item->expiresS)
        {
            listed->expires = item->expiresS;
            record->items.push_back(*listed);
        }
        entry = item == nullptr ? m_items.erase(entry) : std::next(entry);
    }
}

void
ItemLog::ListNewItems(const SelectionProblem& problem, SlotRecord& record)
{
    const Catalog& catalog = *problem.catalog;
    m_wasLive = m_wasLive.value_or(false);
    for (size_t row = 0; row < catalog.ids.size(); ++row)
    {
        if (!catalog.IsLive(row, problem.timeS))
        {
            continue;
        }
        m_wasLive = true;
        auto& listed = m_items[catalog.GetNumber(row)].listed;
        if (listed)
        {
            continue;
        }
        const ItemRegistry::Item& item = *m_registry->Find(catalog.GetNumber(row));
        listed = {item.id, item.appearsS, item.expiresS, catalog.points.Get(row)};
        record.items.push_back(*listed);
        if (item.isLateAndUndated && problem.GetNovelty(row).worth < 1 &&
            !std::exchange(m_hasWarnedOfAge, true))
        {
            WarnOnce("undated item",
                     "the item " + Quote(item.id) +
                         " joined a catalogue during the run with no time in `appears`, so under "
                         "the HalfLife it has aged since 0 s; give it that time, or use AddItem");
        }
    }
}

void
ItemLog::NotePlan(const SlotPlan& plan, SlotRecord* record, MeasureSet& measures)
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
        StartSlot(record);
    }
    for (const Content& content : plan.contents)
    {
        rounds.push_back(problem.catalog->GetNumber(content.item.value()));
    }
    m_hasBegun = m_hasBegun || problem.HasChangingItems();
    if (m_hasBegun && record != nullptr)
    {
        AddMeasures(problem.HasMemory(), measures);
        if (m_listedCatalogs.insert(problem.catalog).second)
        {
            ListNewItems(problem, *record);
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
