// SPDX-License-Identifier: GPL-2.0-only

#include "site-index.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

SiteIndex::SiteIndex(std::vector<Vector> sites, size_t count, double radius)
    : m_sites(std::move(sites)),
      m_count(count),
      m_radius(radius)
{
    // A quarter of the spacing that the sites would have if they were spread evenly.
    double extent = 0;
    for (const Vector& site : m_sites)
    {
        extent = std::max(extent, CalculateDistance(site, m_sites.front()));
    }
    m_side = extent > 0 ? extent / std::sqrt(static_cast<double>(m_sites.size())) / 4 : 1e9;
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
        return static_cast<int64_t>(std::floor(std::clamp(x / m_side + 0.5, -1e15, 1e15)));
    };
    const Cube cube{toIndex(place.x), toIndex(place.y), toIndex(place.z)};
    const auto [entry, isNew] = m_lists.try_emplace(cube);
    if (isNew && !m_sites.empty())
    {
        const Vector middle(static_cast<double>(cube[0]) * m_side,
                            static_cast<double>(cube[1]) * m_side,
                            static_cast<double>(cube[2]) * m_side);
        std::vector<double> distances(m_sites.size());
        std::transform(m_sites.begin(), m_sites.end(), distances.begin(), [&](const Vector& site) {
            return CalculateDistance(site, middle);
        });
        std::vector<double> sorted = distances;
        const auto last =
            sorted.begin() + static_cast<std::ptrdiff_t>(std::min(m_count, sorted.size()) - 1);
        std::nth_element(sorted.begin(), last, sorted.end());
        // A place is at most half a diagonal from the middle, both for the nearest and for its
        // rivals.
        const double limit = std::max(*last, m_radius) + 1.7321 * m_side;
        for (uint32_t i = 0; i < distances.size(); ++i)
        {
            if (distances[i] <= limit)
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
SiteIndex::IsOf(const std::vector<Vector>& sites, size_t count, double radius) const
{
    const auto isSame = [](const Vector& a, const Vector& b) {
        return a.x == b.x && a.y == b.y && a.z == b.z;
    };
    return count == m_count && radius == m_radius &&
           std::equal(sites.begin(), sites.end(), m_sites.begin(), m_sites.end(), isSame);
}

} // namespace ns3::contentbroadcast
