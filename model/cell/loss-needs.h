// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_LOSS_NEEDS_H
#define CONTENT_BROADCAST_LOSS_NEEDS_H

#include "ns3/mobility-model.h"
#include "ns3/propagation-loss-model.h"

namespace ns3::contentbroadcast
{

// Some of ns-3's loss models crash, or give no number, unless their nodes have what they need.

/// @throws ContentError that says what a model of the chain lacks to carry a frame between these
/// two; with null, what it lacks whatever the nodes
void RequireNeeds(Ptr<PropagationLossModel> loss,
                  const Ptr<MobilityModel>& from,
                  const Ptr<MobilityModel>& to);

/// @return the power at @p to, in dBm, after the chain that begins with @p loss
/// @throws ContentError that says what a model needs, or that the power is not a number
double CalcCheckedPower(Ptr<PropagationLossModel> loss,
                        double txPowerDbm,
                        const Ptr<MobilityModel>& from,
                        const Ptr<MobilityModel>& to);

/// @return whether a model of the chain keeps a state for each pair of nodes, so that no range
/// describes it
bool KeepsPairState(Ptr<PropagationLossModel> loss);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_LOSS_NEEDS_H
