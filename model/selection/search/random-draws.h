// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_RANDOM_DRAWS_H
#define CONTENT_BROADCAST_RANDOM_DRAWS_H

#include "ns3/random-variable-stream.h"

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace ns3::contentbroadcast
{

/// @return a whole number below @p count, each equally likely
inline size_t
DrawIndex(UniformRandomVariable& random, size_t count)
{
    return random.GetInteger(0, static_cast<uint32_t>(count - 1));
}

/// Swaps a random one of the values from position @p drawn on into that position, and returns it:
/// one step of a shuffle.
inline uint32_t
DrawNext(UniformRandomVariable& random, std::vector<uint32_t>& values, size_t drawn)
{
    std::swap(values[drawn], values[drawn + DrawIndex(random, values.size() - drawn)]);
    return values[drawn];
}

/// @return an index below @p count with a chance in proportion to `odds(index)`; none if all are 0
template <typename Odds>
std::optional<size_t>
DrawWeighted(UniformRandomVariable& random, size_t count, Odds odds)
{
    double total = 0;
    for (size_t i = 0; i < count; ++i)
    {
        total += odds(i);
    }
    double left = random.GetValue(0, 1) * total;
    std::optional<size_t> drawn;
    for (size_t i = 0; i < count && left >= 0; ++i)
    {
        if (const double share = odds(i); share > 0)
        {
            drawn = i;
            left -= share;
        }
    }
    return drawn;
}

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_RANDOM_DRAWS_H
