// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SCENARIO_USERS_H
#define CONTENT_BROADCAST_SCENARIO_USERS_H

#include "scenario-config.h"

#include "ns3/node-container.h"

#include <utility>

namespace ns3::contentbroadcast
{

/// @return the ends of the made-up cube; or with an interest file, the least and greatest
/// coordinate of @p population
std::pair<double, double> FindInterestRange(const ScenarioConfig& config,
                                            const Population& population);

/// @return what makes up the users of the present run
Ptr<PopulationGenerator> MakeGenerator(const ScenarioConfig& config);

/// Gives the nodes their interests, of the configured model.
void InstallInterests(const ScenarioConfig& config,
                      const NodeContainer& nodes,
                      const Population& population);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SCENARIO_USERS_H
