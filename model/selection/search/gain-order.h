// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_GAIN_ORDER_H
#define CONTENT_BROADCAST_GAIN_ORDER_H

#include "ns3/selection-problem.h"

#include <vector>

namespace ns3::contentbroadcast
{

/**
 * Orders contents greedily. A gain from an earlier round serves as an upper bound, which holds if
 * the reward is submodular.
 *
 * @return @p contents with the largest gain first in each round, less those that add nothing
 */
std::vector<Content> OrderByGain(const SelectionProblem& problem, std::vector<Content> contents);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_GAIN_ORDER_H
