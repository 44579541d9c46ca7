// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_LBFGS_H
#define CONTENT_BROADCAST_LBFGS_H

#include <functional>
#include <vector>

namespace ns3::contentbroadcast
{

/// Returns its value at the first argument, and puts its gradient in the second.
using SmoothFunction = std::function<double(const std::vector<double>&, std::vector<double>&)>;

/// How far Maximise() may move, and when it stops. Moves are in the units of the argument.
struct ClimbLimits
{
    double firstMove;   //!< Of the coordinate that moves most, in the first step
    double largestMove; //!< The same, in any step
    double leastRise;   //!< A step that adds less than this share of the value is the last
    int steps;
};

/**
 * Moves @p x toward a local maximum of @p function by L-BFGS with a backtracking line search.
 *
 * A step is taken only if it raises the value enough (Armijo's condition), so @p x never gets
 * worse. Only steps along which the function curves downward are remembered, which keeps the
 * estimate of the inverse Hessian definite, and so each direction uphill.
 */
void Maximise(const SmoothFunction& function, std::vector<double>& x, const ClimbLimits& limits);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_LBFGS_H
