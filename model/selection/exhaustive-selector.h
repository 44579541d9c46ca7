// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_EXHAUSTIVE_SELECTOR_H
#define CONTENT_BROADCAST_EXHAUSTIVE_SELECTOR_H

#include "content-selector.h"

#include <cstdint>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * `exhaustive`: the best multiset of k users' points, or the best set of k catalogue items that
 * fits the airtime.
 *
 * The search is exact, and exponential in k. Past WorkLimit it throws ContentError.
 * @ingroup content-broadcast
 */
class ExhaustiveSelector : public ContentSelector
{
  public:
    static TypeId GetTypeId();

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override;

    uint64_t m_workLimit{};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_EXHAUSTIVE_SELECTOR_H
