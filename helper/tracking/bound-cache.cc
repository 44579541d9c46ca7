// SPDX-License-Identifier: GPL-2.0-only

#include "bound-cache.h"

#include "ns3/optimum-bound.h"

namespace ns3::contentbroadcast
{

namespace
{

/// @return all of a problem on which its bound depends
auto
TieBoundInputs(const SelectionProblem& problem)
{
    return std::tie(problem.interests.GetValues(),
                    problem.weights,
                    problem.k,
                    problem.radius,
                    problem.norm,
                    problem.catalog,
                    problem.withheld,
                    problem.cqis,
                    problem.rates,
                    problem.airtime,
                    problem.contentBytes,
                    problem.itemBytes);
}

} // namespace

double
BoundCache::GetBound(const SelectionProblem& problem)
{
    Entry& last = m_lastByStation[problem.station];
    if (TieBoundInputs(last.problem) != TieBoundInputs(problem))
    {
        last = {problem, ComputeOptimumBound(problem)};
    }
    return last.bound;
}

} // namespace ns3::contentbroadcast
