// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_ENCLOSING_BALL_H
#define CONTENT_BROADCAST_ENCLOSING_BALL_H

#include "ns3/interest-point-set.h"

#include <vector>

namespace ns3::contentbroadcast
{

/**
 * The smallest Euclidean ball around a growing set of points, in any dimension.
 *
 * Call Reset() with the first point and Add() with each further one; GetCentre() is valid after
 * either. Each Add() starts from the last ball, and costs little if the point is inside it.
 */
class EnclosingBall
{
  public:
    /// @p scale is a power of two that brings distances between the points near 1.
    EnclosingBall(size_t dimensions, double scale);

    /// Starts again with one point. Points are not copied, and must stay where they are.
    void Reset(const double* point);

    void Add(const double* point);

    const Point& GetCentre() const
    {
        return m_centre;
    }

  private:
    /// Sets m_target to the weights of the circumcentre of the support.
    /// @return false if the support is affinely dependent; m_target is then that dependence
    bool SolveSupport();
    /// Moves the weights to the best that the support allows, dropping points on the way.
    void Rebalance();
    /// @return the squared, scaled distance from the centre, free of the rounding in m_centre
    double SquaredDistance(const double* point) const;

    size_t m_dimensions;
    double m_scale;
    std::vector<const double*> m_points;
    std::vector<const double*> m_support; //!< Points on the sphere, whose hull holds the centre
    std::vector<double> m_weights;        //!< The centre as a convex combination of the support
    std::vector<double> m_target;
    std::vector<double> m_system;
    Point m_offset; //!< The centre less the first point of the support, scaled
    Point m_centre;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_ENCLOSING_BALL_H
