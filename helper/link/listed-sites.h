// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_LISTED_SITES_H
#define CONTENT_BROADCAST_LISTED_SITES_H

#include "../scenario/scenario-inputs.h"

namespace ns3::contentbroadcast
{

/// Reads --stationFile into the stations' positions, azimuths and powers, and without a trace the
/// area. Warns of rows that look amiss.
/// @throws ContentError
void ReadSites(ScenarioInputs& inputs);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_LISTED_SITES_H
