// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_STOCHASTIC_GREEDY_SELECTOR_H
#define CONTENT_BROADCAST_STOCHASTIC_GREEDY_SELECTOR_H

#include "randomized-selector.h"

#include <cstdint>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * `stochastic`: `local` over a random sample of (n / k) ln(1 / Epsilon) candidates in each round.
 *
 * It is for many users in many dimensions, where `local` can rule no candidate out.
 * @ingroup content-broadcast
 */
class StochasticGreedySelector : public RandomizedSelector
{
  public:
    static TypeId GetTypeId();

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override;

    double m_epsilon{};
    uint32_t m_minSampleSize{};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_STOCHASTIC_GREEDY_SELECTOR_H
