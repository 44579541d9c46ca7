// SPDX-License-Identifier: GPL-2.0-only

#include "loss-split.h"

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

/// What the slot's users would have earned from other contents.
class Replay
{
  public:
    explicit Replay(const SlotRecord& record)
        : m_record(record)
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
        for (uint32_t row : users)
        {
            rule.Absorb(rule.Match(content.point.data(),
                                   rules.GetItemId(content),
                                   m_record.interests[row],
                                   m_record.users[row].user),
                        m_shares[row]);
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
    const SlotRecord& m_record;
    std::vector<double> m_shares;
};

} // namespace

void
SplitLosses(const std::map<uint32_t, StationSlot>& stations, SlotRecord& record)
{
    Replay lossless(record);
    Replay hindsight(record);
    Replay baseline(record);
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
                const std::vector<bool>& isReachable,
                SlotRecord& record)
{
    Replay audible(record);
    Replay sent(record);
    for (const auto& [id, station] : stations)
    {
        for (size_t round = 0; round < station.sendings.size(); ++round)
        {
            const auto& [content, listeners, planned] = station.sendings[round];
            if (content.point.size() != record.interests.GetDimensions())
            {
                continue;
            }
            std::vector<uint32_t> users = listeners;
            const auto include = [&](const std::vector<uint32_t>& more) {
                std::copy_if(more.begin(),
                             more.end(),
                             std::back_inserter(users),
                             [&](uint32_t row) { return isReachable[row]; });
                std::sort(users.begin(), users.end());
                users.erase(std::unique(users.begin(), users.end()), users.end());
            };
            include(station.contents[round].receivers);
            audible.Deliver(station.rules, content, users);
            include(planned);
            sent.Deliver(station.rules, content, users);
        }
    }
    record.rewards.audible = audible.GetReward();
    record.rewards.sent = sent.GetReward();
}

} // namespace ns3::contentbroadcast
