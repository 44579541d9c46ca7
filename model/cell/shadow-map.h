// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SHADOW_MAP_H
#define CONTENT_BROADCAST_SHADOW_MAP_H

#include <cstdint>
#include <vector>

namespace ns3::contentbroadcast
{

/// Random numbers that are a function of a key, so that no order of calls can change them. Make one
/// where it is needed: the same seed and key always give the same sequence.
class KeyedDraws
{
  public:
    KeyedDraws(uint64_t seed, uint64_t key);

    /// @return a number from 0 to below 1
    double GetUniform();
    double GetNormal();

    /// @return what GetUniform() would give after @p skipped calls; nothing is used up
    double PeekUniform(uint64_t skipped) const;

  private:
    uint64_t m_state;
};

/**
 * A standard normal field on the plane, whose correlation falls exponentially, to 1/e at a distance
 * of 1 in the mean over directions. It repeats every 64.
 *
 * One map serves many fields, each through a View of its own.
 */
class ShadowMap
{
  public:
    /// A shift, a rotation and a scale, which take a position in metres to a place on the map.
    struct View
    {
        double x;
        double y;
        double cosine; //!< With the scale
        double sine;
    };

    explicit ShadowMap(uint64_t seed);

    /// @return a random view in which the correlation falls to 1/e at @p distanceM
    static View MakeView(KeyedDraws& draws, double distanceM);

    /// @return the field at a position in metres, interpolated between the four nearest values
    double Get(const View& view, double x, double y) const;

  private:
    std::vector<float> m_values;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SHADOW_MAP_H
