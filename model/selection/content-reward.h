// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_REWARD_H
#define CONTENT_BROADCAST_CONTENT_REWARD_H

#include "ns3/selection-problem.h"

#include <vector>

namespace ns3::contentbroadcast
{

/// A score ties with the best when it is at least this share of it. The lowest index then wins.
constexpr double TIE_FACTOR = 1 - 1e-9;

/// Distance and match in the interest space, for one dimension, radius and norm.
class InterestMetric
{
  public:
    /// @p radius and @p norm must pass IsValid().
    InterestMetric(size_t dimensions, double radius, double norm);

    /// The metric of a valid problem.
    explicit InterestMetric(const SelectionProblem& problem);

    /// @return whether a radius and a norm are in range
    static bool IsValid(double radius, double norm);

    /// @return the p-norm distance between two points, in radii
    double RelativeDistance(const double* a, const double* b) const;

    /// @return max(0, 1 - d / r): Equation 1 for a weight of 1
    double Match(const double* content, const double* interest) const;

    /// Lets a user hear a content: takes the match, capped by @p residual, out of @p residual.
    /// @return what was taken
    double Absorb(const double* content, const double* interest, double& residual) const;

  private:
    size_t m_dimensions;
    double m_norm;
    double m_scale; //!< A power of two near 1 / r: rounds nothing, and keeps squares in range
    double m_scaledRadius; //!< In [1, 2)
};

/// The reward of a slot as contents are added to it. The problem must outlive it.
class Coverage
{
  public:
    /// Starts with no content, and every residual at 1.
    explicit Coverage(const SelectionProblem& problem);

    /// @return what a content at @p point would add to the reward
    double GetGain(const double* point) const;

    /// @return what a content at @p point would add to the reward of one user
    double GetUserGain(const double* point, size_t user) const;

    /// Adds a content. @return its gain
    double Add(const double* point);

    /// @return the reward of the contents added so far (Equation 7)
    double GetReward() const;

    /// @return for each user, the share of its weight that it can still earn
    const std::vector<double>& GetResiduals() const
    {
        return m_residuals;
    }

  private:
    const SelectionProblem* m_problem;
    InterestMetric m_metric;
    std::vector<double> m_residuals;
};

/// @return the reward that @p contents earn from the users of @p problem
double ComputeReward(const SelectionProblem& problem, const std::vector<Content>& contents);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_REWARD_H
