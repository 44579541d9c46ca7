// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_PROBLEM_PACKING_H
#define CONTENT_BROADCAST_PROBLEM_PACKING_H

#include "ns3/selection-problem.h"

#include <cstdint>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * A problem as numbers, with a text that says what they are. So bridge.py gives Python every member
 * that is listed here, under its name, and needs no list of its own.
 *
 * The text has a line for each member: its name, its form, and its NumPy type. A `scalar` is one
 * number. A `list` is its length and its values, and a `table` its rows, its columns and its
 * values. `records` are a list, row by row, whose type names the columns, as in `position:3,age:1`.
 */
struct PackedProblem
{
    /// @param owner which selector or agent the problem is for
    PackedProblem(const SelectionProblem& problem, uint32_t owner);

    std::vector<double> numbers;
    std::string layout;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_PROBLEM_PACKING_H
