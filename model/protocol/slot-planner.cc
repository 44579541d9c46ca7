// SPDX-License-Identifier: GPL-2.0-only

#include "slot-planner.h"

#include "content-fragments.h"

#include "ns3/content-error.h"
#include "ns3/content-limits.h"
#include "ns3/content-reward.h"

#include <algorithm>
#include <chrono>

namespace ns3::contentbroadcast
{

void
SlotPlanner::SetCatalog(std::shared_ptr<const Catalog> catalog)
{
    const auto isTooLong = [](const std::string& id) { return id.size() > MAX_ITEM_ID_BYTES; };
    if (catalog && std::any_of(catalog->ids.begin(), catalog->ids.end(), isTooLong))
    {
        throw ContentError("a catalogue id is longer than 255 bytes");
    }
    m_catalog = std::move(catalog);
    m_lastSent.clear();
    m_packing = {};
}

void
SlotPlanner::AddSizes(SelectionProblem& problem, const Packing& packing)
{
    ContentHeader header;
    header.point.resize(packing.dimensions);
    const auto countBytes = [&](uint32_t size) {
        const ContentFragments fragments(header, size, packing.packetSize);
        return static_cast<double>(fragments.GetTotalSize() +
                                   uint64_t{packing.overhead} * fragments.GetCount());
    };
    problem.contentBytes = countBytes(packing.contentSize);
    if (const std::array now{packing.contentSize,
                             packing.packetSize,
                             packing.overhead,
                             packing.dimensions};
        std::exchange(m_packing, now) != now)
    {
        m_itemBytes.clear();
        for (size_t i = 0; m_catalog && i < m_catalog->ids.size(); ++i)
        {
            header.item = m_catalog->ids[i];
            m_itemBytes.push_back(countBytes(m_catalog->sizes.empty() ? packing.contentSize
                                                                      : m_catalog->sizes.at(i)));
        }
    }
    problem.itemBytes = m_itemBytes;
}

void
SlotPlanner::Plan(SlotPlan& plan,
                  ContentSelector& selector,
                  uint32_t holdSlots,
                  const Packing& packing)
{
    SelectionProblem& problem = plan.problem;
    problem.catalog = m_catalog;
    if (!problem.rates.empty())
    {
        AddSizes(problem, packing);
    }
    problem.withheld.resize(m_catalog ? m_catalog->ids.size() : 0);
    for (const auto& [item, slot] : m_lastSent)
    {
        problem.withheld[item] = plan.slot - slot <= holdSlots;
    }

    const auto started = std::chrono::steady_clock::now();
    plan.contents = selector.Select(problem);
    plan.selectionSeconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();

    Coverage coverage(problem);
    for (const Content& content : plan.contents)
    {
        plan.gains.push_back(coverage.Add(content));
        if (content.item)
        {
            m_lastSent[*content.item] = plan.slot;
        }
    }
    plan.reward = coverage.GetReward();
}

} // namespace ns3::contentbroadcast
