// SPDX-License-Identifier: GPL-2.0-only

#include "shadow-map.h"

#include <cmath>

namespace ns3::contentbroadcast
{

namespace
{

constexpr uint64_t MAP_SIDE = 512;
constexpr double CELLS_PER_DISTANCE = 8;

/// By which SplitMix64 steps from one draw to the next.
constexpr uint64_t DRAW_STEP = 0x9E3779B97F4A7C15;

/// Between neighbours. It falls with the sum of the steps along both axes, which is 4 / pi of the
/// distance in the mean.
const double NEIGHBOUR_CORRELATION = std::exp(-M_PI / 4 / CELLS_PER_DISTANCE);

/// The finaliser of SplitMix64.
uint64_t
Scramble(uint64_t bits)
{
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EB;
    return bits ^ (bits >> 31U);
}

} // namespace

KeyedDraws::KeyedDraws(uint64_t seed, uint64_t key)
    : m_state(Scramble(seed + Scramble(key)))
{
}

double
KeyedDraws::GetUniform()
{
    const double draw = PeekUniform(0);
    m_state += DRAW_STEP;
    return draw;
}

double
KeyedDraws::PeekUniform(uint64_t skipped) const
{
    return static_cast<double>(Scramble(m_state + (skipped + 1) * DRAW_STEP) >> 11U) * 0x1p-53;
}

double
KeyedDraws::GetNormal()
{
    // This is the Box-Muller transform. Taking 1 - u keeps the logarithm away from 0.
    const double radius = std::sqrt(-2 * std::log(1 - GetUniform()));
    return radius * std::cos(2 * M_PI * GetUniform());
}

ShadowMap::ShadowMap(uint64_t seed)
    : m_values(MAP_SIDE * MAP_SIDE)
{
    KeyedDraws draws(seed, 0);
    for (float& value : m_values)
    {
        value = static_cast<float>(draws.GetNormal());
    }
    // A first-order filter along rows, then columns. It goes round twice, so that the edges meet.
    for (const uint64_t step : {uint64_t{1}, MAP_SIDE})
    {
        for (uint64_t line = 0; line < MAP_SIDE; ++line)
        {
            double filtered = 0;
            for (uint64_t i = MAP_SIDE / 2; i < 2 * MAP_SIDE; ++i)
            {
                float& value = m_values[line * (MAP_SIDE / step) + i % MAP_SIDE * step];
                filtered = NEIGHBOUR_CORRELATION * filtered + value;
                if (i >= MAP_SIDE)
                {
                    value = static_cast<float>(filtered);
                }
            }
        }
    }
    double sum = 0;
    double squares = 0;
    for (double value : m_values)
    {
        sum += value;
        squares += value * value;
    }
    const double mean = sum / (MAP_SIDE * MAP_SIDE);
    // Interpolation keeps this share of the variance along each axis.
    const double kept = (2 + NEIGHBOUR_CORRELATION) / 3;
    const double deviation = std::sqrt(squares / (MAP_SIDE * MAP_SIDE) - mean * mean) * kept;
    for (float& value : m_values)
    {
        value = static_cast<float>((value - mean) / deviation);
    }
}

ShadowMap::View
ShadowMap::MakeView(KeyedDraws& draws, double distanceM)
{
    const double angleRad = 2 * M_PI * draws.GetUniform();
    const double scale = CELLS_PER_DISTANCE / distanceM;
    // The large shift keeps places positive, where a cast rounds down.
    return {0x1p32 + MAP_SIDE * draws.GetUniform(),
            0x1p32 + MAP_SIDE * draws.GetUniform(),
            scale * std::cos(angleRad),
            scale * std::sin(angleRad)};
}

double
ShadowMap::Get(const View& view, double x, double y) const
{
    const double u = view.x + view.cosine * x - view.sine * y;
    const double v = view.y + view.sine * x + view.cosine * y;
    const auto column = static_cast<int64_t>(u);
    const auto row = static_cast<int64_t>(v);
    const auto along = [&](uint64_t line) {
        const float* values = &m_values[line % MAP_SIDE * MAP_SIDE];
        const double left = values[column % MAP_SIDE];
        return left + (u - static_cast<double>(column)) * (values[(column + 1) % MAP_SIDE] - left);
    };
    const double low = along(row);
    return low + (v - static_cast<double>(row)) * (along(row + 1) - low);
}

} // namespace ns3::contentbroadcast
