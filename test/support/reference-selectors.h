// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_REFERENCE_SELECTORS_H
#define CONTENT_BROADCAST_REFERENCE_SELECTORS_H

#include "ns3/selection-problem.h"

#include <cstdint>
#include <vector>

// The model written as plainly as it can be, sharing no code with the module. Tests hold the real
// selectors equal to these, and the benchmarks time them against these.
namespace reference
{

using Point = std::vector<double>;
using Points = std::vector<Point>;

struct Instance
{
    Points users;
    std::vector<double> weights;
    uint32_t k{4};
    double radius{1};
    double norm{2};
    Points catalog{}; //!< Empty for none
};

double Match(const Instance& instance, const Point& content, const Point& user);
double Gain(const Instance& instance, const std::vector<double>& residuals, const Point& content);
double Reward(const Instance& instance, const Points& contents);

Point EnclosingBallCentre(const Points& points);

Points Simple(const Instance& instance);
Points Local(const Instance& instance);
Points Complex(const Instance& instance);

/// @return the best reward of any k users' points, or k distinct items, by trying them all
double BruteForce(const Instance& instance);

/// @return the same instance as the module takes it
ns3::contentbroadcast::SelectionProblem ToProblem(const Instance& instance);

} // namespace reference

#endif // CONTENT_BROADCAST_REFERENCE_SELECTORS_H
