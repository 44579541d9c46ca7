// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/content-reward.h"

#include "ns3/content-limits.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

InterestMetric::InterestMetric(size_t dimensions, double radius, double norm)
    : m_dimensions(dimensions),
      m_norm(norm),
      m_scale(std::ldexp(1.0, -std::ilogb(radius))),
      m_scaledRadius(radius * m_scale)
{
}

InterestMetric::InterestMetric(const SelectionProblem& problem)
    : InterestMetric(problem.interests.GetDimensions(), problem.radius, problem.norm)
{
}

bool
InterestMetric::IsValid(double radius, double norm)
{
    return radius >= MIN_RADIUS && radius <= MAX_COORDINATE && norm >= 1;
}

double
InterestMetric::RelativeDistance(const double* a, const double* b) const
{
    const auto gap = [&](size_t d) { return std::abs(a[d] - b[d]) * m_scale; };
    double sum = 0;
    if (m_norm == 2)
    {
        for (size_t d = 0; d < m_dimensions; ++d)
        {
            sum += gap(d) * gap(d);
        }
        return std::sqrt(sum) / m_scaledRadius;
    }
    double largest = 0;
    for (size_t d = 0; d < m_dimensions; ++d)
    {
        sum += gap(d);
        largest = std::max(largest, gap(d));
    }
    if (m_norm == 1)
    {
        return sum / m_scaledRadius;
    }
    if (std::isinf(m_norm) || largest == 0 || std::isinf(largest))
    {
        return largest / m_scaledRadius;
    }
    // Dividing by the largest gap keeps a high power from overflowing or vanishing.
    sum = 0;
    for (size_t d = 0; d < m_dimensions; ++d)
    {
        sum += std::pow(gap(d) / largest, m_norm);
    }
    return largest * std::pow(sum, 1 / m_norm) / m_scaledRadius;
}

double
InterestMetric::Match(const double* content, const double* interest) const
{
    return std::max(0.0, 1 - RelativeDistance(content, interest));
}

double
InterestMetric::Absorb(const double* content, const double* interest, double& residual) const
{
    // Matches and residuals are multiples of 2^-53 in [0, 1], so this subtraction is exact and the
    // order in which contents arrive cannot change a reward.
    const double taken = std::min(Match(content, interest), residual);
    residual -= taken;
    return taken;
}

Coverage::Coverage(const SelectionProblem& problem)
    : m_problem(&problem),
      m_metric(problem),
      m_residuals(problem.GetNUsers(), 1.0)
{
}

double
Coverage::GetUserGain(const double* point, size_t user) const
{
    double residual = m_residuals[user];
    return m_problem->weights[user] * m_metric.Absorb(point, m_problem->interests[user], residual);
}

double
Coverage::GetGain(const double* point) const
{
    double gain = 0;
    for (size_t i = 0; i < m_residuals.size(); ++i)
    {
        gain += GetUserGain(point, i);
    }
    return gain;
}

double
Coverage::Add(const double* point)
{
    double gain = 0;
    for (size_t i = 0; i < m_residuals.size(); ++i)
    {
        gain +=
            m_problem->weights[i] * m_metric.Absorb(point, m_problem->interests[i], m_residuals[i]);
    }
    return gain;
}

double
Coverage::GetReward() const
{
    double reward = 0;
    for (size_t i = 0; i < m_residuals.size(); ++i)
    {
        reward += m_problem->weights[i] * (1 - m_residuals[i]);
    }
    return reward;
}

double
ComputeReward(const SelectionProblem& problem, const std::vector<Content>& contents)
{
    Coverage coverage(problem);
    for (const Content& content : contents)
    {
        coverage.Add(content.point.data());
    }
    return coverage.GetReward();
}

} // namespace ns3::contentbroadcast
