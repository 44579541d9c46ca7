// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_EPISODES_H
#define CONTENT_BROADCAST_EPISODES_H

#include "ns3/content-scenario.h"
#include "ns3/selector-comparison.h"

namespace ns3::contentbroadcast
{

/**
 * If the Python environment started this program, plays its episodes until it closes the pipes.
 * @param selector chooses in the warm-up, and for the other stations
 * @return false at once for a program that was started in any other way
 */
bool ServeEpisodes(const ComparisonConfig& config,
                   const Scenario& scenario,
                   const std::string& selector);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_EPISODES_H
