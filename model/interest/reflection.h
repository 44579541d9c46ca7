// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_REFLECTION_H
#define CONTENT_BROADCAST_REFLECTION_H

#include <cmath>

namespace ns3::contentbroadcast
{

/// @return @p value folded into the range from @p low to @p high, as if between two mirrors
inline double
Reflect(double value, double low, double high)
{
    if (value >= low && value <= high)
    {
        return value;
    }
    const double span = high - low;
    return span > 0 ? high - std::abs(std::fmod(std::abs(value - low), 2 * span) - span) : low;
}

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_REFLECTION_H
