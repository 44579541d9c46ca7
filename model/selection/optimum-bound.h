// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_OPTIMUM_BOUND_H
#define CONTENT_BROADCAST_OPTIMUM_BOUND_H

#include "ns3/selection-problem.h"

#include <string>

namespace ns3::contentbroadcast
{

/**
 * @return a reward that no k contents within the budget can exceed, at any rates: any points of the
 * space, or, if the problem has a catalogue, any distinct available items. In few dimensions it is
 * near the linear relaxation; in many it may be no better than the total weight. It is never too
 * low.
 * @throws ContentError for an invalid problem
 */
double ComputeOptimumBound(const SelectionProblem& problem);

/// @throws ContentError, in the name of @p what, unless that bound holds under these rules
void RequireBoundableRules(const SelectionProblem& rules, const std::string& what);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_OPTIMUM_BOUND_H
