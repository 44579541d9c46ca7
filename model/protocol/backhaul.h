// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_BACKHAUL_H
#define CONTENT_BROADCAST_BACKHAUL_H

#include "addresses.h"

#include "ns3/selection-problem.h"

#include <memory>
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
    /// @return that of a station's service, in the present simulation
    static std::shared_ptr<Backhaul> Get(const Application& station);

    /// @p problem must last until it is withdrawn.
    void Post(const SelectionProblem& problem);

    void Withdraw(const SelectionProblem& problem);

    /// @return the other problems of the slot of @p own, by their stations' ids
    std::vector<const SelectionProblem*> ListOthers(const SelectionProblem& own) const;

  private:
    std::set<const SelectionProblem*> m_problems;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_BACKHAUL_H
