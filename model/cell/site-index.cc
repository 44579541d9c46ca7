// SPDX-License-Identifier: GPL-2.0-only

#include "site-index.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::contentbroadcast
{

SiteIndex::SiteIndex(std::vector<Vector> sites, size_t count, double radiusM)
    : m_sites(std::move(sites)),
      m_count(count),
      m_radiusM(radiusM)
{
    // A quarter of the spacing that the sites would have if they were spread evenly.
    double extentM = 0;
    for (const Vector& site : m_sites)
    {
        extentM = std::max(extentM, CalculateDistance(site, m_sites.front()));
    }
    m_sideM = extentM > 0 ? extentM / std::sqrt(static_cast<double>(m_sites.size())) / 4 : 1e9;
}

const std::vector<uint32_t>&
SiteIndex::ListNear(const Vector& place)
{
    constexpr size_t MAX_LISTS = 1'000'000;
    if (m_lists.size() == MAX_LISTS)
    {
        m_lists.clear();
    }
    const auto toIndex = [this](double x) {
        return static_cast<int64_t>(std::floor(std::clamp(x / m_sideM + 0.5, -1e15, 1e15)));
    };
    const Cube cube{toIndex(place.x), toIndex(place.y), toIndex(place.z)};
    const auto [entry, isNew] = m_lists.try_emplace(cube);
    if (isNew && !m_sites.empty())
    {
        const Vector middle(static_cast<double>(cube[0]) * m_sideM,
                            static_cast<double>(cube[1]) * m_sideM,
                            static_cast<double>(cube[2]) * m_sideM);
        std::vector<double> distancesM(m_sites.size());
        std::transform(m_sites.begin(), m_sites.end(), distancesM.begin(), [&](const Vector& site) {
            return CalculateDistance(site, middle);
        });
        std::vector<double> sortedM = distancesM;
        const auto last =
            sortedM.begin() + static_cast<std::ptrdiff_t>(std::min(m_count, sortedM.size()) - 1);
        std::nth_element(sortedM.begin(), last, sortedM.end());
        // A place is at most half a diagonal from the middle, both for the nearest and for its
        // rivals.
        const double limitM = std::max(*last, m_radiusM) + 1.7321 * m_sideM;
        for (uint32_t i = 0; i < distancesM.size(); ++i)
        {
            if (distancesM[i] <= limitM)
            {
                entry->second.push_back(i);
            }
        }
    }
    return entry->second;
}

uint32_t
SiteIndex::FindNearest(const Vector& place)
{
    const std::vector<uint32_t>& near = ListNear(place);
    return *std::min_element(near.begin(), near.end(), [&](uint32_t a, uint32_t b) {
        return CalculateDistance(m_sites[a], place) < CalculateDistance(m_sites[b], place);
    });
}

bool
SiteIndex::IsOf(const std::vector<Vector>& sites, size_t count, double radiusM) const
{
    const auto isSame = [](const Vector& a, const Vector& b) {
        return a.x == b.x && a.y == b.y && a.z == b.z;
    };
    return count == m_count && radiusM == m_radiusM &&
           std::equal(sites.begin(), sites.end(), m_sites.begin(), m_sites.end(), isSame);
}

} // namespace ns3::contentbroadcast
