// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_READY_MADE_MOVEMENTS_H
#define CONTENT_BROADCAST_READY_MADE_MOVEMENTS_H

#include "ns3/interest-population.h"
#include "ns3/node-container.h"
#include "ns3/rectangle.h"

#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// How the users of the ready-made scenario move.
struct MovementSettings
{
    std::string model; //!< `static`, `walk`, `waypoint` or `gauss-markov`
    double speed;      //!< In metres a second
    double heightM;    //!< Above the ground
    bool isGrouped;    //!< Whether the users of a cluster of interests move together
    double areaSideM;  //!< Limits how far a user strays from its group
};

/// Puts each node at its position for good.
void InstallStill(const NodeContainer& nodes, const std::vector<Vector>& positions);

/// Sets the users moving in @p area: each alone, or with its cluster of @p population.
void InstallMobility(const MovementSettings& settings,
                     const Rectangle& area,
                     const NodeContainer& nodes,
                     const Population& population);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_READY_MADE_MOVEMENTS_H
