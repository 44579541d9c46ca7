// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_HEXAGONAL_LAYOUT_H
#define CONTENT_BROADCAST_HEXAGONAL_LAYOUT_H

#include "ns3/rectangle.h"
#include "ns3/vector.h"

#include <cstdint>
#include <vector>

namespace ns3::contentbroadcast
{

/// A site at the origin, in no, one or two rings of others. Neighbours lie at 30 degrees and every
/// 60 from there. The distance between neighbours is in metres, and GetPeriod() serves for
/// wrap-around.
class HexagonalLayout
{
  public:
    /// @throws ContentError unless @p sites is 1, 7 or 19
    HexagonalLayout(uint32_t sites, double distanceM);

    /// @return the sites, from the middle outward
    std::vector<Vector> ListSites() const;

    /// @return a rectangle as large as all the cells, and as wide as their columns
    Rectangle GetArea() const;

    /// @return the step from the layout to a copy that fits beside it; the others are turned by 60
    /// degrees each
    Vector GetPeriod() const;

  private:
    uint32_t m_sites;
    int m_rings;
    double m_distanceM;
};

/// @return each site three times, once for each of its stations
std::vector<Vector> ListSectors(const std::vector<Vector>& sites);

/// @return the sites of the same lattice, about the middle of @p area, whose cells may meet it; it
/// stops after @p most + 1
std::vector<Vector> CoverWithHexagons(const Rectangle& area, double distanceM, size_t most);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_HEXAGONAL_LAYOUT_H
