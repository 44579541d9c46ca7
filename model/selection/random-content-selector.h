// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_RANDOM_CONTENT_SELECTOR_H
#define CONTENT_BROADCAST_RANDOM_CONTENT_SELECTOR_H

#include "randomized-selector.h"

#include <vector>

namespace ns3::contentbroadcast
{

/**
 * `random`, a baseline: k users' points or catalogue items, drawn evenly without replacement. A
 * draw that would gain nothing is passed over.
 * @ingroup content-broadcast
 */
class RandomContentSelector : public RandomizedSelector
{
  public:
    static TypeId GetTypeId();

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_RANDOM_CONTENT_SELECTOR_H
