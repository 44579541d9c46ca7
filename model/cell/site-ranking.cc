// SPDX-License-Identifier: GPL-2.0-only

#include "site-ranking.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

/// Users whose heights differ by less than a floor of a building share a ranking.
constexpr double FLOOR_METRES = 3;

/// Of a list. Few users need more, and for those it is made again, four times as long.
constexpr size_t FIRST_LENGTH = 300;

/// A site within so many sides of a square's middle is near. Its beam changes too much across the
/// square for one mean to stand for it.
constexpr double NEAR_SIDES = 2.5;

/// @return the value that would stand at @p place if they were sorted
double
FindNth(std::vector<double> values, size_t place)
{
    const auto nth =
        values.begin() + static_cast<std::ptrdiff_t>(std::min(place, values.size() - 1));
    std::nth_element(values.begin(), nth, values.end());
    return *nth;
}

std::vector<double>
ListDistancesM(const SiteRanking::Sites& sites, const Vector& place)
{
    std::vector<double> distancesM(sites.positions.size());
    for (size_t site = 0; site < distancesM.size(); ++site)
    {
        distancesM[site] = sites.getDistanceM(site, place);
    }
    return distancesM;
}

/// @return a quarter of the way from a typical site to the last of its near ones. That is about the
/// distance between neighbours, where most of the sites are.
double
ChooseSideM(const SiteRanking::Sites& sites)
{
    constexpr size_t SAMPLES = 16;
    std::vector<double> reachesM;
    for (size_t i = 0; i < SAMPLES; ++i)
    {
        const Vector& sample = sites.positions[i * sites.positions.size() / SAMPLES];
        reachesM.push_back(FindNth(ListDistancesM(sites, sample), SiteRanking::LEAST_NEAR));
    }
    return std::max(FindNth(reachesM, SAMPLES / 2) / 4, 1.0);
}

} // namespace

SiteRanking::SiteRanking(Sites sites, size_t mostEntries)
    : m_sites(std::move(sites)),
      m_sideM(ChooseSideM(m_sites)),
      m_mostEntries(mostEntries)
{
}

const SiteRanking::List&
SiteRanking::Find(const Vector& place, double restMw)
{
    const auto toMiddle = [](double x, double step) { return (std::floor(x / step) + 0.5) * step; };
    const Vector middle(toMiddle(place.x, m_sideM),
                        toMiddle(place.y, m_sideM),
                        toMiddle(place.z, FLOOR_METRES));
    const std::array<double, 3> key{middle.x, middle.y, middle.z};
    if (m_entries > m_mostEntries && m_lists.count(key) == 0) // So a list in use never shrinks
    {
        m_lists.clear();
        m_entries = 0;
    }
    List& list = m_lists[key];
    while (list.sites.empty() || list.restMw.back() > restMw)
    {
        m_entries -= list.sites.size();
        list = Rank(middle, std::max(4 * list.sites.size(), FIRST_LENGTH));
        m_entries += list.sites.size();
    }
    return list;
}

SiteRanking::List
SiteRanking::Rank(const Vector& middle, size_t length) const
{
    const std::vector<double> distancesM = ListDistancesM(m_sites, middle);
    const double nearM = std::max(FindNth(distancesM, LEAST_NEAR - 1), NEAR_SIDES * m_sideM);
    List list;
    std::vector<std::pair<double, uint32_t>> ranked; // The power is negated, to sort it first
    for (uint32_t site = 0; site < distancesM.size(); ++site)
    {
        const bool isNear = distancesM[site] <= nearM;
        list.near += isNear ? 1 : 0;
        // The mean is taken at the edge of the square that faces the site.
        const double meanMw = isNear ? INFINITY : m_sites.getMeanMw(site, middle, m_sideM / 2);
        ranked.emplace_back(std::isnan(meanMw) ? -INFINITY : -meanMw, site);
    }

    // The sum must not depend on the length, so it runs over all sites in one order.
    std::sort(ranked.begin(), ranked.end());
    length = std::clamp(length, list.near, ranked.size());
    list.sites.resize(length);
    list.restMw.resize(length + 1);
    double restMw = 0;
    for (size_t rank = ranked.size(); rank-- > 0;)
    {
        restMw -= ranked[rank].first;
        if (rank <= length)
        {
            list.restMw[rank] = static_cast<float>(restMw);
        }
        if (rank < length)
        {
            list.sites[rank] = ranked[rank].second;
        }
    }
    return list;
}

} // namespace ns3::contentbroadcast
