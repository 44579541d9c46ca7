// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_LOCAL_GREEDY_SELECTOR_H
#define CONTENT_BROADCAST_LOCAL_GREEDY_SELECTOR_H

#include "content-selector.h"

#include <vector>

namespace ns3::contentbroadcast
{

/// `local`, Algorithm 2: each round, the user's point, or the catalogue item, that gains the most.
/// @ingroup content-broadcast
class LocalGreedySelector : public ContentSelector
{
  public:
    static TypeId GetTypeId();

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_LOCAL_GREEDY_SELECTOR_H
