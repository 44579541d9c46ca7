// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_FLOAT_LANES_H
#define CONTENT_BROADCAST_FLOAT_LANES_H

#include <cstddef>
#include <cstdint>

#if defined(__SSE2__)
#include <immintrin.h>
#endif

namespace ns3::contentbroadcast
{

namespace
{

// Floats and integers in the widest registers that this translation unit may use.

#if defined(__AVX512BW__)
inline constexpr size_t FLOAT_WIDTH = 16;
#elif defined(__AVX2__)
inline constexpr size_t FLOAT_WIDTH = 8;
#else
inline constexpr size_t FLOAT_WIDTH = 4;
#endif

using Ints = int32_t __attribute__((vector_size(4 * FLOAT_WIDTH)));
using Floats = float __attribute__((vector_size(4 * FLOAT_WIDTH)));

template <typename Vector, typename Value>
inline Vector
LoadVector(const Value* values)
{
    Vector vector;
    __builtin_memcpy(&vector, values, sizeof(vector));
    return vector;
}

inline void
AddTo(float* sums, const Floats& more)
{
    const Floats total = LoadVector<Floats>(sums) + more;
    __builtin_memcpy(sums, &total, sizeof(total));
}

/// @return the entries of @p table at @p places. AVX2's own instruction for this is slower.
inline Floats
Gather(const float* table, const Ints& places)
{
#if defined(__AVX512BW__)
    return _mm512_mask_i32gather_ps(Floats{}, 0xFFFF, __m512i(places), table, sizeof(float));
#else
    Floats entries{};
    for (size_t i = 0; i < FLOAT_WIDTH; ++i)
    {
        entries[i] = table[places[i]];
    }
    return entries;
#endif
}

/// @return the root of normal numbers above 0, to one part in 2^13
inline Floats
RoughRoot(Floats x)
{
#if defined(__AVX512BW__)
    return x * _mm512_maskz_rsqrt14_ps(0xFFFF, x);
#elif defined(__AVX2__)
    return _mm256_sqrt_ps(x);
#else
    for (size_t i = 0; i < FLOAT_WIDTH; ++i)
    {
        x[i] = __builtin_sqrtf(x[i]);
    }
    return x;
#endif
}

/// @return a * b + c, with one rounding or two
inline Floats
MultiplyAdd(const Floats& a, const Floats& b, const Floats& c)
{
#if defined(__AVX512BW__)
    return _mm512_fmadd_ps(a, b, c);
#else
    return a * b + c;
#endif
}

/// @return 1 less the root of the same. The root is good to three parts in 2^23 if it is to be
/// FINE, and else to one in 2^14.
template <bool FINE>
inline Floats
OneLessRoot(const Floats& x)
{
#if defined(__AVX512BW__)
    const Floats inverse = _mm512_maskz_rsqrt14_ps(0xFFFF, x);
    const Floats one = Floats{} + 1;
    if constexpr (FINE) // A step of Newton's
    {
        const Floats root = x * inverse;
        return _mm512_fnmadd_ps(root, _mm512_fnmadd_ps(root, inverse * 0.5F, one + 0.5F), one);
    }
    return _mm512_fnmadd_ps(x, inverse, one);
#else
    return 1 - RoughRoot(x);
#endif
}

/// @return @p x from 0 to @p cap
inline Floats
Clamp(Floats x, const Floats& cap)
{
#if defined(__AVX512BW__)
    return _mm512_maskz_min_ps(0xFFFF, _mm512_maskz_max_ps(0xFFFF, x, Floats{}), cap);
#else
    x = x > 0 ? x : Floats{};
    return x < cap ? x : cap;
#endif
}

} // namespace

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_FLOAT_LANES_H
