// SPDX-License-Identifier: GPL-2.0-only

#include "run-totals.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

namespace
{

constexpr double SlotRewards::*PARTS[] = {&SlotRewards::planned,
                                          &SlotRewards::delivered,
                                          &SlotRewards::max,
                                          &SlotRewards::reachable,
                                          &SlotRewards::hindsight,
                                          &SlotRewards::bound,
                                          &SlotRewards::lossless,
                                          &SlotRewards::baseline,
                                          &SlotRewards::sent,
                                          &SlotRewards::audible};

} // namespace

void
RunTotals::Add(const SlotRecord& record,
               double selectionSeconds,
               const UserIndices& userIndices,
               bool hasBound)
{
    ++m_sums.slots;
    if (hasBound)
    {
        ++m_boundedSlots;
    }
    for (const auto part : PARTS)
    {
        m_sums.rewards.*part += record.rewards.*part;
    }
    m_sums.selectionMs += 1000 * selectionSeconds;
    m_sums.handovers += record.handovers;
    m_shares.resize(userIndices.size());
    for (const UserRecord& user : record.users)
    {
        if (user.weight > 0)
        {
            Share& share = m_shares[userIndices.at(user.user)];
            share.sum += user.reward / user.weight;
            ++share.slots;
        }
    }
}

RunSummary
RunTotals::Summarise() const
{
    RunSummary summary = m_sums;
    const auto slots = static_cast<double>(std::max<uint64_t>(summary.slots, 1));
    for (const auto part : PARTS)
    {
        summary.rewards.*part /= slots;
    }
    summary.selectionMs /= slots;
    summary.handovers /= slots;
    if (m_boundedSlots > 0 && m_boundedSlots < summary.slots)
    {
        summary.rewards.bound = NAN; // The bounds of only some slots say nothing of the whole run
    }

    double count = 0;
    double sum = 0;
    double squares = 0;
    for (const Share& share : m_shares)
    {
        if (share.slots > 0)
        {
            const double mean = share.sum / share.slots;
            ++count;
            sum += mean;
            squares += mean * mean;
        }
    }
    // This is Jain's index, over each user's mean reward per unit of weight.
    summary.fairness = squares > 0 ? sum * sum / (count * squares) : NAN;
    return summary;
}

} // namespace ns3::contentbroadcast
