// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_MAP_PROJECTION_H
#define CONTENT_BROADCAST_MAP_PROJECTION_H

#include "ns3/rectangle.h"
#include "ns3/vector.h"

#include <cmath>

namespace ns3::contentbroadcast
{

/// Turns longitude and latitude into metres east and north of a centre. Within 50 km of it, at
/// middle latitudes, distances are right to about half a percent.
class MapProjection
{
  public:
    /// @param centre its longitude as x, and its latitude as y
    explicit MapProjection(const Vector& centre)
        : m_centreDeg(centre)
    {
    }

    /// Longitudes up to 360 are accepted, so that both -180 to 180 and 0 to 360 can be read.
    static bool IsValid(const Vector& degrees);

    /// @return whether coordinates within @p bounds are more likely degrees than metres
    static bool LooksLikeDegrees(const Rectangle& bounds);

    Vector ToMetres(const Vector& degrees) const;

  private:
    Vector m_centreDeg;
};

/// @return @p bounds grown to hold @p position
Rectangle Include(const Rectangle& bounds, const Vector& position);

/// @return the rectangle that holds nothing
inline Rectangle
GetEmptyBounds()
{
    return {INFINITY, -INFINITY, INFINITY, -INFINITY};
}

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_MAP_PROJECTION_H
