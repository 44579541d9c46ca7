// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SITE_INDEX_H
#define CONTENT_BROADCAST_SITE_INDEX_H

#include "ns3/vector.h"

#include <array>
#include <cstdint>
#include <unordered_map>
#include <vector>

namespace ns3::contentbroadcast
{

/// Lists the few sites that can be among the nearest to a place. It works out each cube of a grid
/// when it is first asked for, so that later questions cost a look-up.
class SiteIndex
{
  public:
    /**
     * @param count how many of the nearest sites a list must hold
     * @param radiusM it also holds all within this distance
     */
    SiteIndex(std::vector<Vector> sites, size_t count, double radiusM = 0);

    /// @return indices in rising order, valid until the next call
    const std::vector<uint32_t>& ListNear(const Vector& place);

    /// @return the nearest site, the first of several; there must be one
    uint32_t FindNearest(const Vector& place);

    /// @return whether it was made from just these
    bool IsOf(const std::vector<Vector>& sites, size_t count, double radiusM) const;

  private:
    using Cube = std::array<int64_t, 3>;

    /// Mixes a cube's three indices with large multipliers, so that neighbours fall in different
    /// buckets.
    struct Hash
    {
        size_t operator()(const Cube& cube) const
        {
            return (static_cast<size_t>(cube[0]) * 73'856'093 + static_cast<size_t>(cube[1])) *
                       19'349'663 +
                   static_cast<size_t>(cube[2]);
        }
    };

    std::vector<Vector> m_sites;
    size_t m_count;
    double m_radiusM;
    double m_sideM{1};
    std::unordered_map<Cube, std::vector<uint32_t>, Hash> m_lists;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SITE_INDEX_H
