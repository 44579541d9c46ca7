// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_EPISODES_H
#define CONTENT_BROADCAST_EPISODES_H

#include "ns3/content-scenario.h"

#include <string>

namespace ns3::contentbroadcast
{

/// @return whether the Python environment started this program
bool IsStartedByEnvironment();

/**
 * Plays the episodes of the environment that started this program, until it closes the pipes.
 * @param selector chooses in the warm-up, and for the other stations
 */
void ServeEpisodes(const Scenario& scenario, const std::string& selector);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_EPISODES_H
