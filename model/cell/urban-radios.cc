// SPDX-License-Identifier: GPL-2.0-only

// The two environments of 3GPP TR 38.901: path loss from Table 7.4.1-1, line of sight from
// Table 7.4.2-1, and correlation from Tables 7.5-6 and 7.6.3.1-2.

#include "urban-radios.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

namespace
{

/// The terms that the formulas share.
struct PathTerms
{
    /// @param clutter the height of the effective ground
    PathTerms(const CellRadio::Path& path, double clutter)
        : rise(path.stationHeight - path.userHeight),
          breakpoint(4 * (path.stationHeight - clutter) * (path.userHeight - clutter) *
                     path.frequency / 3e8),
          logDistance(std::log(path.distance * path.distance + rise * rise) * M_LOG10E / 2),
          logFrequency(std::log(path.frequency / 1e9) * M_LOG10E)
    {
    }

    double GetLogBreakpoint() const
    {
        return std::log10(breakpoint * breakpoint + rise * rise);
    }

    double rise;
    double breakpoint;
    double logDistance;
    double logFrequency;
};

double
GetStreetSightChance(double distance, double decay)
{
    return distance <= 18 ? 1 : 18 / distance + std::exp(-distance / decay) * (1 - 18 / distance);
}

/// What a high floor adds in an urban macro cell.
double
GetHeightTerm(const CellRadio::Path& path)
{
    if (path.userHeight <= 13 || path.distance <= 18)
    {
        return 0;
    }
    return std::pow((path.userHeight - 13) / 10, 1.5) * 1.25 * std::pow(path.distance / 100, 3) *
           std::exp(-path.distance / 150);
}

} // namespace

NS_OBJECT_ENSURE_REGISTERED(UmaCellRadio);

TypeId
UmaCellRadio::GetTypeId()
{
    static TypeId tid = TypeId("ns3::UmaCellRadio")
                            .SetParent<CellRadio>()
                            .SetGroupName("ContentBroadcast")
                            .AddConstructor<UmaCellRadio>();
    return tid;
}

CellRadio::Environment
UmaCellRadio::DoGetEnvironment() const
{
    return {500, 35, 25, 49, 50, {4, 37}, {6, 50}, {7, 7}, 22.5, 150, 5000};
}

double
UmaCellRadio::DoGetPathLoss(const Path& path, bool isInSight) const
{
    // For a high user the effective ground may be a roof: 12 m, 15 m and on, each as likely. It
    // must lie below the station, or the formulas give less loss than in free space.
    const double low = path.stationHeight > 12 ? 1 / (1 + GetHeightTerm(path)) : 1;
    const double roofs =
        std::max(1.0, std::floor((std::min(path.userHeight, path.stationHeight) - 10.5) / 3));
    const PathTerms terms(
        path,
        path.draw < low ? 1 : 12 + 3 * std::floor((path.draw - low) / (1 - low) * roofs));
    const double inSight =
        28 + 20 * terms.logFrequency +
        (path.distance <= terms.breakpoint ? 22 * terms.logDistance
                                           : 40 * terms.logDistance - 9 * terms.GetLogBreakpoint());
    return isInSight ? inSight
                     : std::max(inSight,
                                13.54 + 39.08 * terms.logDistance + 20 * terms.logFrequency -
                                    0.6 * (path.userHeight - 1.5));
}

double
UmaCellRadio::DoGetSightChance(const Path& path) const
{
    return std::min(1.0, GetStreetSightChance(path.distance, 63) * (1 + GetHeightTerm(path)));
}

NS_OBJECT_ENSURE_REGISTERED(UmiCellRadio);

TypeId
UmiCellRadio::GetTypeId()
{
    static TypeId tid = TypeId("ns3::UmiCellRadio")
                            .SetParent<CellRadio>()
                            .SetGroupName("ContentBroadcast")
                            .AddConstructor<UmiCellRadio>();
    return tid;
}

CellRadio::Environment
UmiCellRadio::DoGetEnvironment() const
{
    return {200, 10, 10, 44, 50, {4, 10}, {7.82, 13}, {7, 7}, 22.5, 150, 5000};
}

double
UmiCellRadio::DoGetPathLoss(const Path& path, bool isInSight) const
{
    const PathTerms terms(path, 1);
    const double inSight = 32.4 + 20 * terms.logFrequency +
                           (path.distance <= terms.breakpoint
                                ? 21 * terms.logDistance
                                : 40 * terms.logDistance - 9.5 * terms.GetLogBreakpoint());
    return isInSight ? inSight
                     : std::max(inSight,
                                22.4 + 35.3 * terms.logDistance + 21.3 * terms.logFrequency -
                                    0.3 * (path.userHeight - 1.5));
}

double
UmiCellRadio::DoGetSightChance(const Path& path) const
{
    return GetStreetSightChance(path.distance, 36);
}

} // namespace ns3::contentbroadcast
