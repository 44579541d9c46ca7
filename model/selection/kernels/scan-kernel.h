// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SCAN_KERNEL_H
#define CONTENT_BROADCAST_SCAN_KERNEL_H

#include <cstddef>
#include <cstdint>

// The vectorised passes over the users. One body is compiled for each instruction set, always with
// eight lanes, the same order of operations and no fused multiply-add, so all give the same bits.
// The exceptions are the rough passes, whose error bounds allow for any of the sets. These types
// are plain data: an inline function compiled for AVX could be the copy that the linker keeps for
// everyone.

namespace ns3::contentbroadcast
{

constexpr size_t LANES = 8;
constexpr size_t SHAPE_ROWS = 4;

/// Up to this many blocks, `roughGains` may be off by 2^-14 in each match. The gains of so few
/// users differ by more.
constexpr uint32_t COARSE_BLOCKS = 2000;

/**
 * One level of an 8-ary tree. Level 0 holds the users; entry j of each higher level sums up block j
 * of the level below by its centroid, total weight and mean residual.
 */
struct ScanLevel
{
    double* blocks; //!< For each block, rows of LANES: the coordinates, the weight, the residual
    double* radii;  //!< For each entry, the distance to its farthest user; null at level 0
    /// For each block, rows of its entries' covariances xx, xy and yy, and least residual. Null at
    /// level 0, and unless there are rough kernels.
    double* shapes;
};

/// The users, in scaled coordinates, and the kernels' working memory.
struct ScanData
{
    size_t dimensions;
    double norm;
    double radius;
    const ScanLevel* levels;
    size_t top; //!< The highest level, which has few blocks
    uint32_t topBlocks;
    uint32_t* list;  //!< The blocks that `gather` found
    uint32_t* spare; //!< As long as `list`
    uint32_t listed; //!< The length of `list`
    double* terms;   //!< Each user's part of the last `gain`, for the listed blocks
    double* slopes;  //!< A row of LANES for each dimension
};

/// What a pass over the users adds up for one centre. GainField turns it into an interval.
struct ScanSum
{
    double gain;
    double nearWeight; //!< Weight of the users who count or almost do; scales the rounding error
};

/// Two upper bounds on the gain over a box of centres.
struct ScanBound
{
    double flat;   //!< With every user at its nearest
    double middle; //!< The affine bound at the middle of the box; `slopes` holds its gradient
    double nearWeight;
    size_t blocks; //!< Blocks visited
};

/**
 * The passes for one norm, dimension and instruction set, from Kernels::chooseScan. Call `gather`
 * before any pass that sums gains, and `gain` before `strongest`. The bounds need no `gather`, and
 * overwrite its list.
 */
struct ScanKernel
{
    /// Lists the blocks with a user who can gain from a content within `spread` of `centre`.
    void (*gather)(ScanData& data, const double* centre, double spread);
    /// The gain of one centre over the listed blocks.
    ScanSum (*gain)(ScanData& data, const double* centre);
    /// The gains of LANES centres, stored one after another, over the listed blocks.
    void (*gains)(const ScanData& data, const double* centres, ScanSum* sums);
    /// Puts in `spare` the positions whose term is within `slack` of tying with the largest.
    size_t (*strongest)(ScanData& data, double slack);
    /// Bounds the gain within `spread` of `middle`.
    ScanBound (*bound)(ScanData& data, const double* middle, double spread);

    // For the 2-norm in the plane; else null. They have about a float's precision, so coordinates
    // and weights must fit one.

    void (*roughGains)(const ScanData& data, const double* centres, ScanSum* sums);
    /// Is about as tight as for a box of the spread `grain`, which is at least `spread`.
    ScanBound (*roughBound)(ScanData& data, const double* middle, double spread, double grain);
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SCAN_KERNEL_H
