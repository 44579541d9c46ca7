// SPDX-License-Identifier: GPL-2.0-only

#include "slot-planner.h"

#include "../reward/content-text.h"
#include "../text/plain-text.h"

#include "ns3/content-reward.h"
#include "ns3/log.h"

#include <algorithm>
#include <chrono>
#include <iterator>

namespace ns3::contentbroadcast
{

NS_LOG_COMPONENT_DEFINE("ContentSlotPlanner");

void
SlotPlanner::Initialize(std::shared_ptr<ItemRegistry> registry)
{
    m_registry = std::move(registry);
    m_registry->Follow(m_items);
}

void
SlotPlanner::LearnMemory(uint32_t user, uint32_t slot, MemoryReport report)
{
    for (RememberedItem& item : report.items)
    {
        if (item.number == 0) // A packet names an item by its key alone
        {
            item.number = m_registry->FindNumber(item.key);
        }
    }
    m_memories.Correct(user, slot, report);
}

void
SlotPlanner::AddSizes(SelectionProblem& problem, const ContentPacking& packing) const
{
    ContentHeader header;
    header.point.resize(packing.dimensions);
    header.slot.hasWorth = problem.novelty != nullptr;
    header.slot.remembers = problem.HasMemory();
    problem.contentBytes = packing.CountBytesOnAir(header, packing.contentBytes);
    if (m_catalog)
    {
        problem.itemBytes = m_catalog->GetBytes(packing, header.slot);
    }
}

void
SlotPlanner::InterpretReports(SelectionProblem& problem, uint32_t slots)
{
    m_recentContents.erase(
        m_recentContents.begin(),
        m_recentContents.lower_bound(problem.slot - std::min(problem.slot, slots)));
    for (ContentFeedback& feedback : problem.feedback)
    {
        if (const auto sent = m_recentContents.find(feedback.slot);
            sent != m_recentContents.end() && feedback.round < sent->second.size())
        {
            const SentContent& content = sent->second[feedback.round];
            feedback.point = content.point;
            feedback.item = content.id;
            feedback.itemNumber = content.number;
        }
    }
    // A user cannot tell a content that was for another user alone from one that it lost. The share
    // that it reports is then too low, until its average has forgotten those slots.
    constexpr uint32_t FORGOTTEN_SLOTS = 32;
    if (m_lastUnicastSlot && problem.slot - *m_lastUnicastSlot <= FORGOTTEN_SLOTS)
    {
        for (UserStatus& user : problem.status)
        {
            user.reception = 1;
        }
    }
}

void
SlotPlanner::HoldRepeats(SelectionProblem& problem, uint32_t holdSlots)
{
    for (auto sent = m_lastSentSlots.begin(); sent != m_lastSentSlots.end();)
    {
        if (m_registry->Find(sent->first) == nullptr)
        {
            sent = m_lastSentSlots.erase(sent);
        }
        else
        {
            ++sent;
        }
    }
    for (size_t row = 0; row < problem.withheld.size() && holdSlots > 0; ++row)
    {
        if (const auto sent = m_lastSentSlots.find(problem.catalog->GetNumber(row));
            sent != m_lastSentSlots.end() && problem.slot - sent->second <= holdSlots)
        {
            NS_LOG_INFO("Station " << problem.station << " withholds the item "
                                   << Quote(problem.catalog->ids[row])
                                   << ", as it went out in slot " << sent->second
                                   << ", within RepeatHoldSlots");
            problem.withheld[row] = true;
        }
    }
}

void
SlotPlanner::AddItems(SelectionProblem& problem, const ItemRules& rules, uint32_t holdSlots)
{
    m_registry->Share(*m_items, rules.slotDuration);
    m_catalog = m_items->shared;
    m_slotS = rules.slotDuration.GetSeconds();
    if (!m_catalog && !(rules.memory.IsZero() && rules.halfLife.IsZero()))
    {
        // Only items age and are remembered, so the station waits for its first.
        m_catalog =
            std::make_shared<SharedCatalog>(std::make_shared<Catalog>(), std::vector<uint32_t>());
    }
    if (!m_catalog)
    {
        return;
    }
    const SharedCatalog::Slot& slot = m_catalog->GetSlot(problem.slot, rules);
    problem.catalog = m_catalog->GetCatalog();
    problem.givenCatalog = m_items->GetGiven();
    problem.withheld = slot.withheld;
    problem.novelty = slot.novelty;
    HoldRepeats(problem, holdSlots);
    m_memories.Prune(problem.slot, *m_registry);
    if (problem.HasMemory() && problem.GetNUsers() > 0)
    {
        problem.novelty = m_memories.AddTo(*slot.novelty, problem.ids, problem.slot);
    }
}

void
SlotPlanner::NoteSent(const SelectionProblem& problem, const Content& content)
{
    const uint64_t number = content.item ? problem.catalog->GetNumber(*content.item) : 0;
    m_recentContents[problem.slot].push_back(
        {content.point, std::string(problem.GetItemId(content)), number});
    if (content.user)
    {
        m_lastUnicastSlot = problem.slot;
    }
    if (content.item)
    {
        m_lastSentSlots[number] = problem.slot;
    }
    if (problem.HasMemory())
    {
        const RememberedItem item{0,
                                  problem.GetNovelty(content.item.value()).forgetSlot,
                                  problem.slot,
                                  number};
        m_registry->KeepUntil(number, item.forgetSlot * m_slotS);
        for (size_t i = 0; i < problem.GetNUsers(); ++i)
        {
            if (problem.Reaches(content, i))
            {
                m_memories.NoteSent(problem.ids[i], item);
            }
        }
    }
}

std::vector<uint32_t>
SlotPlanner::ListEditions(const SlotPlan& plan) const
{
    std::vector<uint32_t> editions(plan.contents.size());
    for (size_t round = 0; round < editions.size() && plan.problem.HasMemory(); ++round)
    {
        editions[round] = m_catalog->GetEdition(plan.contents[round].item.value());
    }
    return editions;
}

void
SlotPlanner::Plan(SlotPlan& plan, ContentSelector& selector)
{
    const SelectionProblem& problem = plan.problem;
    const auto started = std::chrono::steady_clock::now();
    plan.contents = selector.Select(problem);
    plan.selectionSeconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();

    Coverage coverage(problem);
    for (const Content& content : plan.contents)
    {
        plan.gains.push_back(coverage.Add(content));
        NS_LOG_INFO("Station " << problem.station << " will send "
                               << DescribeContent(problem, content) << " in round "
                               << plan.gains.size() - 1 << ", to gain " << plan.gains.back());
        NoteSent(problem, content);
    }
    plan.reward = coverage.GetReward();
}

} // namespace ns3::contentbroadcast
