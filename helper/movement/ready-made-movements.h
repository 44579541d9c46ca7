// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_READY_MADE_MOVEMENTS_H
#define CONTENT_BROADCAST_READY_MADE_MOVEMENTS_H

#include "ns3/node-container.h"
#include "ns3/rectangle.h"
#include "ns3/scenario-config.h"

namespace ns3::contentbroadcast
{

void InstallStill(const NodeContainer& nodes, const std::vector<Vector>& positions);

/// Sets the users moving in @p area by the configured model: each alone, or with its cluster.
void InstallMobility(const ScenarioConfig& config,
                     const Rectangle& area,
                     const NodeContainer& nodes,
                     const Population& population);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_READY_MADE_MOVEMENTS_H
