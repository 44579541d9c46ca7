// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CENTRE_POLISHER_H
#define CONTENT_BROADCAST_CENTRE_POLISHER_H

#include "ns3/selection-problem.h"

#include <cstdint>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * Moves centres uphill, all at once.
 *
 * The reward has ridges, at users' points and where a user reaches its cap, on which moving one
 * centre at a time gets stuck. So the ridges are rounded off over a given width, and L-BFGS climbs
 * the smooth result. The caller judges the outcome by the true reward.
 *
 * Call Climb() for a quick improvement, and Finish() on a solution that is worth more time. No step
 * lowers the rounded reward, but the true reward may fall. The problem and the order of the users
 * must outlive the polisher.
 */
class CentrePolisher
{
  public:
    /// @p order lists the users so that neighbours are adjacent, which keeps branches predictable.
    CentrePolisher(const SelectionProblem& problem, const std::vector<uint32_t>& order);

    /// Sets the share of its weight that each user can earn; 1 by default.
    void SetCaps(const std::vector<double>& caps);

    /// Takes up to @p steps steps, with the ridges rounded over @p width radii.
    void Climb(std::vector<Content>& contents, double width, int steps);

    /// Climbs from a moderate width down to a negligible one, then moves a centre that is almost at
    /// a user's point onto it.
    void Finish(std::vector<Content>& contents, int steps);

  private:
    /// @return the rounded distance, or at least 1 if out of reach; else fills @p slope too
    double Distance(const double* centre, const double* user, double* slope) const;
    /// @return the rounded reward, with its gradient in @p gradient
    double Evaluate(const std::vector<double>& centres, std::vector<double>& gradient);

    const SelectionProblem& m_problem;
    const std::vector<uint32_t>& m_order;
    size_t m_dimensions;
    std::vector<double> m_users;   //!< In radii from user 0, in the given order
    std::vector<double> m_weights; //!< As shares of the total
    std::vector<double> m_caps;
    std::vector<double> m_slopes;
    std::vector<size_t> m_inReach;
    double m_width{0};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CENTRE_POLISHER_H
