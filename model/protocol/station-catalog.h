// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_STATION_CATALOG_H
#define CONTENT_BROADCAST_STATION_CATALOG_H

#include "ns3/selection-problem.h"

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace ns3::contentbroadcast
{

class SharedCatalog;

/// @throws ContentError unless the lists of @p catalog agree, and packets can carry its ids
void CheckCatalog(const Catalog& catalog);

/**
 * The items that a script has given one station: a catalogue, and on top of it the items that were
 * added and removed one by one.
 *
 * The script may still hold the catalogue and change it. So a slot never uses it, but a copy that
 * the ItemRegistry takes through Compose() when the slot begins.
 */
class StationCatalog
{
  public:
    /// @p catalog is null for none.
    void Set(std::shared_ptr<const Catalog> catalog);

    const std::shared_ptr<const Catalog>& GetGiven() const
    {
        return m_given;
    }

    /// Adds an item that appears at @p nowS, and ends any other with its id.
    /// @param bytes its size, if the catalogue has sizes
    void Add(const std::string& id,
             const Point& point,
             double nowS,
             double expiresS,
             uint32_t bytes);

    /// Makes the live items with this id expire at @p nowS. @return whether there was one
    bool Remove(const std::string& id, double nowS);

    /// @return all the items as one catalogue; null if the station may send any point. An added
    /// item that has expired by @p nowS is in it for the last time.
    std::shared_ptr<const Catalog> Compose(double nowS);

    /// @return whether it was changed since the last Compose()
    bool IsChanged() const
    {
        return m_isChanged;
    }

    /// @return whether the item in a row of the last Compose() was given no time of appearance
    bool IsUndated(size_t row) const
    {
        return row < m_undatedRows;
    }

    std::shared_ptr<SharedCatalog> shared; //!< The registry's copy for the present slot

  private:
    struct AddedItem
    {
        std::string id;
        Point point;
        double appearsS;
        double expiresS;
        uint32_t bytes;
    };

    /// Applies m_ends to a copy of the given catalogue, and forgets those whose item has left it.
    void ApplyEnds(Catalog& catalog);

    std::shared_ptr<const Catalog> m_given;
    std::vector<AddedItem> m_added;
    bool m_hasAdded{false}; //!< Ever
    /// When items of m_given were removed, by their id and appearance.
    std::map<std::pair<std::string, double>, double> m_ends;
    size_t m_undatedRows{0};
    bool m_isChanged{true};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_STATION_CATALOG_H
