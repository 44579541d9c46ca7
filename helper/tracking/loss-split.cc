// SPDX-License-Identifier: GPL-2.0-only

#include "loss-split.h"

#include "../../model/protocol/known-memories.h"
#include "earnings.h"

#include "ns3/local-greedy-selector.h"

#include <algorithm>
#include <iterator>

namespace ns3::contentbroadcast
{

namespace
{

/// @return the users to credit with another content in this round, by the rule at SplitLosses()
const std::vector<uint32_t>&
GetReceivers(const StationSlot& station, size_t round)
{
    static const std::vector<uint32_t> nobody;
    if (round < station.sent)
    {
        return station.contents[round].receivers;
    }
    if (station.sent < station.contents.size())
    {
        return nobody; // It stopped
    }
    if (station.sent == 0)
    {
        return station.announced;
    }
    return station.contents.back().receivers;
}

/// @return whether an item was in a user's memory when @p slot began
bool
WasRemembered(const RememberedItem& item, uint32_t slot)
{
    return item.slot < slot && slot < item.forgetSlot;
}

const std::vector<RememberedItem>&
GetMemory(const SlotUsers& users, uint32_t row)
{
    static const std::vector<RememberedItem> none;
    return row < users.size() && users[row] != nullptr ? users[row]->GetMemory() : none;
}

/// Replaces the station's belief about memories with the truth, for the users in these rows.
void
UseTrueMemories(SelectionProblem& problem,
                const std::vector<uint32_t>& rows,
                const SlotUsers& users)
{
    KnownMemories truth;
    for (size_t i = 0; i < rows.size(); ++i)
    {
        MemoryReport report;
        const auto& memory = GetMemory(users, rows[i]);
        report.items.reserve(memory.size());
        std::copy_if(memory.begin(),
                     memory.end(),
                     std::back_inserter(report.items),
                     [&](const RememberedItem& item) { return WasRemembered(item, problem.slot); });
        truth.Correct(problem.ids[i], problem.slot, report);
    }
    problem.novelty = truth.AddTo(*problem.novelty, problem.ids, problem.slot);
}

/// What the slot's users would have earned from other contents. Make one for each alternative,
/// Deliver() its contents, and read GetReward(). The users' real state is not changed.
class Replay
{
  public:
    Replay(const SlotRecord& record, const SlotUsers& users)
        : m_record(record),
          m_users(users)
    {
    }

    void Deliver(const SelectionProblem& rules,
                 const Content& content,
                 const std::vector<uint32_t>& users)
    {
        Earnings::Delivery delivery = m_earnings.Deliver(rules, content);
        const uint64_t number =
            rules.HasMemory() ? rules.catalog->GetNumber(content.item.value()) : 0;
        for (uint32_t row : users)
        {
            delivery.To({row,
                         m_record.users[row].user,
                         m_record.interests[row],
                         rules.HasMemory() && Remembers(row, number, rules.slot)});
        }
    }

    double GetReward() const
    {
        double reward = 0;
        for (size_t row = 0; row < m_record.users.size(); ++row)
        {
            reward += m_record.users[row].weight * m_earnings.GetShare(row);
        }
        return reward;
    }

  private:
    bool Remembers(uint32_t row, uint64_t number, uint32_t slot) const
    {
        const auto& memory = GetMemory(m_users, row);
        return std::any_of(memory.begin(), memory.end(), [=](const RememberedItem& item) {
            return item.number == number && WasRemembered(item, slot);
        });
    }

    const SlotRecord& m_record;
    const SlotUsers& m_users;
    Earnings m_earnings;
};

} // namespace

void
SplitLosses(const std::map<uint32_t, StationSlot>& stations,
            const SlotUsers& users,
            SlotRecord& record)
{
    Replay lossless(record, users);
    Replay hindsight(record, users);
    Replay baseline(record, users);
    const auto local = CreateObject<LocalGreedySelector>();
    for (const auto& [id, station] : stations)
    {
        if (station.audience.empty())
        {
            continue;
        }
        std::vector<uint32_t> audience = station.audience;
        std::sort(audience.begin(), audience.end());
        SelectionProblem problem = station.rules;
        for (uint32_t row : audience)
        {
            problem.interests.Add(record.interests[row], record.interests.GetDimensions());
            problem.weights.push_back(record.users[row].weight);
            problem.ids.push_back(record.users[row].user);
            if (problem.HasCqis())
            {
                problem.cqis.push_back(record.users[row].cqi);
            }
        }
        if (problem.HasMemory())
        {
            UseTrueMemories(problem, audience, users);
        }
        // A catalogue of another dimension than the users' gives them nothing.
        std::vector<Content> contents;
        if (!problem.catalog ||
            problem.catalog->points.GetDimensions() == record.interests.GetDimensions())
        {
            contents = local->Select(problem);
        }
        for (size_t round = 0; round < contents.size(); ++round)
        {
            lossless.Deliver(problem, contents[round], audience);
            hindsight.Deliver(problem, contents[round], GetReceivers(station, round));
        }
        for (size_t round = 0; round < station.baseline.size(); ++round)
        {
            if (station.baseline[round].point.size() == record.interests.GetDimensions())
            {
                baseline.Deliver(problem, station.baseline[round], GetReceivers(station, round));
            }
        }
    }
    record.rewards.lossless = lossless.GetReward();
    record.rewards.hindsight = hindsight.GetReward();
    record.rewards.baseline = baseline.GetReward();
}

void
SplitRateLosses(const std::map<uint32_t, StationSlot>& stations,
                const SlotUsers& users,
                const std::vector<bool>& isReachable,
                SlotRecord& record)
{
    Replay audible(record, users);
    Replay sent(record, users);
    for (const auto& [id, station] : stations)
    {
        for (size_t round = 0; round < station.sendings.size(); ++round)
        {
            const auto& [content, listeners, planned] = station.sendings[round];
            if (content.point.size() != record.interests.GetDimensions())
            {
                continue;
            }
            std::vector<uint32_t> rows = listeners;
            const auto include = [&](const std::vector<uint32_t>& more) {
                std::copy_if(more.begin(), more.end(), std::back_inserter(rows), [&](uint32_t row) {
                    return isReachable[row];
                });
                std::sort(rows.begin(), rows.end());
                rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
            };
            include(station.contents[round].receivers);
            audible.Deliver(station.rules, content, rows);
            include(planned);
            sent.Deliver(station.rules, content, rows);
        }
    }
    record.rewards.audible = audible.GetReward();
    record.rewards.sent = sent.GetReward();
}

} // namespace ns3::contentbroadcast
