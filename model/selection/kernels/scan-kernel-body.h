// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SCAN_KERNEL_BODY_H
#define CONTENT_BROADCAST_SCAN_KERNEL_BODY_H

#include "float-lanes.h"
#include "scan-lanes.h"

#include <cstdint>

namespace ns3::contentbroadcast
{

namespace
{

/// The norms that have code of their own. OTHER is any other p-norm, and needs powers.
enum class Norm
{
    ONE,
    TWO,
    MAX,
    OTHER
};

/// A user this far outside the radius, in radii, cannot be inside it by rounding.
inline constexpr double MARGIN = 1e-9;

/// A bound treats a group of users as one if its radius is below these multiples of the box's.
inline constexpr double INNER_GROUP = 2.5;
inline constexpr double RIM_GROUP = 0.6;
/// And a rough one, if what its covariance leaves unsaid is below this multiple of the box's own
/// error.
inline constexpr double CURVED_GROUP = 8;

/// The passes of ScanKernel for one kind of norm. FIXED is the dimension, or 0 for any.
template <Norm NORM, size_t FIXED, bool ROUGH = false>
struct Scan
{
    static size_t Dimensions(const ScanData& data)
    {
        return FIXED != 0 ? FIXED : data.dimensions;
    }

    static const double* Block(const ScanData& data, size_t level, uint32_t block)
    {
        return data.levels[level].blocks + block * (Dimensions(data) + 2) * LANES;
    }

    /// @return a listed block of users. The list jumps about, so this also fetches a later one.
    static const double* Listed(const ScanData& data, uint32_t i)
    {
        constexpr uint32_t AHEAD = 12;
        if (FIXED != 0 && i + AHEAD < data.listed)
        {
            for (size_t row = 0; row < FIXED + 2; ++row)
            {
                __builtin_prefetch(Block(data, 0, data.list[i + AHEAD]) + row * LANES);
            }
        }
        return Block(data, 0, data.list[i]);
    }

    static Lanes Weights(const ScanData& data, const double* block)
    {
        return Load(block + Dimensions(data) * LANES);
    }

    static Lanes Residuals(const ScanData& data, const double* block)
    {
        return Load(block + (Dimensions(data) + 1) * LANES);
    }

    static Lanes Gap(const double* block, const double* centre, size_t d)
    {
        return Fill(centre[d]) - Load(block + d * LANES);
    }

    /// Adds one dimension to the sum of squares, the sum, or (MAX and OTHER) the largest gap.
    static Lanes Fold(const Lanes& folded, const Lanes& gap)
    {
        if constexpr (NORM == Norm::TWO)
        {
            return folded + gap * gap;
        }
        return NORM == Norm::ONE ? folded + Abs(gap) : Max(folded, Abs(gap));
    }

    static Lanes FoldAll(const ScanData& data, const double* block, const double* centre)
    {
        const Lanes first = Gap(block, centre, 0);
        Lanes folded = NORM == Norm::TWO ? first * first : Abs(first);
        for (size_t d = 1; d < Dimensions(data); ++d)
        {
            folded = Fold(folded, Gap(block, centre, d));
        }
        return folded;
    }

    static Lanes Distance(const ScanData& data,
                          const double* block,
                          const double* centre,
                          const Lanes& folded)
    {
        if constexpr (NORM == Norm::OTHER)
        {
            const Lanes largest = Max(folded, Fill(1e-140));
            Lanes sum{};
            for (size_t d = 0; d < Dimensions(data); ++d)
            {
                sum = sum + Pow(Abs(Gap(block, centre, d)) / largest, data.norm);
            }
            return largest * Pow(sum, 1 / data.norm);
        }
        if constexpr (ROUGH)
        {
            return RoughSqrt(folded);
        }
        return NORM == Norm::TWO ? Sqrt(folded) : folded;
    }

    static Lanes Divide(const Lanes& a, const Lanes& b)
    {
        return ROUGH ? a * RoughInverse(b) : a / b;
    }

    /// Calls `visit(level, block)` from the top down; it returns the lanes to open.
    template <typename Visit>
    static void Descend(ScanData& data, Visit visit)
    {
        uint32_t* list = data.list;
        uint32_t* next = data.spare;
        uint32_t listed = data.topBlocks;
        for (uint32_t block = 0; block < listed; ++block)
        {
            list[block] = block;
        }
        for (size_t level = data.top; level > 0; --level)
        {
            uint32_t* out = next;
            for (uint32_t i = 0; i < listed; ++i)
            {
                out = AppendLanes(out, list[i] * LANES, visit(level, list[i]));
            }
            listed = static_cast<uint32_t>(out - next);
            uint32_t* const filled = next;
            next = list;
            list = filled;
        }
        data.list = list;
        data.spare = next;
        data.listed = listed;
    }

    static void Gather(ScanData& data, const double* centre, double spread)
    {
        const Lanes reach = Fill((data.radius + spread) * (1 + MARGIN));
        Descend(data, [&](size_t level, uint32_t index) {
            const double* block = Block(data, level, index);
            const Lanes limit = reach + Load(data.levels[level].radii + index * LANES);
            return LessBits(FoldAll(data, block, centre),
                            NORM == Norm::TWO ? limit * limit : limit) &
                   LessBits(Lanes{}, Residuals(data, block));
        });
    }

    /// The running totals of one centre, lane by lane, which end as a ScanSum.
    struct Sums
    {
        Lanes gain{};
        Lanes nearWeight{};

        /// @return each user's part of the gain
        Lanes Add(const Lanes& match, const Lanes& weights, const Lanes& residuals)
        {
            const Lanes terms = weights * Min(Max(match, Lanes{}), residuals);
            gain = gain + terms;
            nearWeight =
                nearWeight + IfLess(Fill(-MARGIN), match, IfLess(Lanes{}, residuals, weights));
            return terms;
        }
    };

    static ScanSum Gain(ScanData& shared, const double* centre)
    {
        const ScanData data = shared; // A copy, which the stores below cannot alias
        const Lanes perRadius = Fill(1 / data.radius);
        Sums sums;
        for (uint32_t i = 0; i < data.listed; ++i)
        {
            const double* block = Listed(data, i);
            const Lanes distance = Distance(data, block, centre, FoldAll(data, block, centre));
            Store(data.terms + data.list[i] * LANES,
                  sums.Add(Fill(1) - distance * perRadius,
                           Weights(data, block),
                           Residuals(data, block)));
        }
        return {Sum(sums.gain), Sum(sums.nearWeight)};
    }

    static void Gains(const ScanData& data, const double* centres, ScanSum* out)
    {
        // As many centres at once as fill eight registers: each row is then loaded once for them
        // all.
        constexpr size_t GROUP = WIDTH;
        const size_t m = Dimensions(data);
        const Lanes perRadius = Fill(1 / data.radius);
        Sums sums[LANES];
        for (uint32_t i = 0; i < data.listed; ++i)
        {
            const double* block = Listed(data, i);
            for (size_t first = 0; first < LANES; first += GROUP)
            {
                Lanes folded[GROUP]{};
                for (size_t d = 0; d < m; ++d)
                {
                    for (size_t c = 0; c < GROUP; ++c)
                    {
                        folded[c] = Fold(folded[c], Gap(block, centres + (first + c) * m, d));
                    }
                }
                for (size_t c = 0; c < GROUP; ++c)
                {
                    const Lanes distance =
                        Distance(data, block, centres + (first + c) * m, folded[c]);
                    sums[first + c].Add(Fill(1) - distance * perRadius,
                                        Weights(data, block),
                                        Residuals(data, block));
                }
            }
        }
        for (size_t c = 0; c < LANES; ++c)
        {
            out[c] = {Sum(sums[c].gain), Sum(sums[c].nearWeight)};
        }
    }

    /// As Gains(), in the plane, in floats that count from the first centre. `nearWeight` is that
    /// of all the listed users.
    static void FloatGains(const ScanData& data, const double* centres, ScanSum* out)
    {
        if (data.listed > COARSE_BLOCKS)
        {
            SumFloats<true>(data, centres, out);
        }
        else
        {
            SumFloats<false>(data, centres, out);
        }
    }

    template <bool FINE>
    static void SumFloats(const ScanData& data, const double* centres, ScanSum* out)
    {
        constexpr uint32_t CHUNK = 16; // Blocks, after which the sums move to doubles
        const Lanes perRadius = Fill(1 / data.radius);
        Lanes totals[LANES]{};
        Lanes weight{};
        for (uint32_t first = 0; first < data.listed; first += CHUNK)
        {
            alignas(64) float rows[4][CHUNK * LANES];
            for (uint32_t i = 0; i < CHUNK; ++i)
            {
                const bool isListed = first + i < data.listed;
                const double* block = Listed(data, isListed ? first + i : first);
                const Lanes weights = isListed ? Weights(data, block) : Lanes{};
                weight = weight + weights;
                StoreFloats(rows[0] + i * LANES, Gap(block, centres, 0) * perRadius);
                StoreFloats(rows[1] + i * LANES, Gap(block, centres, 1) * perRadius);
                StoreFloats(rows[2] + i * LANES, weights);
                StoreFloats(rows[3] + i * LANES, Residuals(data, block));
            }
            for (size_t c = 0; c < LANES; ++c)
            {
                const auto x = static_cast<float>((centres[2 * c] - centres[0]) / data.radius);
                const auto y = static_cast<float>((centres[2 * c + 1] - centres[1]) / data.radius);
                Floats sum{};
                for (size_t i = 0; i < CHUNK * LANES; i += FLOAT_WIDTH)
                {
                    const Floats across = LoadVector<Floats>(rows[0] + i) + x;
                    const Floats up = LoadVector<Floats>(rows[1] + i) + y;
                    const Floats squares =
                        MultiplyAdd(up, up, MultiplyAdd(across, across, Floats{} + 1e-30F));
                    sum = MultiplyAdd(
                        LoadVector<Floats>(rows[2] + i),
                        Clamp(OneLessRoot<FINE>(squares), LoadVector<Floats>(rows[3] + i)),
                        sum);
                }
                totals[c] = totals[c] + Widen(sum);
            }
        }
        for (size_t c = 0; c < LANES; ++c)
        {
            out[c] = {Sum(totals[c]), Sum(weight)};
        }
    }

    static size_t Strongest(ScanData& data, double slack)
    {
        Lanes largest{};
        for (uint32_t i = 0; i < data.listed; ++i)
        {
            largest = Max(largest, Load(data.terms + data.list[i] * LANES));
        }
        const Lanes floor = Fill(Largest(largest) * (1 - 2 * MARGIN) - slack);
        uint32_t* out = data.spare;
        for (uint32_t i = 0; i < data.listed; ++i)
        {
            if (const unsigned bits = LessBits(floor, Load(data.terms + data.list[i] * LANES)))
            {
                out = AppendLanes(out, data.list[i] * LANES, bits);
            }
        }
        return out - data.spare;
    }

    /// Adds `pull` times a subgradient of the distance at `centre` to the slopes.
    static void AddSlopes(const ScanData& data,
                          const double* block,
                          const double* centre,
                          const Lanes& distance,
                          Lanes pull)
    {
        const Lanes positive = Max(distance, Fill(1e-140));
        if constexpr (NORM == Norm::TWO)
        {
            pull = Divide(pull, positive);
        }
        for (size_t d = 0; d < Dimensions(data); ++d)
        {
            const Lanes gap = Gap(block, centre, d);
            Lanes slope = NORM == Norm::TWO
                              ? pull * gap
                              : IfLess(Lanes{}, gap, pull) - IfLess(gap, Lanes{}, pull);
            if constexpr (NORM == Norm::MAX)
            {
                // Only the first of the widest dimensions takes the pull.
                slope = IfLess(Abs(gap), distance, Lanes{}, slope);
                pull = IfLess(Abs(gap), distance, pull);
            }
            if constexpr (NORM == Norm::OTHER)
            {
                slope = slope * Pow(Min(Abs(gap) / positive, Fill(1)), data.norm - 1);
            }
            Store(data.slopes + d * LANES, Load(data.slopes + d * LANES) + slope);
        }
    }

    /**
     * A user who lies e to the side of the line from a centre to its group's centroid is farther
     * than that line says by at least e^2 / (2 * its distance). Across the box the line turns by
     * under 1.1 spread / distance, which changes the mean of e^2 by at most that share of the total
     * variance.
     * @return the least by which the group's mean distance exceeds its centroid's; valid from a
     * distance of 2 spreads on
     */
    static Lanes Bulge(const double* block,
                       const double* shape,
                       const double* middle,
                       const Lanes& distance,
                       const Lanes& radii,
                       double spread)
    {
        const Lanes x = Gap(block, middle, 0);
        const Lanes y = Gap(block, middle, 1);
        const Lanes xx = Load(shape);
        const Lanes yy = Load(shape + 2 * LANES);
        const Lanes inverse = RoughInverse(distance);
        const Lanes sideways =
            (xx * y * y - Fill(2) * Load(shape + LANES) * x * y + yy * x * x) * inverse * inverse;
        return Max(sideways - (xx + yy) * (Fill(1.1 * spread) * inverse + Fill(1e-5)), Lanes{}) *
               Fill(0.4999) * RoughInverse(distance + radii + Fill(spread));
    }

    /**
     * Over the box, u = 1 - d / r stays within `swing` of its value at the middle. The chord of
     * max(u, 0) over that range, capped by the residual, lies above a user's share and is concave
     * in the centre, so its tangent at the middle bounds it. It is concave in the user's interest
     * and residual too, so by Jensen's inequality a group of users is bounded by its centroid.
     */
    static ScanBound Bound(ScanData& data, const double* middle, double spread)
    {
        return BoundAt(data, middle, spread, spread);
    }

    static ScanBound BoundAt(ScanData& data, const double* middle, double spread, double grain)
    {
        const Lanes perRadius = Fill(1 / data.radius);
        Lanes flat{};
        Lanes tangent{};
        Lanes nearWeight{};
        size_t blocks = 0;
        for (size_t d = 0; d < Dimensions(data); ++d)
        {
            Store(data.slopes + d * LANES, Lanes{});
        }

        const auto add = [&](const double* block,
                             const Lanes& distance,
                             const Lanes& swing,
                             const Lanes& perRange,
                             const Lanes& weights) {
            const Lanes residuals = Residuals(data, block);
            const Lanes u = Fill(1) - distance * perRadius;
            const Lanes high = Max(u + swing, Lanes{});
            const Lanes chord = Max(u, high * Fill(0.5));
            flat = flat + weights * Min(high, residuals);
            tangent = tangent + weights * Min(chord, residuals);
            nearWeight =
                nearWeight + IfLess(Fill(-MARGIN), u + swing, IfLess(Lanes{}, residuals, weights));
            AddSlopes(data,
                      block,
                      middle,
                      distance,
                      IfLess(chord, residuals, weights * Min(high * perRange, Fill(1))));
        };

        const Lanes userSwing = Fill(spread + 1e-140) * perRadius;
        Descend(data, [&](size_t level, uint32_t index) {
            ++blocks;
            const double* block = Block(data, level, index);
            const Lanes radii = Load(data.levels[level].radii + index * LANES);
            const Lanes distance = Distance(data, block, middle, FoldAll(data, block, middle));
            const unsigned near =
                LessBits(distance, Fill((data.radius + spread) * (1 + MARGIN)) + radii) &
                LessBits(Lanes{}, Residuals(data, block));
            // A group on the rim widens the chord, which costs more than its centroid does inside.
            const Lanes inner = Fill(data.radius - spread);
            Lanes widest = IfLess(distance + radii,
                                  inner,
                                  Fill((ROUGH ? 1 : INNER_GROUP) * grain),
                                  Fill(RIM_GROUP * grain));
            if constexpr (ROUGH)
            {
                // Where all of a group count in full from anywhere in the box, its shape is known
                // to good effect.
                const double* shape = data.levels[level].shapes + index * SHAPE_ROWS * LANES;
                const Lanes nearest = distance - radii - Fill(spread);
                const Lanes isPlain =
                    IfLess(distance + radii,
                           inner,
                           IfLess(Fill(1) - nearest * perRadius,
                                  Load(shape + 3 * LANES),
                                  IfLess(radii + Fill(spread + 1e-9), nearest, Fill(1))));
                const Lanes usual =
                    IfLess(distance + radii, inner, Fill(INNER_GROUP * grain), widest);
                widest = IfLess(radii * radii * (radii + Fill(2 * spread)),
                                isPlain * distance * Fill(CURVED_GROUP * grain * grain),
                                Fill(1e140),
                                IfLess(Lanes{}, isPlain, widest, usual));
                tangent = tangent -
                          IfLess(radii,
                                 widest,
                                 IfLess(Lanes{},
                                        isPlain,
                                        Weights(data, block) *
                                            Bulge(block, shape, middle, distance, radii, spread) *
                                            perRadius));
            }
            const unsigned small = LessBits(radii, widest);
            if ((near & small) != 0)
            {
                const Lanes swing = userSwing + radii * perRadius;
                add(block,
                    distance,
                    swing,
                    Divide(Fill(0.5), swing),
                    IfLess(radii, widest, Weights(data, block)));
            }
            return near & ~small;
        });
        const Lanes perRange = Fill(0.5) / userSwing;
        for (uint32_t i = 0; i < data.listed; ++i)
        {
            const double* block = Listed(data, i);
            add(block,
                Distance(data, block, middle, FoldAll(data, block, middle)),
                userSwing,
                perRange,
                Weights(data, block));
        }
        for (size_t d = 0; d < Dimensions(data); ++d)
        {
            data.slopes[d] = Sum(Load(data.slopes + d * LANES)) / data.radius;
        }
        return {Sum(flat), Sum(tangent), Sum(nearWeight), blocks + data.listed};
    }

    static ScanKernel Table()
    {
        if constexpr (FIXED == 2)
        {
            return {Gather,
                    Gain,
                    Gains,
                    Strongest,
                    Bound,
                    FloatGains,
                    Scan<NORM, FIXED, true>::BoundAt};
        }
        return {Gather, Gain, Gains, Strongest, Bound, nullptr, nullptr};
    }
};

inline ScanKernel
ChooseKernel(size_t dimensions, double norm)
{
    if (norm == 2)
    {
        return dimensions == 2 ? Scan<Norm::TWO, 2>::Table() : Scan<Norm::TWO, 0>::Table();
    }
    if (norm == 1)
    {
        return Scan<Norm::ONE, 0>::Table();
    }
    return __builtin_isinf(norm) != 0 ? Scan<Norm::MAX, 0>::Table() : Scan<Norm::OTHER, 0>::Table();
}

} // namespace

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SCAN_KERNEL_BODY_H
