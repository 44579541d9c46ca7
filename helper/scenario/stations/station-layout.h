// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_STATION_LAYOUT_H
#define CONTENT_BROADCAST_STATION_LAYOUT_H

#include "ns3/node-container.h"
#include "ns3/rectangle.h"
#include "ns3/scenario-config.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// Where a scenario's stations stand and its users move. A grid, a radio's hexagons or a station
/// file fills it once, for all runs.
struct StationLayout
{
    Rectangle area;
    std::vector<Vector> positions; //!< Of the antennas. With no `areas`, each is a station.
    // From a station file, one for each antenna; otherwise empty.
    std::vector<std::optional<double>> azimuthsDeg{}; //!< Clockwise from north
    std::vector<std::optional<double>> powersDbm{};

    std::vector<std::string> areaNames{}; //!< Empty for an antenna that sends alone
    /// With --sendTogether, each station's antennas.
    std::vector<std::vector<uint32_t>> areas{};

    /// Fills `areas` as @p sendTogether says.
    void FormAreas(const std::string& sendTogether);

    /// @return where each station's node stands, which for an area is at its first antenna
    std::vector<Vector> ListStationPositions() const;

    /// Makes `config.stations` the number of stations.
    /// @throws ContentError with @p conflict if --stations asks for another
    void SetCountIn(ScenarioConfig& config, const std::string& conflict) const;

    /// Gives the first device of each station its azimuth and power, if there are as many.
    /// @throws ContentError, which names @p file, if the devices cannot take them
    void ApplyTo(const NodeContainer& stations, const std::string& file) const;

    /// Gives each station's device its antennas, in place of ApplyTo().
    /// @param heightM replaces their heights
    /// @throws ContentError if a station is not on a cell link
    void ApplyAreasTo(const NodeContainer& stations, std::optional<double> heightM) const;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_STATION_LAYOUT_H
