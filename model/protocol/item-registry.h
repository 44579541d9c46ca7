// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_ITEM_REGISTRY_H
#define CONTENT_BROADCAST_ITEM_REGISTRY_H

#include "content-headers.h"
#include "station-catalog.h"

#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * Which item is which, in one service. An item is an id together with a time of appearance. It
 * gets a number when it first enters a catalogue, and stations, users and the tracker know it by
 * that.
 *
 * When a slot begins, the registry copies and numbers the stations' catalogues; those that are
 * alike become one SharedCatalog. It drops an item a slot after that has expired in every
 * catalogue, and all the others then forget the item too, which keeps a long stream's memory
 * bounded. It also drops an item that left the catalogues long ago without expiring, once nobody
 * remembers it.
 *
 * Packets name an item by its id. Only where the registry holds several items with one id do they
 * add an *edition* to tell them apart.
 */
class ItemRegistry
{
  public:
    struct Item
    {
        std::string id;
        double appearsS;
        double expiresS;  //!< The latest that a catalogue gives it, or that the last one gave
        uint32_t edition; //!< 0, unless another item had the id when this one came
        /// Whether it came after the first slot with no time, and so counts as having appeared at
        /// 0.
        bool isLateAndUndated;
        double keptUntilS{INFINITY}; //!< Even if no catalogue has it; finite once none does
        double rememberedUntilS{0};  //!< By some user
    };

    /// Follows a station's catalogue for as long as that exists, also while the station is off.
    void Follow(const std::shared_ptr<StationCatalog>& station);

    /// Brings `station.shared` up to date, for a slot that begins now.
    void Share(StationCatalog& station, const Time& slotDuration);

    /// Notes that a user may remember an item until this time.
    void KeepUntil(uint64_t number, double untilS);

    /// @return null if the item has been dropped
    const Item* Find(uint64_t number) const;

    /// @return the number of the item that has this GetItemKey(); 0 for none
    uint64_t FindNumber(uint64_t key) const;

    /// @return how many items have been dropped so far
    uint64_t CountDropped() const
    {
        return m_lastNumber - m_items.size();
    }

  private:
    /// Reads every station's catalogue again.
    void Refresh();
    /// @return a copy of @p source with numbers
    std::shared_ptr<SharedCatalog> Number(const Catalog& source, const StationCatalog& station);
    /// @return the item's number, which it gives if need be; 0 for an item that is long over
    uint64_t Enter(Item item);
    void UpdateExpiries();
    void DropExpired();
    /// @return the earliest expiry of an item that is still kept
    double GetOldestExpiry() const;

    std::vector<std::weak_ptr<StationCatalog>> m_stations;
    std::set<std::shared_ptr<SharedCatalog>> m_catalogs; //!< Those that the stations have now
    std::unordered_map<uint64_t, Item> m_items;          //!< By number
    std::unordered_multimap<std::string, uint64_t> m_numbersById;
    std::unordered_map<uint64_t, uint64_t> m_numbersByKey;
    uint64_t m_lastNumber{0};
    std::optional<Time> m_firstSlotStart;
    std::optional<Time> m_refreshedAt;
    Time m_longestSlot;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_ITEM_REGISTRY_H
