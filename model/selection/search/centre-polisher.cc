// SPDX-License-Identifier: GPL-2.0-only

#include "centre-polisher.h"

#include "lbfgs.h"

#include "ns3/content-reward.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::contentbroadcast
{

namespace
{

/// The value and the derivative of a function whose corner has been smoothed.
struct Rounded
{
    double value;
    double slope;
};

/// |x|, with a parabola in place of the corner between -width and width.
Rounded
RoundedAbs(double x, double width)
{
    if (std::abs(x) >= width)
    {
        return {std::abs(x), std::copysign(1.0, x)};
    }
    return {(x * x / width + width) / 2, x / width};
}

} // namespace

CentrePolisher::CentrePolisher(const SelectionProblem& problem, const std::vector<uint32_t>& order)
    : m_problem(problem),
      m_order(order),
      m_dimensions(problem.interests.GetDimensions()),
      m_caps(order.size(), 1.0)
{
    const double total = std::accumulate(problem.weights.begin(), problem.weights.end(), 0.0);
    for (uint32_t user : order)
    {
        for (size_t d = 0; d < m_dimensions; ++d)
        {
            m_users.push_back((problem.interests[user][d] - problem.interests[0][d]) /
                              problem.radius);
        }
        m_weights.push_back(total > 0 ? problem.weights[user] / total : 0);
    }
}

void
CentrePolisher::SetCaps(const std::vector<double>& caps)
{
    for (size_t i = 0; i < m_order.size(); ++i)
    {
        m_caps[i] = caps[m_order[i]];
    }
}

inline double
CentrePolisher::Distance(const double* centre, const double* user, double* slope) const
{
    const double p = m_problem.norm;
    double squares = 0;
    double largest = 0;
    for (size_t d = 0; d < m_dimensions; ++d)
    {
        slope[d] = centre[d] - user[d];
        squares += slope[d] * slope[d];
        largest = std::max(largest, std::abs(slope[d]));
    }
    if ((p <= 2 ? squares : largest) >= 1)
    {
        return 1;
    }
    if (p == 2)
    {
        const double distance = std::sqrt(squares);
        const double perDistance = 1 / std::max(distance, m_width);
        for (size_t d = 0; d < m_dimensions; ++d)
        {
            slope[d] *= perDistance;
        }
        return RoundedAbs(distance, m_width).value;
    }

    // In the other norms each coordinate has a ridge of its own. The rounding is shared among them.
    const double width = m_width / static_cast<double>(m_dimensions);
    double distance = 0;
    if (p == 1)
    {
        for (size_t d = 0; d < m_dimensions; ++d)
        {
            const Rounded gap = RoundedAbs(slope[d], width);
            distance += gap.value;
            slope[d] = gap.slope;
        }
    }
    else if (std::isinf(p))
    {
        // A soft maximum: the gaps within the width of the largest share the slope.
        double total = 0;
        for (size_t d = 0; d < m_dimensions; ++d)
        {
            const double share = std::max(0.0, std::abs(slope[d]) - largest + m_width);
            distance += share * share;
            total += share;
            slope[d] = share * RoundedAbs(slope[d], m_width).slope;
        }
        for (size_t d = 0; d < m_dimensions; ++d)
        {
            slope[d] /= total;
        }
        distance = RoundedAbs(largest, m_width).value +
                   (distance / m_width - m_width) / 4 / static_cast<double>(m_dimensions);
    }
    else
    {
        largest = RoundedAbs(largest, width).value;
        for (size_t d = 0; d < m_dimensions; ++d)
        {
            const Rounded gap = RoundedAbs(slope[d], width);
            const double power = std::pow(gap.value / largest, p - 1);
            distance += power * gap.value / largest;
            slope[d] = power * gap.slope;
        }
        const double root = std::pow(distance, 1 / p);
        for (size_t d = 0; d < m_dimensions; ++d)
        {
            slope[d] *= root / distance;
        }
        distance = largest * root;
    }
    return distance;
}

double
CentrePolisher::Evaluate(const std::vector<double>& centres, std::vector<double>& gradient)
{
    gradient.assign(centres.size(), 0.0);
    m_slopes.resize(centres.size());
    m_inReach.resize(centres.size());
    double reward = 0;
    for (size_t i = 0; i < m_weights.size(); ++i)
    {
        double heard = 0;
        size_t reached = 0;
        for (size_t at = 0; at < centres.size(); at += m_dimensions)
        {
            const double distance =
                Distance(&centres[at], &m_users[i * m_dimensions], &m_slopes[at]);
            if (distance < 1)
            {
                heard += 1 - distance;
                m_inReach[reached++] = at;
            }
        }
        if (reached == 0 || m_caps[i] == 0)
        {
            continue;
        }
        // min(a, b) = (a + b - |a - b|) / 2
        const Rounded excess = RoundedAbs(heard - m_caps[i], std::min(m_width, m_caps[i]));
        reward += m_weights[i] * (heard + m_caps[i] - excess.value) / 2;
        const double pull = m_weights[i] * (1 - excess.slope) / 2;
        for (size_t j = 0; j < reached; ++j)
        {
            for (size_t d = 0; d < m_dimensions; ++d)
            {
                gradient[m_inReach[j] + d] -= pull * m_slopes[m_inReach[j] + d];
            }
        }
    }
    return reward;
}

void
CentrePolisher::Climb(std::vector<Content>& contents, double width, int steps)
{
    const double* origin = m_problem.interests[0];
    std::vector<double> centres;
    for (const Content& content : contents)
    {
        for (size_t d = 0; d < m_dimensions; ++d)
        {
            centres.push_back((content.point[d] - origin[d]) / m_problem.radius);
        }
    }
    m_width = width;
    Maximise([this](const auto& x, auto& gradient) { return Evaluate(x, gradient); },
             centres,
             {width, 0.5, width * 1e-3, steps});
    for (size_t c = 0; c < contents.size(); ++c)
    {
        for (size_t d = 0; d < m_dimensions; ++d)
        {
            contents[c].point[d] = origin[d] + centres[c * m_dimensions + d] * m_problem.radius;
        }
    }
}

void
CentrePolisher::Finish(std::vector<Content>& contents, int steps)
{
    constexpr double FINEST = 1e-5;
    for (double width : {1e-2, 1e-3, 1e-4, FINEST})
    {
        Climb(contents, width, steps);
    }
    const InterestMetric metric(m_problem);
    for (Content& content : contents)
    {
        for (size_t i = 0; i < m_problem.GetNUsers(); ++i)
        {
            if (metric.RelativeDistance(content.point.data(), m_problem.interests[i]) < 2 * FINEST)
            {
                content.point = m_problem.interests.Get(i);
                break;
            }
        }
    }
}

} // namespace ns3::contentbroadcast
