// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_ITEM_LOG_H
#define CONTENT_BROADCAST_ITEM_LOG_H

#include "../../model/protocol/item-registry.h"
#include "measure-set.h"

#include "ns3/content-station-application.h"
#include "ns3/content-user-application.h"

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * Follows items that have a life: which are live, how soon users gain from them, and how often they
 * repeat.
 *
 * The tracker shows it every plan and reception, also those of the warm-up, in which a user may
 * have had its first gain from an item. One tracker may observe several services, and each of them
 * numbers its own items. So the log knows an item by its id and its time of appearance.
 */
class ItemLog
{
  public:
    /// Adds the measure of delays, and with @p hasMemory that of repeats; or warns if it is too
    /// late for them.
    void AddMeasures(bool hasMemory, MeasureSet& measures);

    /// @return whether it has the measure of repeats
    bool CountsRepeats() const
    {
        return static_cast<bool>(m_repeats);
    }

    /// Notes the items of a station's catalogue, and those that it sends.
    /// @param registry of the station's service
    void NotePlan(const SlotPlan& plan,
                  const std::shared_ptr<const ItemRegistry>& registry,
                  bool isTraced,
                  MeasureSet& measures);

    /// Adds to @p record the items that were new in its slot, or had changed.
    void CloseSlot(SlotRecord& record);

    /// Counts a repeat, or the delay of a user's first gain from an item.
    void NoteReception(const ContentReception& reception, bool isTraced);

    /// @return whether it saw catalogues in traced slots, and no item in them was ever live
    bool WasNothingLive() const
    {
        return m_wasLive == false;
    }

  private:
    /// An item's time of appearance, and its id.
    using ItemKey = std::pair<double, std::string>;

    struct Item
    {
        /// Its number in each service that has it, by that service's place in m_registries.
        std::map<size_t, uint64_t> numbers;
        std::optional<ItemRecord> listed; //!< As the records last had it
        std::optional<ItemRecord> inSlot; //!< As the present slot's catalogues have it
        std::vector<bool> hasGained;      //!< By a user's place in m_userPlaces
    };

    /// @return the entry of a row of a catalogue, which is made if need be
    /// @param service the place of the catalogue's service in m_registries
    Item& Enter(const Catalog& catalog, size_t row, size_t service);
    /// Forgets the items that the registries have dropped.
    void Prune();
    /// Notes the items of a catalogue that are live, or were listed before.
    void ReadCatalog(const SelectionProblem& problem, size_t service);
    /// Warns of a new item whose time of appearance is unlikely to be meant.
    void CheckAppearance(const ItemRegistry::Item& item,
                         const SelectionProblem& problem,
                         size_t row);

    std::vector<std::shared_ptr<const ItemRegistry>> m_registries; //!< Of the services
    std::map<ItemKey, Item> m_items;
    std::unordered_map<uint32_t, size_t> m_userPlaces; //!< By id
    std::optional<uint32_t> m_slot;                    //!< Of the last plan

    // Of the present slot.
    std::set<std::shared_ptr<const Catalog>> m_readCatalogs;
    /// The items that have `inSlot`, by their service and their number there.
    std::map<std::pair<size_t, uint64_t>, Item*> m_slotItems;
    /// By id: when each new item appeared, and the station that had it first.
    std::unordered_map<std::string, std::pair<double, uint32_t>> m_newItems;

    bool m_hasChangingItems{false}; //!< In any plan so far
    std::optional<bool> m_wasLive;  //!< None until a traced slot has had such a catalogue
    Ptr<ContentMeasure> m_delay;
    Ptr<ContentMeasure> m_repeats;
    bool m_hasWarnedOfColumns{false};
    bool m_hasWarnedOfAge{false};
    bool m_hasWarnedOfLag{false};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_ITEM_LOG_H
