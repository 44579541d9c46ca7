// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_GAIN_ESTIMATE_H
#define CONTENT_BROADCAST_GAIN_ESTIMATE_H

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

namespace ns3::contentbroadcast
{

/// An interval that holds the gain as Coverage would compute it.
struct GainEstimate
{
    double lower;
    double upper;
};

/// A candidate that may win a round. A search collects these and passes them to PickWinner().
struct Contender
{
    size_t index;
    GainEstimate gain;
};

/**
 * Applies the rule for ties to estimates, and calls @p exactGain only where they cannot decide.
 *
 * The winner is the lowest index whose gain is at least TIE_FACTOR times the largest. The largest
 * gain always lies between the highest lower end and the highest upper end, so an interval that is
 * clear of that range, scaled by TIE_FACTOR, decides its contender without an exact gain.
 *
 * @return the index that exact gains would choose; none if no gain is positive
 */
std::optional<size_t> PickWinner(std::vector<Contender> contenders,
                                 const std::function<double(size_t)>& exactGain);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_GAIN_ESTIMATE_H
