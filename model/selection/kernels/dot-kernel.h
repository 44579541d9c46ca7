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

/// How a match falls from a user's top, with the distance d.
enum class DotFalloff : uint8_t
{
    LINEAR,    //!< top - slope * d
    SQUARED,   //!< top - slope * d^2
    TABULATED, //!< top + table[slope * d^2], up to the last entry
};

/// Some candidates before one group of users. A user adds its weight times its match, from 0 to its
/// cap.
struct DotTile
{
    size_t pairs; //!< Of coordinates, each in one int32_t
    float slope;
    DotFalloff falloff;
    const float* table;
    float lastEntry;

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
