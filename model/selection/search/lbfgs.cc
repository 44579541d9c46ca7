// SPDX-License-Identifier: GPL-2.0-only

#include "lbfgs.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <numeric>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

using Values = std::vector<double>;

constexpr size_t MEMORY = 6;
constexpr int MAX_BACKTRACKS = 8;

/// A past step, from which FindDirection() learns the curvature: the pair (s, y) of L-BFGS.
struct Step
{
    Values move;
    Values gradientDrop; //!< The gradient before the move, less the one after
    double curvature;
};

double
Dot(const Values& a, const Values& b)
{
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void
AddScaled(Values& to, double factor, const Values& from)
{
    for (size_t i = 0; i < to.size(); ++i)
    {
        to[i] += factor * from[i];
    }
}

/// The two-loop recursion.
Values
FindDirection(const std::deque<Step>& history, Values direction)
{
    if (history.empty())
    {
        return direction;
    }
    double shares[MEMORY];
    for (size_t i = history.size(); i-- > 0;)
    {
        shares[i] = Dot(history[i].move, direction) / history[i].curvature;
        AddScaled(direction, -shares[i], history[i].gradientDrop);
    }
    const double scale =
        history.back().curvature / Dot(history.back().gradientDrop, history.back().gradientDrop);
    for (double& value : direction)
    {
        value *= scale;
    }
    for (size_t i = 0; i < history.size(); ++i)
    {
        AddScaled(direction,
                  shares[i] - Dot(history[i].gradientDrop, direction) / history[i].curvature,
                  history[i].move);
    }
    return direction;
}

} // namespace

void
Maximise(const SmoothFunction& function, Values& x, const ClimbLimits& limits)
{
    std::deque<Step> history;
    Values gradient;
    Values nextGradient;
    Values next;
    double value = function(x, gradient);
    double plainMove = limits.firstMove;
    for (int step = 0; step < limits.steps; ++step)
    {
        const Values direction = FindDirection(history, gradient);
        const double slope = Dot(direction, gradient);
        double longest = 0;
        for (double component : direction)
        {
            longest = std::max(longest, std::abs(component));
        }
        if (!(slope > 1e-200 && std::isfinite(slope)))
        {
            return;
        }
        double length =
            history.empty() ? plainMove / longest : std::min(1.0, limits.largestMove / longest);
        double nextValue = 0;
        for (int tries = 0;; ++tries, length *= 0.3)
        {
            if (tries == MAX_BACKTRACKS)
            {
                return;
            }
            next = x;
            AddScaled(next, length, direction);
            nextValue = function(next, nextGradient);
            if (nextValue >= value + 1e-4 * length * slope)
            {
                break;
            }
        }

        Step taken{next, gradient, 0};
        AddScaled(taken.move, -1, x);
        AddScaled(taken.gradientDrop, -1, nextGradient);
        taken.curvature = Dot(taken.move, taken.gradientDrop);
        const bool curved = taken.curvature > 1e-6 * length * slope;
        if (curved)
        {
            if (history.size() == MEMORY)
            {
                history.pop_front();
            }
            history.push_back(std::move(taken));
        }
        else
        {
            // The slope is flat or steepening, so stride out along the gradient.
            history.clear();
            plainMove = std::min(limits.largestMove, 3 * length * longest);
        }
        const bool settled = curved && step > 1 && nextValue - value < limits.leastRise * value;
        x.swap(next);
        gradient.swap(nextGradient);
        value = nextValue;
        if (settled)
        {
            return;
        }
    }
}

} // namespace ns3::contentbroadcast
