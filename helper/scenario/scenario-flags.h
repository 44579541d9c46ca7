// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SCENARIO_FLAGS_H
#define CONTENT_BROADCAST_SCENARIO_FLAGS_H

#include "../program/flag-table.h"
#include "scenario-config.h"

namespace ns3::contentbroadcast
{

/// The parts of building a network that read flags. A script may leave out any of them.
enum NetworkStep
{
    NODES_STEP,      //!< ContentNetwork::CreateNodes()
    MOBILITY_STEP,   //!< InstallMobility()
    MOVING_STEP,     //!< The same, if a model moves the users
    LAYOUT_STEP,     //!< The same, if there are as many stations as the flags have placed
    POPULATION_STEP, //!< The users' interests are made up, or read
    CLUSTER_STEP,    //!< The same, if they are made up in clusters
    INTEREST_STEP,   //!< Those interests are installed
    USE_CALL,        //!< No step; the link or the script must ask for it with ContentNetwork::Use()
};

/// @return the flags of the ready-made scenario, with those of its problem
const FlagTable<ScenarioConfig>& GetScenarioFlags();

/// @return whether the configuration's link is the built-in cell link, under any of its names
bool HasCellLink(const ScenarioConfig& config);

/// @return the same for the built-in Wi-Fi link
bool HasWifiLink(const ScenarioConfig& config);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SCENARIO_FLAGS_H
