// SPDX-License-Identifier: GPL-2.0-only

#include "gain-field.h"

#include "../kernels/instruction-set.h"

#include <algorithm>
#include <cfloat>
#include <cmath>

namespace ns3::contentbroadcast
{

namespace
{

/// Widens a distance by more than its rounding error.
constexpr double WIDEN = 1 + 1e-11;

/// The most by which the floats of a rough kernel move a match, over a box of no size.
constexpr double ROUGH_ERROR = 2e-6;

/// The fixed cost of a pass, in blocks.
constexpr size_t PASS_COST = 16;

size_t
CountBlocks(size_t entries)
{
    return (entries + LANES - 1) / LANES;
}

bool
SuitsFloats(const SelectionProblem& problem, const PointTree& tree)
{
    // Among users who are all close together, gains differ by too little.
    const double width = InterestMetric(problem).RelativeDistance(tree.GetLow(0), tree.GetHigh(0));
    return width > 0.5 && width < 1e9 &&
           std::all_of(problem.weights.begin(), problem.weights.end(), [](double weight) {
               return weight == 0 || (weight > 1e-20 && weight < 1e20);
           });
}

} // namespace

GainField::GainField(const SelectionProblem& problem)
    : m_dimensions(problem.interests.GetDimensions()),
      m_scale(std::ldexp(1.0, -std::ilogb(problem.radius))),
      m_unitMetric(m_dimensions, 1, problem.norm),
      m_tree(problem.interests),
      m_kernel(GetKernels().chooseScan(m_dimensions, problem.norm)),
      m_entries{problem.GetNUsers()},
      m_canBeRough(m_kernel.roughBound != nullptr && SuitsFloats(problem, m_tree)),
      m_slopes(m_dimensions * LANES),
      m_centres(m_dimensions * (LANES + 1)),
      m_matchError(4 * DBL_EPSILON * static_cast<double>(m_dimensions + 8))
{
    while (CountBlocks(m_entries.back()) > LANES / 2)
    {
        m_entries.push_back(CountBlocks(m_entries.back()));
    }
    for (size_t level = 0; level < m_entries.size(); ++level)
    {
        const size_t padded = CountBlocks(m_entries[level]) * LANES;
        m_blocks.emplace_back(padded * (m_dimensions + 2));
        m_radii.emplace_back(level > 0 ? padded : 0);
        m_shapes.emplace_back(level > 0 && m_canBeRough ? padded * SHAPE_ROWS : 0);
        m_levels.push_back({m_blocks.back().data(), m_radii.back().data(), m_shapes.back().data()});
    }
    double largest = 0;
    for (size_t i = 0; i < m_entries[0]; ++i)
    {
        for (size_t d = 0; d < m_dimensions; ++d)
        {
            At(0, i, d) = problem.interests[m_tree.GetOrder()[i]][d] * m_scale;
            largest = std::max(largest, std::abs(At(0, i, d)));
        }
    }
    m_centroidError =
        4 * LANES * DBL_EPSILON * largest * static_cast<double>(m_dimensions * m_entries.size());

    const size_t listSize = m_entries[0] + 2 * LANES;
    m_lists.resize(2 * listSize);
    m_terms.resize(listSize);
    m_data = {m_dimensions,
              problem.norm,
              problem.radius * m_scale,
              m_levels.data(),
              m_levels.size() - 1,
              static_cast<uint32_t>(CountBlocks(m_entries.back())),
              m_lists.data(),
              m_lists.data() + listSize,
              0,
              m_terms.data(),
              m_slopes.data()};
    SetWeights(problem.weights);
}

double&
GainField::At(size_t level, size_t entry, size_t row)
{
    return m_levels[level]
        .blocks[(entry / LANES * (m_dimensions + 2) + row) * LANES + entry % LANES];
}

double&
GainField::ShapeAt(size_t level, size_t entry, size_t row)
{
    return m_shapes[level][(entry / LANES * SHAPE_ROWS + row) * LANES + entry % LANES];
}

double
GainField::ScaledDistance(const double* a, const double* b) const
{
    if (m_canBeRough) // The same, without the call and the division
    {
        return std::sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])) * WIDEN;
    }
    return m_unitMetric.RelativeDistance(a, b) * WIDEN;
}

void
GainField::SetWeights(const std::vector<double>& weights)
{
    for (size_t i = 0; i < m_entries[0]; ++i)
    {
        At(0, i, m_dimensions) = weights[m_tree.GetOrder()[i]];
        At(0, i, m_dimensions + 1) = At(0, i, m_dimensions) > 0 ? 1 : 0;
    }
    for (size_t level = 1; level < m_entries.size(); ++level)
    {
        for (size_t entry = 0; entry < m_entries[level]; ++entry)
        {
            Summarise(level, entry);
        }
    }
}

void
GainField::Summarise(size_t level, size_t entry)
{
    const size_t below = level - 1;
    const size_t begin = entry * LANES;
    const size_t end = std::min(begin + LANES, m_entries[below]);
    double weight = 0;
    for (size_t i = begin; i < end; ++i)
    {
        weight += At(below, i, m_dimensions);
    }
    double* centroid = m_centres.data();
    double* member = centroid + m_dimensions;
    std::fill_n(centroid, m_dimensions, 0.0);
    for (size_t i = begin; i < end && weight > 0; ++i)
    {
        const double share = At(below, i, m_dimensions) / weight;
        for (size_t d = 0; d < m_dimensions; ++d)
        {
            centroid[d] += share * At(below, i, d);
        }
    }
    double radius = 0;
    for (size_t i = begin; i < end; ++i)
    {
        for (size_t d = 0; d < m_dimensions; ++d)
        {
            member[d] = At(below, i, d);
        }
        if (At(below, i, m_dimensions) > 0)
        {
            radius = std::max(radius,
                              ScaledDistance(centroid, member) +
                                  (below > 0 ? m_radii[below][i] * WIDEN : 0));
        }
    }
    for (size_t d = 0; d < m_dimensions; ++d)
    {
        At(level, entry, d) = centroid[d];
    }
    At(level, entry, m_dimensions) = weight;
    At(level, entry, m_dimensions + 1) = weight > 0 ? 1 : 0;
    m_radii[level][entry] = radius;
    if (!m_canBeRough)
    {
        return;
    }
    double moments[3]{};
    for (size_t i = begin; i < end && weight > 0 && radius < 1e6; ++i)
    {
        const double x = At(below, i, 0) - centroid[0];
        const double y = At(below, i, 1) - centroid[1];
        const double own[]{x * x, x * y, y * y};
        const double share = At(below, i, m_dimensions) / weight;
        for (size_t row = 0; row < 3 && share > 0; ++row)
        {
            moments[row] += share * (own[row] + (below > 0 ? ShapeAt(below, i, row) : 0));
        }
    }
    for (size_t row = 0; row < 3; ++row)
    {
        ShapeAt(level, entry, row) = moments[row];
    }
    ShapeAt(level, entry, 3) = weight > 0 ? 1 : 0;
}

void
GainField::SetResiduals(const std::vector<double>& residuals)
{
    const size_t weightRow = m_dimensions;
    const size_t residualRow = m_dimensions + 1;
    for (size_t i = 0; i < m_entries[0]; ++i)
    {
        At(0, i, residualRow) = At(0, i, weightRow) > 0 ? residuals[m_tree.GetOrder()[i]] : 0;
    }
    for (size_t level = 1; level < m_entries.size(); ++level)
    {
        for (size_t entry = 0; entry < m_entries[level]; ++entry)
        {
            double left = 0;
            double open = 0;
            double least = 1;
            for (size_t i = entry * LANES; i < (entry + 1) * LANES; ++i)
            {
                left += At(level - 1, i, weightRow) * At(level - 1, i, residualRow);
                open += At(level - 1, i, residualRow);
                if (m_canBeRough && At(level - 1, i, weightRow) > 0)
                {
                    least = std::min(least,
                                     level > 1 ? ShapeAt(level - 1, i, 3) : At(0, i, residualRow));
                }
            }
            if (m_canBeRough)
            {
                ShapeAt(level, entry, 3) = open > 0 ? least : 0;
            }
            // A mean of 0 closes the subtree, so underflow must not produce one.
            At(level, entry, residualRow) =
                open > 0 ? std::max(left / At(level, entry, weightRow), DBL_MIN) : 0;
        }
    }
    Charge(CountBlocks(m_entries[0]));
}

void
GainField::Charge(size_t blocks)
{
    m_work += (blocks + PASS_COST) * LANES * m_dimensions;
}

GainEstimate
GainField::ToEstimate(const ScanSum& sum) const
{
    if (sum.nearWeight == 0)
    {
        return {0, 0};
    }
    // Rounding in each match, in the two sums (of non-negative terms), and below DBL_MIN.
    const double error = m_matchError * sum.nearWeight +
                         DBL_EPSILON * static_cast<double>((m_data.listed + 1) * LANES) * sum.gain +
                         DBL_MIN;
    return {sum.gain - error, sum.gain + error};
}

size_t
GainField::CountNear(const double* centre)
{
    for (size_t d = 0; d < m_dimensions; ++d)
    {
        m_centres[d] = centre[d] * m_scale;
    }
    m_kernel.gather(m_data, m_centres.data(), 0);
    return m_data.listed * LANES;
}

GainEstimate
GainField::Estimate(const double* centre)
{
    CountNear(centre);
    Charge(m_data.listed);
    const ScanSum sum = m_kernel.gain(m_data, m_centres.data());
    m_lastNearWeight = sum.nearWeight;
    return ToEstimate(sum);
}

void
GainField::Estimate(const PointSet& points,
                    const uint32_t* indices,
                    size_t count,
                    std::vector<Contender>& out,
                    bool rough)
{
    double* middle = &m_centres[LANES * m_dimensions];
    for (size_t first = 0; first < count; first += LANES)
    {
        const size_t batch = std::min(LANES, count - first);
        std::fill_n(middle, m_dimensions, 0.0);
        for (size_t c = 0; c < LANES; ++c)
        {
            for (size_t d = 0; d < m_dimensions; ++d)
            {
                m_centres[c * m_dimensions + d] = points[indices[first + c % batch]][d] * m_scale;
                middle[d] += m_centres[c * m_dimensions + d] / LANES;
            }
        }
        double spread = 0;
        for (size_t c = 0; c < batch; ++c)
        {
            spread = std::max(spread, ScaledDistance(middle, &m_centres[c * m_dimensions]));
        }
        m_kernel.gather(m_data, middle, spread);
        Charge(m_data.listed * LANES);
        ScanSum sums[LANES];
        const bool isRough = rough && spread < m_data.radius;
        const auto sumGains = isRough ? m_kernel.roughGains : m_kernel.gains;
        sumGains(m_data, m_centres.data(), sums);
        for (size_t c = 0; c < batch; ++c)
        {
            double error = 0;
            if (isRough)
            {
                // The floats round in a sum of up to 32 terms, and in each match.
                const double rootError = m_data.listed > COARSE_BLOCKS ? 0 : 0x1p-14;
                error = 3e-6 * sums[c].gain + (ROUGH_ERROR + rootError) * sums[c].nearWeight;
            }
            const GainEstimate gain = ToEstimate(sums[c]);
            out.push_back({indices[first + c], {gain.lower - error, gain.upper + error}});
        }
    }
}

void
GainField::ListStrongest(const std::vector<uint32_t>& skipped, std::vector<uint32_t>& users)
{
    const std::vector<uint32_t>& order = m_tree.GetOrder();
    if (m_positions.empty())
    {
        m_positions.resize(order.size());
        for (uint32_t i = 0; i < order.size(); ++i)
        {
            m_positions[order[i]] = i;
        }
    }
    for (uint32_t user : skipped)
    {
        m_terms[m_positions[user]] = -INFINITY;
    }
    const size_t found = m_kernel.strongest(m_data, 2 * m_matchError * m_lastNearWeight + DBL_MIN);
    users.clear();
    for (size_t i = 0; i < found; ++i)
    {
        if (m_data.spare[i] < order.size())
        {
            users.push_back(order[m_data.spare[i]]);
        }
    }
}

double
GainField::Bound(const double* low, const double* high)
{
    return FindBound(low, high, std::nullopt);
}

double
GainField::RoughBound(const double* low, const double* high, double grain)
{
    return FindBound(low, high, grain * m_data.radius);
}

double
GainField::FindBound(const double* low, const double* high, std::optional<double> grain)
{
    double* middle = m_centres.data();
    double* half = middle + m_dimensions;
    double* zero = half + m_dimensions;
    for (size_t d = 0; d < m_dimensions; ++d)
    {
        middle[d] = (low[d] + high[d]) / 2 * m_scale;
        half[d] = std::max(high[d] * m_scale - middle[d], middle[d] - low[d] * m_scale);
        zero[d] = 0;
    }
    const double spread = ScaledDistance(half, zero);
    const ScanBound bound =
        grain ? m_kernel.roughBound(m_data, middle, spread, std::max(spread, *grain))
              : m_kernel.bound(m_data, middle, spread);
    Charge(2 * bound.blocks);
    if (bound.nearWeight == 0)
    {
        return 0;
    }

    double affine = bound.middle;
    for (size_t d = 0; d < m_dimensions; ++d)
    {
        affine += std::abs(m_slopes[d]) * half[d];
    }
    const double sumError = DBL_EPSILON * static_cast<double>(m_entries[0] + LANES * bound.blocks);
    const double roughError = grain ? ROUGH_ERROR * (1 + 2 * std::max(spread, *grain)) : 0;
    const double error =
        (m_matchError + sumError + roughError) * (1 + spread) * bound.nearWeight + DBL_MIN;
    // A high power magnifies the rounding in a slope.
    const double slopeError = std::isinf(m_data.norm) ? 0 : m_data.norm * m_matchError * spread;
    return std::min(bound.flat, affine + (m_centroidError + slopeError) * bound.nearWeight) + error;
}

} // namespace ns3::contentbroadcast
