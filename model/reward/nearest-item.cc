// SPDX-License-Identifier: GPL-2.0-only

#include "nearest-item.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::contentbroadcast
{

std::optional<size_t>
FindNearest(const SelectionProblem& problem, const double* point, const std::vector<uint32_t>& rows)
{
    const InterestMetric metric(problem);
    std::optional<size_t> nearest;
    double least = INFINITY;
    for (uint32_t row : rows)
    {
        const double distance = metric.RelativeDistance(point, problem.GetCandidates()[row]);
        if (distance < TIE_FACTOR * least)
        {
            least = distance;
            nearest = row;
        }
    }
    return nearest;
}

std::optional<size_t>
FindNearestGainful(const SelectionProblem& problem,
                   const Coverage& coverage,
                   const double* point,
                   const std::vector<uint32_t>& rows)
{
    const PointSet& candidates = problem.GetCandidates();
    const auto nearest = FindNearest(problem, point, rows);
    if (!nearest || coverage.GetGain(candidates[*nearest]) > 0)
    {
        return nearest;
    }
    const InterestMetric metric(problem);
    std::vector<std::pair<double, size_t>> byDistance;
    byDistance.reserve(rows.size());
    for (uint32_t row : rows)
    {
        byDistance.emplace_back(metric.RelativeDistance(point, candidates[row]), row);
    }
    std::sort(byDistance.begin(), byDistance.end());
    for (const auto& [distance, row] : byDistance)
    {
        if (coverage.GetGain(candidates[row]) > 0)
        {
            return row;
        }
    }
    return std::nullopt;
}

} // namespace ns3::contentbroadcast
