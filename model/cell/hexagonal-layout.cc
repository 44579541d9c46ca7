// SPDX-License-Identifier: GPL-2.0-only

#include "hexagonal-layout.h"

#include "ns3/content-error.h"

#include <algorithm>
#include <cmath>
#include <string>

namespace ns3::contentbroadcast
{

namespace
{

/// Between columns, in distances between sites.
const double COLUMN_STEP = std::sqrt(3.0) / 2;

} // namespace

HexagonalLayout::HexagonalLayout(uint32_t sites, double distanceM)
    : m_sites(sites),
      m_rings(sites == 19 ? 2 : static_cast<int>(sites == 7)),
      m_distanceM(distanceM)
{
    if (m_rings == 0 && sites != 1)
    {
        throw ContentError("a hexagonal layout has 1, 7 or 19 sites, not " + std::to_string(sites));
    }
}

std::vector<Vector>
HexagonalLayout::ListSites() const
{
    std::vector<Vector> sites;
    for (int ring = 0; ring <= m_rings; ++ring)
    {
        for (int column = -ring; column <= ring; ++column)
        {
            for (int row = -ring; row <= ring; ++row)
            {
                if (std::max({std::abs(column), std::abs(row), std::abs(column + row)}) == ring)
                {
                    sites.emplace_back(column * COLUMN_STEP * m_distanceM,
                                       (row + column / 2.0) * m_distanceM,
                                       0);
                }
            }
        }
    }
    return sites;
}

Rectangle
HexagonalLayout::GetArea() const
{
    const double columns = 2 * m_rings + 1;
    const double x = columns * COLUMN_STEP * m_distanceM / 2;
    const double y = m_sites / columns * m_distanceM / 2;
    return {-x, x, -y, y};
}

Vector
HexagonalLayout::GetPeriod() const
{
    return {(m_rings + 1) * COLUMN_STEP * m_distanceM,
            (m_rings + (m_rings + 1) / 2.0) * m_distanceM,
            0};
}

std::vector<Vector>
ListSectors(const std::vector<Vector>& sites)
{
    std::vector<Vector> stations;
    for (const Vector& site : sites)
    {
        stations.insert(stations.end(), 3, site);
    }
    return stations;
}

std::vector<Vector>
CoverWithHexagons(const Rectangle& area, double distanceM, size_t most)
{
    // A cell reaches a distance over the root of 3 to the side, and half a distance up.
    const double width = (area.xMax - area.xMin) / 2 / distanceM + 1 / std::sqrt(3.0);
    const double height = (area.yMax - area.yMin) / 2 / distanceM + 0.5;
    const auto columns = static_cast<int64_t>(std::min(width / COLUMN_STEP, 1e9));
    const auto halfRows = static_cast<int64_t>(std::min(2 * height, 1e9));
    std::vector<Vector> sites;
    for (int64_t column = -columns; column <= columns && sites.size() <= most; ++column)
    {
        for (int64_t half = -halfRows; half <= halfRows && sites.size() <= most; ++half)
        {
            const double x = static_cast<double>(column) * COLUMN_STEP;
            const double y = static_cast<double>(half) / 2;
            // The slanted edge of the cell must not pass outside the area's corner.
            const double beyond = COLUMN_STEP * (std::abs(x) - width + 1 / std::sqrt(3.0)) +
                                  (std::abs(y) - height + 0.5) / 2;
            if ((column + half) % 2 == 0 && beyond < 0.5)
            {
                sites.emplace_back((area.xMin + area.xMax) / 2 + x * distanceM,
                                   (area.yMin + area.yMax) / 2 + y * distanceM,
                                   0);
            }
        }
    }
    return sites;
}

} // namespace ns3::contentbroadcast
