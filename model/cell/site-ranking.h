// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SITE_RANKING_H
#define CONTENT_BROADCAST_SITE_RANKING_H

#include "ns3/vector.h"

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * Says which sites a user should measure first, and how much power the others would bring.
 *
 * The plane is cut into squares, and each gets its ranking when it is first asked for. A ranking
 * starts with the sites that are near the square, and goes on by the mean power that a site brings
 * there. It depends on the place alone, so no order of calls can change it.
 */
class SiteRanking
{
  public:
    /// So many sites count as near, wherever the user is.
    static constexpr size_t LEAST_NEAR = 37;

    /// What a ranking needs to know of the radio. A site is a place in the list of positions.
    struct Sites
    {
        std::vector<Vector> positions;
        /// From a site to a place, along the ground.
        std::function<double(size_t site, const Vector& place)> getDistanceM;
        /// The mean over shadowing and line of sight, outdoors, had the user at the place gone so
        /// many metres towards the site.
        std::function<double(size_t site, const Vector& place, double nearerM)> getMeanMw;
    };

    /// The start of one square's ranking.
    struct List
    {
        std::vector<uint32_t> sites;
        /// For each, and for one past the end: the mean power of it and all that rank after it.
        /// That of a near site is infinite.
        std::vector<float> restMw;
        size_t near{0}; //!< How many come first, whatever their power
    };

    /// @param mostEntries the lists are dropped once they hold this many sites in all, at 8 bytes
    /// each
    explicit SiteRanking(Sites sites, size_t mostEntries = 10'000'000);

    /// @param place its z is the user's height
    /// @return a list that is long enough to leave out no more than @p restMw, valid until the next
    /// call. Asked again for the same place, it gives a list that starts with this one.
    const List& Find(const Vector& place, double restMw);

  private:
    /// @return the first @p length sites, or all that are near
    List Rank(const Vector& middle, size_t length) const;

    Sites m_sites;
    double m_sideM;
    size_t m_mostEntries;
    std::map<std::array<double, 3>, List> m_lists; //!< By the square's middle, and the height
    size_t m_entries{0};                           //!< In all lists
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SITE_RANKING_H
