// SPDX-License-Identifier: GPL-2.0-only

#include "item-log.h"

#include "../../model/protocol/exact-seconds.h"
#include "../output/warnings.h"

#include "ns3/simulator.h"

#include <utility>

namespace ns3::contentbroadcast
{

bool
ItemLog::HasLives(const SelectionProblem& problem)
{
    return problem.catalog &&
           (problem.novelty || problem.catalog->HasTimes() || problem.catalog->ids.empty());
}

void
ItemLog::AddMeasures(bool hasMemory, MeasureSet& measures)
{
    if (measures.IsOpen())
    {
        m_delay = measures.Add("item_delay_s", ContentMeasure::MEAN);
        m_repeats = hasMemory ? measures.Add("repeat_share", ContentMeasure::MEAN) : m_repeats;
    }
    else if ((!m_delay || (hasMemory && !m_repeats)) && !std::exchange(m_hasWarned, true))
    {
        WarnOnce("late lives",
                 "items got times, a HalfLife or a Memory after the first traced slot, so the "
                 "traces lack the columns for that");
    }
}

void
ItemLog::NoteItems(const Catalog& catalog, SlotRecord& record)
{
    const double now = GetExactSeconds(record.start);
    for (auto item = m_live.begin(); item != m_live.end();)
    {
        item = item->second.second <= now ? m_live.erase(item) : std::next(item);
    }
    for (size_t i = 0; i < catalog.ids.size(); ++i)
    {
        if (catalog.IsLive(i, now) &&
            m_live.try_emplace(catalog.ids[i], catalog.GetAppearance(i), catalog.GetExpiry(i))
                .second)
        {
            record.items.push_back({catalog.ids[i],
                                    catalog.GetAppearance(i),
                                    catalog.GetExpiry(i),
                                    catalog.points.Get(i)});
        }
    }
    m_wasLive = m_wasLive == true || !m_live.empty();
}

void
ItemLog::NoteReception(const ContentReception& reception) const
{
    if (m_repeats)
    {
        m_repeats->Add(reception.isRepeat ? 1 : 0);
    }
    if (const auto item =
            m_delay && reception.gain > 0 ? m_live.find(reception.item) : m_live.end();
        item != m_live.end())
    {
        m_delay->Add(Simulator::Now().GetSeconds() - item->second.first);
    }
}

} // namespace ns3::contentbroadcast
