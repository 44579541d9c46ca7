// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_COMPLEX_GREEDY_SELECTOR_H
#define CONTENT_BROADCAST_COMPLEX_GREEDY_SELECTOR_H

#include "content-selector.h"

#include <vector>

namespace ns3::contentbroadcast
{

/**
 * `complex`, Algorithm 4: each round, the best of the centres reached by a walk from each user.
 *
 * A walk keeps adding the user who gives its centre the most, and moves to the middle of its
 * members, for as long as the gain rises. The middle is that of the smallest enclosing ball in the
 * 2-norm, and of the bounding box in any other.
 * @ingroup content-broadcast
 */
class ComplexGreedySelector : public ContentSelector
{
  public:
    static TypeId GetTypeId();

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override;
    void DoCheckRules(const SelectionProblem& rules) override;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_COMPLEX_GREEDY_SELECTOR_H
