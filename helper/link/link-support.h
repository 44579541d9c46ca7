// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_LINK_SUPPORT_H
#define CONTENT_BROADCAST_LINK_SUPPORT_H

#include "ns3/cell-radio.h"
#include "ns3/cell-station-net-device.h"
#include "ns3/content-network.h"
#include "ns3/content-trace-writer.h"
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

/// @return the rates that the first of these nodes' devices to offer any does
std::vector<double> FindRates(const NodeContainer& stations);

/// @return the radio of the first of these nodes' cell devices that has one; null for none
Ptr<CellRadio> FindRadio(const NodeContainer& stations);

/// @return the first such device of @p node; null if it has none
Ptr<CellStationNetDevice> FindCellStation(const Node& node);

/// Files count clockwise from north, and devices the other way from the x axis.
/// @return the same direction as the other counts it, from 0 to below 360 degrees
double MirrorAzimuth(double degrees);

/// @return the antennas of @p stations as run.json lists them; none unless one of them is an area
std::vector<TraceAntenna> ListAntennas(const NodeContainer& stations);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_LINK_SUPPORT_H
