// SPDX-License-Identifier: GPL-2.0-only

#include "station-catalog.h"

#include "ns3/content-error.h"
#include "ns3/content-limits.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

namespace
{

void
CheckItemId(const std::string& id)
{
    if (id.size() > MAX_ITEM_ID_BYTES)
    {
        throw ContentError("a catalogue id is longer than 255 bytes");
    }
}

} // namespace

void
CheckCatalog(const Catalog& catalog)
{
    const size_t count = catalog.ids.size();
    std::for_each(catalog.ids.begin(), catalog.ids.end(), CheckItemId);
    if (catalog.points.GetN() != count)
    {
        throw ContentError("a catalogue needs an id for each item");
    }
    if (!catalog.sizes.empty() && catalog.sizes.size() != count)
    {
        throw ContentError("a catalogue with sizes needs one for each item");
    }
    for (const std::vector<double>* times : {&catalog.appears, &catalog.expires})
    {
        if ((!times->empty() && times->size() != count) ||
            std::any_of(times->begin(), times->end(), [](double time) { return std::isnan(time); }))
        {
            throw ContentError("a catalogue with times needs a number for each item");
        }
    }
}

void
StationCatalog::Set(std::shared_ptr<const Catalog> catalog)
{
    if (catalog)
    {
        CheckCatalog(*catalog);
    }
    m_given = std::move(catalog);
    m_isChanged = true;
}

void
StationCatalog::Add(const std::string& id,
                    const Point& point,
                    double nowS,
                    double expiresS,
                    uint32_t bytes)
{
    CheckItemId(id);
    Remove(id, nowS);
    // One that was added in this same instant is this item.
    const auto isSame = [&](const AddedItem& item) {
        return item.appearsS == nowS && item.id == id;
    };
    m_added.erase(std::remove_if(m_added.begin(), m_added.end(), isSame), m_added.end());
    m_added.push_back({id, point, nowS, expiresS, bytes});
    m_hasAdded = true;
    m_isChanged = true;
}

bool
StationCatalog::Remove(const std::string& id, double nowS)
{
    bool wasLive = false;
    for (AddedItem& item : m_added)
    {
        if (nowS < item.expiresS && item.id == id)
        {
            item.expiresS = nowS;
            wasLive = true;
        }
    }
    if (m_given)
    {
        CheckCatalog(*m_given);
    }
    for (size_t row = 0; m_given && row < m_given->ids.size(); ++row)
    {
        if (m_given->IsLive(row, nowS) && m_given->ids[row] == id)
        {
            wasLive |= m_ends.try_emplace({id, m_given->GetAppearance(row)}, nowS).second;
        }
    }
    m_isChanged |= wasLive;
    return wasLive;
}

void
StationCatalog::ApplyEnds(Catalog& catalog)
{
    decltype(m_ends) kept;
    for (size_t row = 0; row < catalog.ids.size() && !m_ends.empty(); ++row)
    {
        if (const auto end = m_ends.find({catalog.ids[row], catalog.appears[row]});
            end != m_ends.end())
        {
            catalog.expires[row] = std::min(catalog.expires[row], end->second);
            kept.insert(*end);
        }
    }
    m_ends = std::move(kept);
}

std::shared_ptr<const Catalog>
StationCatalog::Compose(double nowS)
{
    m_isChanged = false;
    m_undatedRows = m_given && m_given->appears.empty() ? m_given->ids.size() : 0;
    if (!m_hasAdded && m_ends.empty())
    {
        return m_given;
    }

    const auto all = m_given ? std::make_shared<Catalog>(*m_given) : std::make_shared<Catalog>();
    CheckCatalog(*all);
    const bool hasSizes = !all->sizes.empty();
    all->appears.resize(all->ids.size(), 0);
    all->expires.resize(all->ids.size(), INFINITY);
    ApplyEnds(*all);
    for (const AddedItem& item : m_added)
    {
        all->ids.push_back(item.id);
        all->points.Add(item.point);
        all->appears.push_back(item.appearsS);
        all->expires.push_back(item.expiresS);
        if (hasSizes)
        {
            all->sizes.push_back(item.bytes);
        }
    }
    const auto hasExpired = [nowS](const AddedItem& item) { return item.expiresS <= nowS; };
    m_added.erase(std::remove_if(m_added.begin(), m_added.end(), hasExpired), m_added.end());
    return all;
}

} // namespace ns3::contentbroadcast
