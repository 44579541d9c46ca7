// SPDX-License-Identifier: GPL-2.0-only

#include "loss-split.h"

#include "../../model/protocol/known-memories.h"

#include "ns3/content-reward.h"
#include "ns3/local-greedy-selector.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

namespace
{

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
    return station.sent > 0 ? station.contents.back().receivers : station.announced;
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
TellTrueMemories(SelectionProblem& problem,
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
    const auto novelty = std::make_shared<ContentNovelty>(*problem.novelty);
    novelty->users = problem.ids;
    std::sort(novelty->users.begin(), novelty->users.end());
    truth.AddTo(*novelty, problem.slot);
    problem.novelty = novelty;
}

/// What the slot's users would have earned from other contents.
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
        m_shares.resize(m_record.users.size()); // Not before, while a selection has the memory
        const RewardRule rule(content.point.size(),
                              rules.radius,
                              rules.norm,
                              PeekPointer(rules.match),
                              PeekPointer(rules.combination));
        const std::string_view item = rules.GetItemId(content);
        const double worth = rules.novelty ? rules.novelty->FindItem(item).worth : 1;
        for (uint32_t row : users)
        {
            const double match = worth * rule.Match(content.point.data(),
                                                    item,
                                                    m_record.interests[row],
                                                    m_record.users[row].user);
            if (match > 0 && (!rules.novelty || !rules.novelty->hasMemory ||
                              IsNew(GetItemKey(item), row, rules.slot)))
            {
                rule.Absorb(match, m_shares[row]);
            }
        }
    }

    double GetReward() const
    {
        double reward = 0;
        for (size_t i = 0; i < m_shares.size(); ++i)
        {
            reward += m_record.users[i].weight * m_shares[i];
        }
        return reward;
    }

  private:
    /// @return whether the user has the item neither from an earlier slot nor from this replay
    bool IsNew(uint64_t key, uint32_t row, uint32_t slot)
    {
        const auto& memory = GetMemory(m_users, row);
        std::vector<bool>& has = m_received.try_emplace(key, m_shares.size()).first->second;
        const bool isNew =
            !has[row] &&
            std::none_of(memory.begin(), memory.end(), [=](const RememberedItem& item) {
                return item.key == key && WasRemembered(item, slot);
            });
        has[row] = true;
        return isNew;
    }

    const SlotRecord& m_record;
    const SlotUsers& m_users;
    std::map<uint64_t, std::vector<bool>> m_received; //!< By key and row
    std::vector<double> m_shares;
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
        if (problem.novelty && problem.novelty->hasMemory)
        {
            TellTrueMemories(problem, audience, users);
        }
        const bool fits = !problem.catalog || problem.catalog->points.GetDimensions() ==
                                                  record.interests.GetDimensions();
        const std::vector<Content> contents =
            fits ? local->Select(problem) : std::vector<Content>();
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
