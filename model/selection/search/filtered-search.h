// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_FILTERED_SEARCH_H
#define CONTENT_BROADCAST_FILTERED_SEARCH_H

#include "dense-filter.h"
#include "gain-estimator.h"

#include <memory>

namespace ns3::contentbroadcast
{

/// @return null where the reward allows no filter, or the estimator's tree would be faster
std::unique_ptr<DenseFilter> MakeFilter(const SelectionProblem& problem, GainEstimator& estimator);

/// As FindBestLazily(), with a filter that follows the same coverage.
std::optional<size_t> FindBestFiltered(const SelectionProblem& problem,
                                       const Coverage& coverage,
                                       GainEstimator& estimator,
                                       DenseFilter& filter,
                                       const std::vector<uint32_t>& sample,
                                       std::vector<double>& bounds);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_FILTERED_SEARCH_H
