// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_LINK_SUPPORT_H
#define CONTENT_BROADCAST_LINK_SUPPORT_H

#include "ns3/net-device.h"
#include "ns3/node-container.h"
#include "ns3/propagation-loss-model.h"

#include <string>

namespace ns3::contentbroadcast
{

// What the built-in links share.

/// Adds Nakagami fading to the end of a chain of loss models, for the rest of the run.
void AddFading(Ptr<PropagationLossModel> loss);

/// @return the loss model that a new @p channel has; log-distance if it has none
Ptr<PropagationLossModel> GetLossModel(Ptr<Object> channel);

/// @return the distance at which @p power falls to @p threshold, by the median if the loss is
/// random; 0 if it never does
double FindRange(Ptr<PropagationLossModel> loss, double power, double threshold);

/// @return the power that falls to @p threshold at @p range
/// @throws ContentError if the loss model lets no power do so
double FindPower(Ptr<PropagationLossModel> loss, double range, double threshold);

/// @return the rates that the first of these nodes' devices to offer any does
std::vector<double> FindRates(const NodeContainer& stations);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_LINK_SUPPORT_H
