// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_ROUND_OPTIMAL_SELECTOR_H
#define CONTENT_BROADCAST_ROUND_OPTIMAL_SELECTOR_H

#include "content-selector.h"

#include "ns3/traced-callback.h"

#include <cstdint>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * `round-optimal`, Algorithm 1: each round, the point of the whole space that gains the most, found
 * by branch and bound. With a catalogue it is the best free item.
 *
 * If the work budget runs out, the round's content is the best point found, which gains no less
 * than the best user's point.
 * @ingroup content-broadcast
 */
class RoundOptimalSelector : public ContentSelector
{
  public:
    static TypeId GetTypeId();

    /// @return for each round of the last selection, the share by which some point might still gain
    /// more; above the tolerance only where the budget ran out
    const std::vector<double>& GetGaps() const
    {
        return m_gaps;
    }

    /// Signature of RoundSolved: the round from 0, its gain, and a gain that no point exceeds.
    using RoundSolvedCallback = void (*)(uint32_t round, double gain, double upperBound);

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override;
    void DoCheckRules(const SelectionProblem& rules) override;

    double m_tolerance{};
    uint64_t m_workBudget{};
    std::vector<double> m_gaps;
    TracedCallback<uint32_t, double, double> m_roundSolved;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_ROUND_OPTIMAL_SELECTOR_H
