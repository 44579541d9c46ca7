// SPDX-License-Identifier: GPL-2.0-only

#include "enclosing-ball.h"

#include <algorithm>
#include <cmath>

// An active-set method on the dual problem: a point outside the ball joins the support with weight
// 0, and the weights move toward the support's circumcentre; a point whose weight reaches 0 leaves.

namespace ns3::contentbroadcast
{

EnclosingBall::EnclosingBall(size_t dimensions, double scale)
    : m_dimensions(dimensions),
      m_scale(scale),
      m_offset(dimensions),
      m_centre(dimensions)
{
}

void
EnclosingBall::Reset(const double* point)
{
    m_points.assign(1, point);
    m_support.assign(1, point);
    m_weights.assign(1, 1.0);
    std::fill(m_offset.begin(), m_offset.end(), 0.0);
    std::copy_n(point, m_dimensions, m_centre.begin());
}

double
EnclosingBall::SquaredDistance(const double* point) const
{
    double sum = 0;
    for (size_t d = 0; d < m_dimensions; ++d)
    {
        const double gap = (point[d] - m_support[0][d]) * m_scale - m_offset[d];
        sum += gap * gap;
    }
    return sum;
}

void
EnclosingBall::Add(const double* point)
{
    m_points.push_back(point);
    // Each step enlarges the ball, so the loop ends; the limit guards against rounding.
    for (size_t step = 0; step < 16 * m_points.size(); ++step)
    {
        const double* outside = nullptr;
        double farthest = SquaredDistance(m_support[0]) * (1 + 1e-13);
        for (const double* other : m_points)
        {
            if (const double distance = SquaredDistance(other); distance > farthest)
            {
                farthest = distance;
                outside = other;
            }
        }
        if (outside == nullptr)
        {
            return;
        }
        m_support.push_back(outside);
        m_weights.push_back(0);
        Rebalance();
        for (size_t d = 0; d < m_dimensions; ++d)
        {
            m_offset[d] = 0;
            for (size_t i = 1; i < m_support.size(); ++i)
            {
                m_offset[d] += m_weights[i] * ((m_support[i][d] - m_support[0][d]) * m_scale);
            }
            m_centre[d] = m_support[0][d] + m_offset[d] / m_scale;
        }
    }
}

bool
EnclosingBall::SolveSupport()
{
    // With v_i = p_i - p_0, the circumcentre p_0 + sum x_i v_i solves (v_i . v_j) x = |v_i|^2 / 2.
    const size_t size = m_support.size() - 1;
    m_system.assign(size * (size + 2), 0.0);
    const auto at = [&](size_t row, size_t column) -> double& {
        return m_system[row * (size + 2) + column];
    };
    const size_t rightSide = size;
    const size_t length = size + 1;
    for (size_t i = 0; i < size; ++i)
    {
        for (size_t j = i; j < size; ++j)
        {
            for (size_t d = 0; d < m_dimensions; ++d)
            {
                at(i, j) += ((m_support[i + 1][d] - m_support[0][d]) * m_scale) *
                            ((m_support[j + 1][d] - m_support[0][d]) * m_scale);
            }
        }
        at(i, rightSide) = at(i, i) / 2;
        at(i, length) = at(i, i);
    }
    size_t rank = 0;
    for (; rank < std::min(size, m_dimensions) && at(rank, rank) > 1e-13 * at(rank, length); ++rank)
    {
        for (size_t i = rank + 1; i < size; ++i)
        {
            const double factor = at(rank, i) / at(rank, rank);
            for (size_t j = i; j <= rightSide; ++j)
            {
                at(i, j) -= factor * at(rank, j);
            }
        }
    }

    // Column `rank` is the right side, or else the first vector that depends on the earlier ones.
    const bool independent = rank == size;
    m_target.assign(size + 1, 0.0);
    m_target[0] = 1;
    for (size_t i = rank; i-- > 0;)
    {
        double sum = at(i, rank);
        for (size_t j = i + 1; j < rank; ++j)
        {
            sum -= at(i, j) * m_target[j + 1];
        }
        m_target[i + 1] = sum / at(i, i);
        m_target[0] -= m_target[i + 1];
    }
    if (!independent)
    {
        for (double& weight : m_target)
        {
            weight = -weight;
        }
        m_target[rank + 1] = 1;
    }
    return independent;
}

void
EnclosingBall::Rebalance()
{
    while (true)
    {
        const bool independent = SolveSupport();
        if (independent && *std::min_element(m_target.begin(), m_target.end()) > 0)
        {
            m_weights = m_target;
            return;
        }
        const auto direction = [&](size_t i) {
            return independent ? m_target[i] - m_weights[i] : m_target[i];
        };
        double step = INFINITY;
        size_t leaving = m_support.size() - 1;
        for (size_t i = 0; i < m_support.size(); ++i)
        {
            if (direction(i) < 0 && m_weights[i] / -direction(i) < step)
            {
                step = m_weights[i] / -direction(i);
                leaving = i;
            }
        }
        for (size_t i = 0; i < m_support.size() && std::isfinite(step); ++i)
        {
            m_weights[i] = std::max(0.0, m_weights[i] + step * direction(i));
        }
        m_support.erase(m_support.begin() + static_cast<std::ptrdiff_t>(leaving));
        m_weights.erase(m_weights.begin() + static_cast<std::ptrdiff_t>(leaving));
    }
}

} // namespace ns3::contentbroadcast
