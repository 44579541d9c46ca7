// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_BOUND_CACHE_H
#define CONTENT_BROADCAST_BOUND_CACHE_H

#include "ns3/selection-problem.h"

#include <cstdint>
#include <map>

namespace ns3::contentbroadcast
{

/// Keeps each station's last upper bound. A bound is slow to prove, and where users and their
/// interests stand still, the problem is the same in every slot.
class BoundCache
{
  public:
    /// @return ComputeOptimumBound() of a station's problem
    double GetBound(const SelectionProblem& problem);

  private:
    struct Entry
    {
        SelectionProblem problem;
        double bound{0};
    };

    std::map<uint32_t, Entry> m_lastByStation;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_BOUND_CACHE_H
