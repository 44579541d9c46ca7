// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_DENSE_FILTER_H
#define CONTENT_BROADCAST_DENSE_FILTER_H

#include "../kernels/dot-kernel.h"

#include "ns3/content-reward.h"

#include <boost/align/aligned_allocator.hpp>
#include <cstdint>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * Upper bounds on gains in many dimensions, where no tree can skip users. They rule candidates out,
 * and decide nothing.
 *
 * Points are rounded to 16-bit integers, whose distances are exact. By the triangle inequality a
 * true distance is at least that, less how far the two points were moved. A cosine is a distance
 * between unit vectors.
 *
 * A match is bounded by a function that never rises with distance, so a distance that is too short
 * gives a gain that is too high. Margins cover the rounding of the floats.
 *
 * Check Knows() before making a filter, and IsSharp() after. Call BoundAll() once; then, in each
 * round, call Follow(), and Tighten() for the candidates that could still win.
 */
class DenseFilter
{
  public:
    /// @return whether it knows the problem's reward: `cosine`, or in the 2-norm a match with a
    /// ceiling; and a built-in combination
    static bool Knows(const SelectionProblem& problem);

    /// The problem must be known, have a user, and outlive the filter.
    explicit DenseFilter(const SelectionProblem& problem);

    /// @return false if the points lie so far apart, in radii, that 16 bits say little. Nothing
    /// else may then be called.
    bool IsSharp() const
    {
        return m_slack < 0.05;
    }

    /// @return each candidate's bound with nothing sent; call it before Follow()
    std::vector<double> BoundAll();

    /// Bounds from now on against these residuals.
    void Follow(const std::vector<double>& residuals);

    /// Lowers `bounds[c]` for each candidate c.
    void Tighten(const std::vector<uint32_t>& candidates, std::vector<double>& bounds);

  private:
    template <typename Value>
    using Aligned = std::vector<Value, boost::alignment::aligned_allocator<Value, 64>>;

    /// Rounded points, one after another.
    struct Rows
    {
        std::vector<int32_t> pairs;
        std::vector<int32_t> norms;
        double error{0}; //!< The most that a point was moved
    };

    /// Writes a point as the kernel is to see it, but for the scale.
    void Place(const double* point, std::vector<double>& placed) const;
    Rows Round(const PointSet& points, double scale) const;

    /// Adds to `sums[i]` the sum of `candidates[i]` over the users from @p firstGroup on. From @p
    /// firstMirrored on, also adds the candidates, as users, to `mirrored`.
    void Sum(const uint32_t* candidates,
             size_t count,
             double* sums,
             size_t firstGroup = 0,
             size_t firstMirrored = SIZE_MAX,
             double* mirrored = nullptr);
    /// @return a kernel's sum in the units of the reward, raised to cover its rounding
    double ToBound(double sum) const;

    /// Fills m_table from the match's ceiling.
    /// @param perRadius rounded units in a radius
    /// @param error by how many radii a rounded distance may be too long
    void Tabulate(double perRadius, double error);

    const SelectionProblem& m_problem;
    bool m_isCosine;
    DotFalloff m_falloff;
    std::vector<float> m_table; //!< Ceilings, by the square of the rounded distance
    std::string m_combination;
    size_t m_pairs;
    size_t m_groups;
    std::vector<double> m_middle;
    double m_nearPerRadius;
    double m_slack; //!< By which a rounded match may be too low
    float m_slope{0};
    double m_largestWeight;
    Rows m_candidates;
    Aligned<int32_t> m_users; //!< In groups
    Aligned<int32_t> m_norms;
    Aligned<float> m_weights;
    Aligned<float> m_tops;
    Aligned<float> m_caps;
    DotKernel m_kernel;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_DENSE_FILTER_H
