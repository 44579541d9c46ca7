// SPDX-License-Identifier: GPL-2.0-only

#include "gain-estimator.h"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <numeric>

namespace ns3::contentbroadcast
{

GainEstimator::GainEstimator(const SelectionProblem& problem, const Coverage& empty)
    : m_problem(problem),
      m_coverage(&empty),
      m_rounding(4 * DBL_EPSILON *
                 std::accumulate(problem.weights.begin(), problem.weights.end(), 0.0))
{
    if (empty.GetRule().IsLinearSum())
    {
        m_field.emplace(problem);
    }
}

void
GainEstimator::Follow(const Coverage& coverage)
{
    m_coverage = &coverage;
    if (m_field)
    {
        m_field->SetResiduals(coverage.GetResiduals());
    }
}

void
GainEstimator::Estimate(const uint32_t* indices, size_t count, std::vector<Contender>& out)
{
    if (m_field)
    {
        m_field->Estimate(m_problem.GetCandidates(), indices, count, out);
        return;
    }
    const double sumError = DBL_EPSILON * static_cast<double>(m_problem.GetNUsers());
    for (size_t i = 0; i < count; ++i)
    {
        const double gain = m_coverage->GetGain(m_problem.GetCandidates()[indices[i]]);
        out.push_back({indices[i], {gain, gain > 0 ? gain * (1 + sumError) + m_rounding : 0}});
        m_work +=
            16 * m_problem.interests.GetValues().size(); // Plain arithmetic is that much slower
    }
}

} // namespace ns3::contentbroadcast
