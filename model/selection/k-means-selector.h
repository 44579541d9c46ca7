// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_K_MEANS_SELECTOR_H
#define CONTENT_BROADCAST_K_MEANS_SELECTOR_H

#include "randomized-selector.h"

#include <cstdint>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * `kmeans`, a baseline: the weighted means of k clusters, by Lloyd's method from a k-means++ start.
 * Clusters are Euclidean whatever the problem's norm, and ignore the radius.
 * @ingroup content-broadcast
 */
class KMeansSelector : public RandomizedSelector
{
  public:
    static TypeId GetTypeId();

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override;

    uint32_t m_maxIterations{};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_K_MEANS_SELECTOR_H
