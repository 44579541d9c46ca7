// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_DOT_KERNEL_H
#define CONTENT_BROADCAST_DOT_KERNEL_H

#include <cstddef>
#include <cstdint>

namespace ns3::contentbroadcast
{

// The pass that bounds many gains at once from dot products of 16-bit integers. Those are exact,
// and the rest is float arithmetic that DenseFilter allows for. As in scan-kernel.h, the types are
// plain data.

/// Users come in groups of this many.
constexpr size_t DOT_GROUP = 64;
/// Candidates come in a multiple of this many.
constexpr size_t DOT_ROWS = 6;
/// Each candidate has this many partial sums.
constexpr size_t DOT_SUMS = 16;

/// Some candidates before one group of users. A user adds weight * clamp(top - slope * d, 0, cap),
/// where d is the distance, or its square.
struct DotTile
{
    size_t pairs; //!< Of coordinates, each in one int32_t
    float slope;
    bool isSquared;

    size_t rowCount;
    const int32_t* rows;     //!< Candidate by candidate
    const int32_t* rowNorms; //!< Squared
    float* rowSums;          //!< DOT_SUMS for each, which are added to

    const int32_t* group; //!< Pair by pair
    const int32_t* norms;
    const float* weights;
    const float* tops;
    const float* caps;

    /// If the candidates are users too, their weights, and what they add to each of the group as a
    /// candidate; else null.
    const float* rowWeights;
    float* groupSums;
};

using DotKernel = void (*)(const DotTile& tile);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_DOT_KERNEL_H
