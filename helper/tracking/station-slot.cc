// SPDX-License-Identifier: GPL-2.0-only

#include "station-slot.h"

#include "ns3/content-reward.h"
#include "ns3/local-greedy-selector.h"

namespace ns3::contentbroadcast
{

namespace
{

std::vector<bool>
FindAudience(const StationSlot& station, size_t users)
{
    std::vector<bool> audience(users);
    for (size_t round = 0; round < std::max<size_t>(station.sent, 1); ++round)
    {
        for (uint32_t user :
             station.sent > 0 ? station.contents[round].receivers : station.announced)
        {
            audience[user] = true;
        }
    }
    return audience;
}

} // namespace

void
ComputeHindsight(const std::vector<const StationSlot*>& stations, SlotRecord& record)
{
    const size_t n = record.users.size();
    std::vector<double> residuals(n, 1.0);
    std::vector<bool> reachable(n);
    for (const StationSlot* station : stations)
    {
        const std::vector<bool> audience = FindAudience(*station, n);
        SelectionProblem problem = station->rules;
        for (uint32_t i = 0; i < n; ++i)
        {
            if (audience[i])
            {
                reachable[i] = true;
                problem.AddUser(record.interests.Get(i), record.users[i].weight);
            }
        }
        const std::vector<Content> contents = CreateObject<LocalGreedySelector>()->Select(problem);
        const InterestMetric metric(problem);
        for (size_t round = 0; round < contents.size(); ++round)
        {
            for (uint32_t user :
                 station->sent > 0 ? station->contents[std::min(round, station->sent - 1)].receivers
                                   : station->announced)
            {
                metric.Absorb(contents[round].point.data(),
                              record.interests[user],
                              residuals[user]);
            }
        }
    }
    for (size_t i = 0; i < n; ++i)
    {
        record.rewards.reachable += reachable[i] ? record.users[i].weight : 0;
        record.rewards.hindsight += record.users[i].weight * (1 - residuals[i]);
    }
}

} // namespace ns3::contentbroadcast
