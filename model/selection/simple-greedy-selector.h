// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SIMPLE_GREEDY_SELECTOR_H
#define CONTENT_BROADCAST_SIMPLE_GREEDY_SELECTOR_H

#include "content-selector.h"

#include <vector>

namespace ns3::contentbroadcast
{

/**
 * `simple`, Algorithm 3: each round, the point of the user who has the most left to earn.
 *
 * With a catalogue it sends the item that suits that user best, among users whom an item can reach.
 * @ingroup content-broadcast
 */
class SimpleGreedySelector : public ContentSelector
{
  public:
    static TypeId GetTypeId();

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SIMPLE_GREEDY_SELECTOR_H
