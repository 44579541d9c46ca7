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
            m_itemBytes.push_back(countBytes(m_catalog->GetSize(i, packing.contentSize)));
        }
    }
    problem.itemBytes = m_itemBytes;
}

void
SlotPlanner::Recall(SelectionProblem& problem, uint32_t slots)
{
    m_recent.erase(m_recent.begin(),
                   m_recent.lower_bound(problem.slot - std::min(problem.slot, slots)));
    for (ContentFeedback& feedback : problem.feedback)
    {
        if (const auto sent = m_recent.find(feedback.slot);
            sent != m_recent.end() && feedback.round < sent->second.size())
        {
            std::tie(feedback.point, feedback.item) = sent->second[feedback.round];
        }
    }
    // A user counts the contents for others as lost, and its average takes this long to forget
    // them.
    constexpr uint32_t FORGOTTEN_SLOTS = 32;
    if (m_lastAddressed && problem.slot - *m_lastAddressed <= FORGOTTEN_SLOTS)
    {
        for (UserStatus& user : problem.status)
        {
            user.reception = 1;
        }
    }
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
    for (size_t i = 0; i < problem.withheld.size() && holdSlots > 0; ++i)
    {
        const auto sent = m_lastSent.find(m_catalog->ids[i]);
        problem.withheld[i] = sent != m_lastSent.end() && plan.slot - sent->second <= holdSlots;
    }

    const auto started = std::chrono::steady_clock::now();
    plan.contents = selector.Select(problem);
    plan.selectionSeconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();

    Coverage coverage(problem);
    for (const Content& content : plan.contents)
    {
        plan.gains.push_back(coverage.Add(content));
        m_recent[plan.slot].emplace_back(content.point, problem.GetItemId(content));
        m_lastAddressed = content.user ? plan.slot : m_lastAddressed;
        if (content.item)
        {
            m_lastSent[m_catalog->ids[*content.item]] = plan.slot;
        }
    }
    plan.reward = coverage.GetReward();
}

} // namespace ns3::contentbroadcast
