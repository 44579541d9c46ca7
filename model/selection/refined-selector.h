// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_REFINED_SELECTOR_H
#define CONTENT_BROADCAST_REFINED_SELECTOR_H

#include "randomized-selector.h"

#include <cstdint>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * `refined`: the module's best selector.
 *
 * It starts from the choices of `local` and `complex`, and moves all centres uphill together. Then
 * it tries swapping contents for others, and fresh starts, and keeps the best. With a catalogue it
 * only swaps and restarts.
 * @ingroup content-broadcast
 */
class RefinedSelector : public RandomizedSelector
{
  public:
    static TypeId GetTypeId();

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override;

    double m_effort{};
    uint32_t m_complexStartLimit{};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_REFINED_SELECTOR_H
