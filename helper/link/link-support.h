// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_LINK_SUPPORT_H
#define CONTENT_BROADCAST_LINK_SUPPORT_H

#include "ns3/content-network.h"
#include "ns3/propagation-loss-model.h"

#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

// What the built-in links share.

/// Adds Nakagami fading to the end of a chain of loss models, for the rest of the run.
void AddFading(Ptr<PropagationLossModel> loss);

/// @return the loss model that a new @p channel has; log-distance if it has none
Ptr<PropagationLossModel> GetLossModel(Ptr<Object> channel);

/// How far a station reaches over a new channel's loss model, between the scenario's heights.
class RangeFinder
{
  public:
    /// @param threshold the least power that is heard, in dBm
    RangeFinder(Ptr<Object> channel, double threshold, const ScenarioConfig& config);

    /// @return the metres along the ground at which @p powerDbm falls to the threshold, by the
    /// median if the loss is random; 0 if that is not known
    double FindRange(double powerDbm) const;

    /// @return the dBm that fall to the threshold at @p range.
    /// @throws ContentError if the loss model lets no power do so
    double FindPower(double range) const;

  private:
    /// @return 101 draws of the power that arrives over this distance, sorted
    std::vector<double> SamplePowers(double powerDbm, double distance) const;

    Ptr<PropagationLossModel> m_loss;
    double m_threshold;
    Ptr<MobilityModel> m_station;
    Ptr<MobilityModel> m_user;
};

/// Warns of a loss model whose draws differ between selectors, and at the start of the run refuses
/// one that lacks something.
void CheckLoss(Ptr<PropagationLossModel> loss, const ContentNetwork& network);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_LINK_SUPPORT_H
