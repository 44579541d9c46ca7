// SPDX-License-Identifier: GPL-2.0-only

#include "dense-filter.h"

#include "../kernels/instruction-set.h"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <cstring>
#include <numeric>

namespace ns3::contentbroadcast
{

namespace
{

/// Of the longest rounded point. The square of twice this, with rounding, is below 2^31.
constexpr double LONGEST = 23'000;

/// Candidates that stay in the cache while all the users pass.
constexpr size_t ROW_BLOCK = DOT_ROWS * DOT_GROUP;

/// Groups between moves of the float sums to doubles. No float sums more than 400 terms, and so
/// loses under 400 parts in 2^24.
constexpr size_t FLOAT_GROUPS = 16;

/// Covers that loss, with every other rounding of a float.
constexpr double FLOAT_MARGIN = 3e-5;

/// The same for the slope of `linear`, which meets a rough root.
constexpr double ROOT_MARGIN = 1.5e-4;

/// What is above 0 stays far from a float's underflow.
float
ToFloat(double value, bool isPositive)
{
    return isPositive ? static_cast<float>(std::max(value, 1e-12)) : 0;
}

/// @return the sum of squares, in four parts that a processor can add side by side
double
SumSquares(const std::vector<double>& values)
{
    double sums[4]{};
    for (size_t d = 0; d < values.size(); d += 4)
    {
        for (size_t part = 0; part < 4; ++part)
        {
            sums[part] += values[d + part] * values[d + part];
        }
    }
    return sums[0] + sums[1] + sums[2] + sums[3];
}

/// @return the form in which the kernel bounds the match with this name
DotFalloff
ChooseFalloff(const std::string& match)
{
    if (match == "cosine")
    {
        return DotFalloff::SQUARED;
    }
    if (match == "linear")
    {
        return DotFalloff::LINEAR;
    }
    return DotFalloff::TABULATED;
}

} // namespace

bool
DenseFilter::Knows(const SelectionProblem& problem)
{
    const std::string match = GetMatchName(problem.match);
    const std::string combination = GetCombinationName(problem.combination);
    return (match == "cosine" ||
            (problem.norm == 2 && (!problem.match || problem.match->GetCeiling(0)))) &&
           (combination == "sum" || combination == "best" || combination == "independent");
}

DenseFilter::DenseFilter(const SelectionProblem& problem)
    : m_problem(problem),
      m_isCosine(GetMatchName(problem.match) == "cosine"),
      m_falloff(ChooseFalloff(GetMatchName(problem.match))),
      m_combination(GetCombinationName(problem.combination)),
      m_pairs((problem.interests.GetDimensions() + 1) / 2),
      m_groups((problem.GetNUsers() + DOT_GROUP - 1) / DOT_GROUP),
      m_middle(problem.interests.GetDimensions()),
      m_nearPerRadius(std::ldexp(1.0, -std::ilogb(problem.radius))),
      m_largestWeight(*std::max_element(problem.weights.begin(), problem.weights.end())),
      m_kernel(GetKernels().dot)
{
    const size_t n = problem.GetNUsers();
    double longest = 1;
    if (!m_isCosine)
    {
        for (size_t i = 0; i < n; ++i)
        {
            for (size_t d = 0; d < m_middle.size(); ++d)
            {
                m_middle[d] += problem.interests[i][d] * (m_nearPerRadius / static_cast<double>(n));
            }
        }
        longest = 0.01;
        std::vector<double> placed;
        for (const PointSet* points : {&problem.interests, &problem.GetCandidates()})
        {
            for (size_t i = 0; i < points->GetN(); ++i)
            {
                Place((*points)[i], placed);
                longest = std::max(longest, std::sqrt(SumSquares(placed)));
            }
        }
    }
    const double scale = LONGEST / longest;
    const Rows users = Round(problem.interests, scale);
    m_candidates = problem.catalog ? Round(problem.catalog->points, scale) : users;

    // For the root of `linear`, a squared distance gets 1 added to keep it from 0, which adds at
    // most 1 to the distance. The hundredth covers the rounding of doubles, here and in the true
    // match.
    const bool isLinear = m_falloff == DotFalloff::LINEAR;
    const double error = (users.error + m_candidates.error + (isLinear ? 1.01 : 0.01)) / scale;
    const double radius = m_isCosine ? problem.radius : problem.radius * m_nearPerRadius;
    // A cosine's match is 1 - d^2 / (2 r), and only a d up to 2, and up to the root of 2 r, counts.
    m_slack =
        error / radius * (m_isCosine ? std::min(2.0, std::sqrt(2 * radius)) + error : 1) + 1e-6;
    if (!IsSharp())
    {
        return;
    }
    const double slope = (m_isCosine ? 0.5 / scale / scale : 1 / scale) / radius *
                         (1 - (isLinear ? ROOT_MARGIN : FLOAT_MARGIN));
    m_slope = slope < 1e-20 ? 0 : static_cast<float>(slope);
    if (m_falloff == DotFalloff::TABULATED)
    {
        Tabulate(scale * radius, error / radius);
    }

    m_users.resize(m_groups * DOT_GROUP * m_pairs);
    m_norms.resize(m_groups * DOT_GROUP, isLinear ? 1 : 0);
    for (size_t i = 0; i < n; ++i)
    {
        m_norms[i] += users.norms[i];
        for (size_t pair = 0; pair < m_pairs; ++pair)
        {
            m_users[(i / DOT_GROUP * m_pairs + pair) * DOT_GROUP + i % DOT_GROUP] =
                users.pairs[i * m_pairs + pair];
        }
    }
    m_weights.resize(m_norms.size());
    m_tops.resize(m_norms.size());
    m_caps.resize(m_norms.size());
    Follow(std::vector<double>(n, 1));
}

void
DenseFilter::Tabulate(double perRadius, double error)
{
    // The table ends where the match has all but vanished, or no two points are that far apart.
    const auto getCeiling = [this](double distance) {
        return m_problem.match->GetCeiling(std::max(distance, 0.0)).value_or(1);
    };
    double reach = 2 * LONGEST / perRadius;
    while (reach > 0.01 && getCeiling(0.8 * reach - error) < 1e-7)
    {
        reach *= 0.8;
    }
    m_table.resize(
        std::clamp<size_t>(m_problem.GetNUsers() * m_candidates.norms.size() / 64, 64, 16'384));
    const auto last = static_cast<double>(m_table.size() - 1);
    m_slope = static_cast<float>(last / std::pow(reach * perRadius, 2) * (1 - FLOAT_MARGIN));
    for (size_t i = 0; i < m_table.size(); ++i)
    {
        const double ceiling = getCeiling(reach * std::sqrt(static_cast<double>(i) / last) - error);
        m_table[i] = ToFloat(ceiling * (1 + 1e-6), ceiling > 0);
    }
}

void
DenseFilter::Place(const double* point, std::vector<double>& placed) const
{
    const size_t dimensions = m_middle.size();
    placed.resize((dimensions + 3) / 4 * 4);
    double factor = m_nearPerRadius;
    if (m_isCosine)
    {
        double largest = DBL_MIN;
        for (size_t d = 0; d < dimensions; ++d)
        {
            largest = std::max(largest, std::abs(point[d]));
        }
        factor = std::ldexp(1.0, -std::ilogb(largest));
    }
    for (size_t d = 0; d < dimensions; ++d)
    {
        placed[d] = point[d] * factor - m_middle[d];
    }
    const double squares = m_isCosine ? SumSquares(placed) : 0;
    if (squares > 0)
    {
        const double perLength = 1 / std::sqrt(squares);
        for (double& x : placed)
        {
            x *= perLength;
        }
    }
}

DenseFilter::Rows
DenseFilter::Round(const PointSet& points, double scale) const
{
    Rows rows{std::vector<int32_t>(points.GetN() * m_pairs), std::vector<int32_t>(points.GetN())};
    std::vector<double> placed;
    std::vector<int16_t> rounded;
    for (size_t i = 0; i < points.GetN(); ++i)
    {
        Place(points[i], placed);
        rounded.resize(placed.size());
        int32_t norm = 0;
        for (size_t d = 0; d < placed.size(); ++d)
        {
            // The offset makes the number positive, so that the cast rounds to the nearest.
            const int32_t whole = static_cast<int32_t>(placed[d] * scale + 32'768.5) - 32'768;
            rounded[d] = static_cast<int16_t>(whole);
            placed[d] = placed[d] * scale - whole;
            norm += whole * whole;
        }
        std::memcpy(&rows.pairs[i * m_pairs], rounded.data(), m_pairs * sizeof(int32_t));
        rows.norms[i] = norm;
        rows.error = std::max(rows.error, std::sqrt(SumSquares(placed)));
    }
    return rows;
}

void
DenseFilter::Follow(const std::vector<double>& residuals)
{
    const bool isBest = m_combination == "best";
    const bool isIndependent = m_combination == "independent";
    for (size_t i = 0; i < residuals.size(); ++i)
    {
        const double weight = m_problem.weights[i];
        m_weights[i] =
            ToFloat(weight / m_largestWeight * (isIndependent ? residuals[i] : 1),
                    weight > 0 && residuals[i] > 0 &&
                        !(m_isCosine && m_norms[i] == 0)); // A zero vector matches nothing
        const double had = isBest ? 1 - residuals[i] : 0;  // Which a match must beat
        m_tops[i] = static_cast<float>(m_table.empty() ? m_slack + 1 - had : -had * (1 - 1e-6));
        m_caps[i] = isIndependent ? 1 : ToFloat(residuals[i], true);
    }
}

void
DenseFilter::Sum(const uint32_t* candidates,
                 size_t count,
                 double* sums,
                 size_t firstGroup,
                 size_t firstMirrored,
                 double* mirrored)
{
    const size_t padded = (count + DOT_ROWS - 1) / DOT_ROWS * DOT_ROWS;
    std::vector<int32_t> rows(padded * m_pairs);
    std::vector<int32_t> norms(padded);
    std::vector<float> weights(padded);
    for (size_t i = 0; i < count; ++i)
    {
        std::copy_n(&m_candidates.pairs[candidates[i] * m_pairs], m_pairs, &rows[i * m_pairs]);
        norms[i] = m_candidates.norms[candidates[i]];
        weights[i] = mirrored != nullptr ? m_weights[candidates[i]] : 0;
    }
    Aligned<float> rowSums(padded * DOT_SUMS);
    for (size_t group = firstGroup; group < m_groups; ++group)
    {
        alignas(64) float groupSums[DOT_GROUP]{};
        const size_t at = group * DOT_GROUP;
        m_kernel({m_pairs,
                  m_slope,
                  m_falloff,
                  m_table.data(),
                  static_cast<float>(m_table.size()) - 1,
                  padded,
                  rows.data(),
                  norms.data(),
                  rowSums.data(),
                  &m_users[at * m_pairs],
                  &m_norms[at],
                  &m_weights[at],
                  &m_tops[at],
                  &m_caps[at],
                  group >= firstMirrored ? weights.data() : nullptr,
                  groupSums});
        for (size_t i = 0; mirrored != nullptr && i < DOT_GROUP; ++i)
        {
            mirrored[at + i] += groupSums[i];
        }
        if ((group + 1) % FLOAT_GROUPS == 0 || group + 1 == m_groups)
        {
            for (size_t i = 0; i < count; ++i)
            {
                sums[i] += std::accumulate(&rowSums[i * DOT_SUMS],
                                           &rowSums[i * DOT_SUMS] + DOT_SUMS,
                                           0.0F);
            }
            std::fill(rowSums.begin(), rowSums.end(), 0);
        }
    }
}

double
DenseFilter::ToBound(double sum) const
{
    // A share is rounded too, so a tiny gain can come out a little above its exact value.
    if (sum > 0)
    {
        const double shareError = 4 * DBL_EPSILON * static_cast<double>(m_problem.GetNUsers());
        return (sum * (1 + FLOAT_MARGIN) + shareError) * m_largestWeight + DBL_MIN;
    }
    return 0;
}

std::vector<double>
DenseFilter::BoundAll()
{
    std::vector<uint32_t> all(m_candidates.norms.size());
    std::iota(all.begin(), all.end(), 0);
    std::vector<double> bounds(std::max(all.size(), m_norms.size()));
    for (size_t first = 0; first < all.size(); first += ROW_BLOCK)
    {
        const size_t count = std::min(ROW_BLOCK, all.size() - first);
        if (m_problem.catalog)
        {
            Sum(&all[first], count, &bounds[first]);
        }
        else // Each distance between two users serves them both
        {
            Sum(&all[first],
                count,
                &bounds[first],
                first / DOT_GROUP,
                (first + ROW_BLOCK) / DOT_GROUP,
                bounds.data());
        }
    }
    bounds.resize(all.size());
    for (size_t i = 0; i < bounds.size(); ++i)
    {
        bounds[i] = m_isCosine && m_candidates.norms[i] == 0 ? 0 : ToBound(bounds[i]);
    }
    return bounds;
}

void
DenseFilter::Tighten(const std::vector<uint32_t>& candidates, std::vector<double>& bounds)
{
    std::vector<double> sums(candidates.size());
    Sum(candidates.data(), candidates.size(), sums.data());
    for (size_t i = 0; i < sums.size(); ++i)
    {
        bounds[candidates[i]] = std::min(bounds[candidates[i]], ToBound(sums[i]));
    }
}

} // namespace ns3::contentbroadcast
