// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_DOT_KERNEL_BODY_H
#define CONTENT_BROADCAST_DOT_KERNEL_BODY_H

#include "dot-kernel.h"
#include "float-lanes.h"

namespace ns3::contentbroadcast
{

namespace
{

/// Registers of users; with the rows they fill the register file.
inline constexpr size_t DOT_COLUMNS = FLOAT_WIDTH == 16 ? 4 : 2;

/// Adds, in each lane, the dot product of its two 16-bit halves.
inline void
AddDot(Ints& sum, const Ints& a, const Ints& b)
{
#if defined(__AVX512VNNI__)
    // With the intrinsic, g++ 12 copies every sum in every step.
    asm("vpdpwssd %2, %1, %0" : "+v"(sum) : "v"(a), "v"(b));
#elif defined(__AVX512BW__)
    sum += Ints(_mm512_madd_epi16(__m512i(a), __m512i(b)));
#elif defined(__AVX2__)
    sum += Ints(_mm256_madd_epi16(__m256i(a), __m256i(b)));
#elif defined(__SSE2__)
    sum += Ints(_mm_madd_epi16(__m128i(a), __m128i(b)));
#else
    const auto low = [](const Ints& x) { return ((x & 0xFFFF) ^ 0x8000) - 0x8000; };
    sum += (a >> 16) * (b >> 16) + low(a) * low(b);
#endif
}

template <DotFalloff FALLOFF>
inline Floats
Fall(const DotTile& tile, const Floats& top, const Floats& squares)
{
    if constexpr (FALLOFF == DotFalloff::TABULATED)
    {
        const Floats place = tile.slope * squares;
        return top + Gather(tile.table,
                            __builtin_convertvector(
                                place < tile.lastEntry ? place : Floats{} + tile.lastEntry,
                                Ints));
    }
    return top - tile.slope * (FALLOFF == DotFalloff::SQUARED ? squares : RoughRoot(squares));
}

template <DotFalloff FALLOFF, bool SYMMETRIC>
inline void
SumTile(const DotTile& shared)
{
    const DotTile tile = shared; // A copy, which the stores below cannot alias
    for (size_t first = 0; first < DOT_GROUP; first += DOT_COLUMNS * FLOAT_WIDTH)
    {
        for (size_t row = 0; row < tile.rowCount; row += DOT_ROWS)
        {
            Ints dots[DOT_ROWS][DOT_COLUMNS]{};
            for (size_t pair = 0; pair < tile.pairs; ++pair)
            {
                Ints users[DOT_COLUMNS];
#pragma GCC unroll 4
                for (size_t c = 0; c < DOT_COLUMNS; ++c)
                {
                    users[c] =
                        LoadVector<Ints>(tile.group + pair * DOT_GROUP + first + c * FLOAT_WIDTH);
                }
#pragma GCC unroll 6
                for (size_t r = 0; r < DOT_ROWS; ++r)
                {
                    const Ints candidate = Ints{} + tile.rows[(row + r) * tile.pairs + pair];
#pragma GCC unroll 4
                    for (size_t c = 0; c < DOT_COLUMNS; ++c)
                    {
                        AddDot(dots[r][c], users[c], candidate);
                    }
                }
            }
#pragma GCC unroll 6
            for (size_t r = 0; r < DOT_ROWS; ++r)
            {
                Floats sum{};
#pragma GCC unroll 4
                for (size_t c = 0; c < DOT_COLUMNS; ++c)
                {
                    const size_t at = first + c * FLOAT_WIDTH;
                    const Floats squares =
                        __builtin_convertvector((LoadVector<Ints>(tile.norms + at) - dots[r][c]) +
                                                    (tile.rowNorms[row + r] - dots[r][c]),
                                                Floats);
                    Floats match = Fall<FALLOFF>(tile, LoadVector<Floats>(tile.tops + at), squares);
                    match = match > 0 ? match : Floats{};
                    if constexpr (SYMMETRIC)
                    {
                        AddTo(tile.groupSums + at, match * tile.rowWeights[row + r]);
                    }
                    else
                    {
                        const auto cap = LoadVector<Floats>(tile.caps + at);
                        match = match < cap ? match : cap;
                    }
                    sum += match * LoadVector<Floats>(tile.weights + at);
                }
                AddTo(tile.rowSums + (row + r) * DOT_SUMS, sum);
            }
        }
    }
}

template <DotFalloff FALLOFF>
inline void
SumTileOf(const DotTile& tile)
{
    if (tile.rowWeights != nullptr)
    {
        SumTile<FALLOFF, true>(tile);
    }
    else
    {
        SumTile<FALLOFF, false>(tile);
    }
}

inline void
SumAnyTile(const DotTile& tile)
{
    switch (tile.falloff)
    {
    case DotFalloff::LINEAR:
        return SumTileOf<DotFalloff::LINEAR>(tile);
    case DotFalloff::SQUARED:
        return SumTileOf<DotFalloff::SQUARED>(tile);
    case DotFalloff::TABULATED:
        return SumTileOf<DotFalloff::TABULATED>(tile);
    }
}

} // namespace

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_DOT_KERNEL_BODY_H
