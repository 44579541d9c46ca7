// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SCAN_LANES_H
#define CONTENT_BROADCAST_SCAN_LANES_H

#include "float-lanes.h"
#include "scan-kernel.h"

#include <cstdint>

#if defined(__SSE2__)
#include <immintrin.h>
#endif

// Eight doubles in the widest registers that this translation unit may use. Everything has internal
// linkage, because each instruction set compiles its own copy.

namespace ns3::contentbroadcast
{

namespace
{

#if defined(__AVX512F__)
inline constexpr size_t WIDTH = 8;
#elif defined(__AVX2__)
inline constexpr size_t WIDTH = 4;
#else
inline constexpr size_t WIDTH = 2;
#endif

using Register = double __attribute__((vector_size(WIDTH * sizeof(double))));

/// One double for each entry of a block. The functions below work on it lane by lane, so that a
/// kernel is written once for every width of register.
struct Lanes
{
    Register part[LANES / WIDTH];
};

template <typename Operation, typename... Operands>
inline Lanes
Apply(Operation operation, const Operands&... operands)
{
    Lanes result;
    for (size_t i = 0; i < LANES / WIDTH; ++i)
    {
        result.part[i] = operation(operands.part[i]...);
    }
    return result;
}

inline Lanes
Fill(double value)
{
    return Apply([=] { return value - Register{}; });
}

inline Lanes
Load(const double* row)
{
    Lanes lanes;
    for (size_t i = 0; i < LANES / WIDTH; ++i)
    {
        __builtin_memcpy(&lanes.part[i], row + i * WIDTH, sizeof(Register));
    }
    return lanes;
}

inline void
Store(double* row, const Lanes& lanes)
{
    for (size_t i = 0; i < LANES / WIDTH; ++i)
    {
        __builtin_memcpy(row + i * WIDTH, &lanes.part[i], sizeof(Register));
    }
}

inline Lanes
operator+(const Lanes& a, const Lanes& b)
{
    return Apply([](Register x, Register y) { return x + y; }, a, b);
}

inline Lanes
operator-(const Lanes& a, const Lanes& b)
{
    return Apply([](Register x, Register y) { return x - y; }, a, b);
}

inline Lanes
operator*(const Lanes& a, const Lanes& b)
{
    return Apply([](Register x, Register y) { return x * y; }, a, b);
}

inline Lanes
operator/(const Lanes& a, const Lanes& b)
{
    return Apply([](Register x, Register y) { return x / y; }, a, b);
}

/// @return for each lane, a < b ? yes : no
inline Lanes
IfLess(const Lanes& a, const Lanes& b, const Lanes& yes, const Lanes& no = Lanes{})
{
    return Apply([](Register x, Register y, Register t, Register f) { return x < y ? t : f; },
                 a,
                 b,
                 yes,
                 no);
}

inline Lanes
Min(const Lanes& a, const Lanes& b)
{
    return Apply([](Register x, Register y) { return x < y ? x : y; }, a, b);
}

inline Lanes
Max(const Lanes& a, const Lanes& b)
{
    return Apply([](Register x, Register y) { return x > y ? x : y; }, a, b);
}

inline Lanes
Abs(const Lanes& a)
{
    return Max(a, Lanes{} - a);
}

inline Lanes
Sqrt(const Lanes& a)
{
    return Apply(
        [](Register x) -> Register {
#if defined(__AVX512F__)
            return _mm512_maskz_sqrt_pd(0xFF, x);
#elif defined(__AVX2__)
            return _mm256_sqrt_pd(x);
#elif defined(__SSE2__)
            return _mm_sqrt_pd(x);
#else
            return Register{__builtin_sqrt(x[0]), __builtin_sqrt(x[1])};
#endif
        },
        a);
}

using HalfRegister = float __attribute__((vector_size(WIDTH * sizeof(float))));

inline Register
ToDoubles(const HalfRegister& x)
{
#if defined(__AVX512F__)
    return _mm512_maskz_cvtps_pd(0xFF, x); // g++ 12 would take two halves
#elif defined(__AVX2__)
    return _mm256_cvtps_pd(x);
#else
    return __builtin_convertvector(x, Register);
#endif
}

inline void
StoreFloats(float* row, const Lanes& lanes)
{
    for (size_t i = 0; i < LANES / WIDTH; ++i)
    {
        const auto floats = __builtin_convertvector(lanes.part[i], HalfRegister);
        __builtin_memcpy(row + i * WIDTH, &floats, sizeof(floats));
    }
}

/// @return lanes with the same sum
inline Lanes
Widen(const Floats& floats)
{
    HalfRegister halves[2];
    __builtin_memcpy(halves, &floats, sizeof(halves));
    Lanes lanes{};
    lanes.part[0] = ToDoubles(halves[0] + halves[1]);
    return lanes;
}

/// @return a root that is too low by at most 6e-7 of it, or by 1e-18; and at most 1e15
inline Lanes
RoughSqrt(const Lanes& a)
{
    return Apply(
        [](Register x) {
            auto low = __builtin_convertvector(x, HalfRegister);
#if defined(__AVX512F__)
            low = _mm256_sqrt_ps(low);
#elif defined(__AVX2__)
            low = _mm_sqrt_ps(low);
#else
            low = HalfRegister{__builtin_sqrtf(low[0]), __builtin_sqrtf(low[1])};
#endif
            return ToDoubles(low) * (1 - 3e-7);
        },
        Min(a, Fill(1e30)));
}

/// @return 1 / a to 2e-7 of it, as if a were at least 1e-18
inline Lanes
RoughInverse(const Lanes& a)
{
    return Apply([](Register x) { return ToDoubles(1 / __builtin_convertvector(x, HalfRegister)); },
                 Max(a, Fill(1e-18)));
}

inline Lanes
Pow(const Lanes& a, double exponent)
{
    return Apply(
        [=](Register x) {
            for (size_t i = 0; i < WIDTH; ++i)
            {
                x[i] = __builtin_pow(x[i], exponent);
            }
            return x;
        },
        a);
}

/// @return a bit for each lane in which a < b
inline unsigned
LessBits(const Lanes& a, const Lanes& b)
{
    unsigned bits = 0;
    for (size_t i = 0; i < LANES / WIDTH; ++i)
    {
        const Register x = a.part[i];
        const Register y = b.part[i];
#if defined(__AVX512F__)
        const unsigned found = _mm512_cmp_pd_mask(x, y, _CMP_LT_OQ);
#elif defined(__AVX2__)
        const unsigned found = _mm256_movemask_pd(_mm256_cmp_pd(x, y, _CMP_LT_OQ));
#else
        const unsigned found = (x[0] < y[0] ? 1U : 0U) | (x[1] < y[1] ? 2U : 0U);
#endif
        bits |= found << (i * WIDTH);
    }
    return bits;
}

inline double
Sum(const Lanes& lanes)
{
    double x[LANES];
    Store(x, lanes);
    return ((x[0] + x[4]) + (x[2] + x[6])) + ((x[1] + x[5]) + (x[3] + x[7]));
}

inline double
Largest(const Lanes& lanes)
{
    double x[LANES];
    Store(x, lanes);
    double largest = x[0];
    for (double value : x)
    {
        largest = value > largest ? value : largest;
    }
    return largest;
}

/// Appends first + lane for each set bit, without a branch. May write LANES entries.
inline uint32_t*
AppendLanes(uint32_t* out, uint32_t first, unsigned bits)
{
#if defined(__AVX512F__)
    const __m512i lanes = _mm512_set_epi32(0, 0, 0, 0, 0, 0, 0, 0, 7, 6, 5, 4, 3, 2, 1, 0);
    const __m512i packed = _mm512_maskz_compress_epi32(
        bits,
        _mm512_or_si512(lanes, _mm512_set1_epi32(static_cast<int>(first))));
    __builtin_memcpy(out, &packed, LANES * sizeof(uint32_t));
    return out + __builtin_popcount(bits);
#else
    for (uint32_t lane = 0; lane < LANES; ++lane)
    {
        *out = first + lane;
        out += (bits >> lane) & 1U;
    }
    return out;
#endif
}

} // namespace

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SCAN_LANES_H
