// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_BACKHAUL_H
#define CONTENT_BROADCAST_BACKHAUL_H

#include "ns3/selection-problem.h"

#include <set>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * The ideal wires between the stations of one service. Each posts its problem when a slot begins,
 * and one whose selector SeesAllStations() reads the others' later in that instant.
 */
class Backhaul
{
  public:
    /// Shows a station's problem to the others.
    /// @p problem must last until it is withdrawn.
    void Post(const SelectionProblem& problem);

    /// Takes back the problem of a station that has stopped.
    void Withdraw(const SelectionProblem& problem);

    /// @return the other problems of the slot of @p own, by their stations' ids
    std::vector<const SelectionProblem*> ListOthers(const SelectionProblem& own) const;

  private:
    std::set<const SelectionProblem*> m_problems;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_BACKHAUL_H
