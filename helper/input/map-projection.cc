// SPDX-License-Identifier: GPL-2.0-only

#include "map-projection.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

bool
MapProjection::IsValid(const Vector& degrees)
{
    return std::abs(degrees.x) <= 360 && std::abs(degrees.y) <= 90;
}

bool
MapProjection::LooksLikeDegrees(const Rectangle& bounds)
{
    const double side = std::max(bounds.xMax - bounds.xMin, bounds.yMax - bounds.yMin);
    return side > 0 && side < 3 &&
           std::max({-bounds.xMin, bounds.xMax, -bounds.yMin, bounds.yMax}) <= 180;
}

Vector
MapProjection::ToMetres(const Vector& degrees) const
{
    // WGS 84's radii of curvature at the centre: along its parallel, and along its meridian.
    constexpr double EQUATOR_RADIUS_M = 6'378'137;
    constexpr double SQUARED_ECCENTRICITY = 0.00669438;
    constexpr double RADIAN = M_PI / 180;
    const double shrink = 1 - SQUARED_ECCENTRICITY * std::pow(std::sin(m_centreDeg.y * RADIAN), 2);
    const double eastRadiusM = EQUATOR_RADIUS_M / std::sqrt(shrink);
    const double northRadiusM = eastRadiusM * (1 - SQUARED_ECCENTRICITY) / shrink;
    // The remainder takes the short way round, across the 180th meridian if need be.
    return {eastRadiusM * std::cos(degrees.y * RADIAN) *
                std::remainder(degrees.x - m_centreDeg.x, 360) * RADIAN,
            northRadiusM * (degrees.y - m_centreDeg.y) * RADIAN,
            degrees.z};
}

Rectangle
Include(const Rectangle& bounds, const Vector& position)
{
    return {std::min(bounds.xMin, position.x),
            std::max(bounds.xMax, position.x),
            std::min(bounds.yMin, position.y),
            std::max(bounds.yMax, position.y)};
}

} // namespace ns3::contentbroadcast
