// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_NEAREST_ITEM_H
#define CONTENT_BROADCAST_NEAREST_ITEM_H

#include "content-reward.h"

#include <cstdint>
#include <optional>
#include <vector>

// Which item stands in for a point. Of several that are equally near, it is the first.
namespace ns3::contentbroadcast
{

/// @return the row of the problem's candidates, among @p rows, that is nearest to @p point
std::optional<size_t> FindNearest(const SelectionProblem& problem,
                                  const double* point,
                                  const std::vector<uint32_t>& rows);

/// @return the same among those that would add something to @p coverage
std::optional<size_t> FindNearestGainful(const SelectionProblem& problem,
                                         const Coverage& coverage,
                                         const double* point,
                                         const std::vector<uint32_t>& rows);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_NEAREST_ITEM_H
