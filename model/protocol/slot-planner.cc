// SPDX-License-Identifier: GPL-2.0-only

#include "slot-planner.h"

#include "content-fragments.h"
#include "exact-seconds.h"

#include "ns3/content-error.h"
#include "ns3/content-limits.h"
#include "ns3/content-reward.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <utility>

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
    const auto fits = [&](const std::vector<double>& times) {
        return (times.empty() || times.size() == catalog->ids.size()) &&
               std::none_of(times.begin(), times.end(), [](double time) {
                   return std::isnan(time);
               });
    };
    if (catalog && !(fits(catalog->appears) && fits(catalog->expires)))
    {
        throw ContentError("a catalogue with times needs a number for each item");
    }
    m_catalog = std::move(catalog);
    m_packing = {};
}

void
SlotPlanner::AddSizes(SelectionProblem& problem, const Packing& packing)
{
    ContentHeader header;
    header.point.resize(packing.dimensions);
    header.slot.hasWorth = problem.novelty != nullptr;
    const auto countBytes = [&](uint32_t size) {
        const ContentFragments fragments(header, size, packing.packetSize);
        return static_cast<double>(fragments.GetTotalSize() +
                                   uint64_t{packing.overhead} * fragments.GetCount());
    };
    problem.contentBytes = countBytes(packing.contentSize);
    if (const std::array now{packing.contentSize,
                             packing.packetSize,
                             packing.overhead,
                             packing.dimensions,
                             header.slot.hasWorth ? 1U : 0U};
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
SlotPlanner::AddLives(SelectionProblem& problem, const Lives& lives)
{
    const auto novelty = lives.memory.IsZero() && lives.halfLife.IsZero()
                             ? nullptr
                             : std::make_shared<ContentNovelty>();
    const double now = GetExactSeconds(lives.slotDuration * int64_t{problem.slot});
    const int64_t memorySlots =
        (lives.memory.GetTimeStep() - 1) / lives.slotDuration.GetTimeStep() + 1;
    problem.withheld.resize(m_catalog ? m_catalog->ids.size() : 0);
    for (size_t i = 0; i < problem.withheld.size(); ++i)
    {
        const bool isLive = m_catalog->IsLive(i, now);
        const auto sent =
            lives.holdSlots > 0 ? m_lastSent.find(m_catalog->ids[i]) : m_lastSent.end();
        problem.withheld[i] =
            !isLive || (sent != m_lastSent.end() && problem.slot - sent->second <= lives.holdSlots);
        if (novelty && isLive)
        {
            // Nobody needs to remember an item that has expired.
            const double expirySlot = m_catalog->GetExpiry(i) / lives.slotDuration.GetSeconds() + 2;
            novelty->items[m_catalog->ids[i]] = {
                lives.halfLife.IsZero()
                    ? 1
                    : std::exp2((m_catalog->GetAppearance(i) - now) / lives.halfLife.GetSeconds()),
                static_cast<uint32_t>(std::min({problem.slot + static_cast<double>(memorySlots),
                                                expirySlot,
                                                double{UINT32_MAX}}))};
        }
    }
    for (auto sent = m_lastSent.begin();
         sent != m_lastSent.end() && m_lastSent.size() > 2 * problem.withheld.size();)
    {
        sent = problem.slot - sent->second > lives.holdSlots ? m_lastSent.erase(sent)
                                                             : std::next(sent);
    }
    if (!lives.memory.IsZero())
    {
        novelty->hasMemory = true;
        novelty->users = problem.ids;
        memories.AddTo(*novelty, problem.slot);
    }
    problem.novelty = novelty;
}

void
SlotPlanner::NoteSent(const SelectionProblem& problem, const Content& content)
{
    const std::string id(problem.GetItemId(content));
    m_recent[problem.slot].emplace_back(content.point, id);
    m_lastAddressed = content.user ? problem.slot : m_lastAddressed;
    if (content.item)
    {
        m_lastSent[id] = problem.slot;
    }
    if (problem.novelty && problem.novelty->hasMemory)
    {
        const RememberedItem item{GetItemKey(id),
                                  problem.novelty->FindItem(id).forgetSlot,
                                  problem.slot};
        for (size_t i = 0; i < problem.GetNUsers(); ++i)
        {
            if (problem.Reaches(content, i))
            {
                memories.NoteSent(problem.ids[i], item);
            }
        }
    }
}

void
SlotPlanner::AddItems(SelectionProblem& problem, const Lives& lives, const Packing& packing)
{
    problem.catalog = m_catalog;
    AddLives(problem, lives);
    if (!problem.rates.empty())
    {
        AddSizes(problem, packing);
    }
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
        NoteSent(problem, content);
    }
    plan.reward = coverage.GetReward();
}

} // namespace ns3::contentbroadcast
