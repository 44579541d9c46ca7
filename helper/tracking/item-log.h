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
 * have had its first gain from an item.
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

    /// Notes which item is in each round of a plan.
    void NotePlan(const SlotPlan& plan, bool isTraced, MeasureSet& measures);

    /// Adds to @p record the items that were new in its slot, or had changed.
    void CloseSlot(SlotRecord& record);

    void NoteReception(const ContentReception& reception, bool isTraced);

    /// @return whether it saw catalogues in traced slots, and no item in them was ever live
    bool WasNothingLive() const
    {
        return m_wasLive == false;
    }

  private:
    struct Item
    {
        std::optional<ItemRecord> listed; //!< As the records last had it
        std::vector<bool> hasGained;      //!< By a user's place in m_userPlaces
    };

    /// Forgets the items that the registry has dropped.
    void Prune();
    /// Adds to m_present the items of a catalogue that are live, or were listed before.
    void ReadCatalog(const SelectionProblem& problem);
    /// Warns of a new item whose time of appearance is unlikely to be meant.
    void CheckAppearance(const ItemRegistry::Item& item,
                         const SelectionProblem& problem,
                         size_t row);

    std::shared_ptr<const ItemRegistry> m_registry{ItemRegistry::Get()};
    std::map<uint64_t, Item> m_items;                  //!< By number
    std::unordered_map<uint32_t, size_t> m_userPlaces; //!< By id
    std::unordered_map<uint32_t, std::vector<uint64_t>>
        m_rounds; //!< Each station's items, by number
    std::optional<uint32_t> m_slot;
    std::set<std::shared_ptr<const Catalog>> m_readCatalogs; //!< In that slot
    std::map<uint64_t, ItemRecord> m_present; //!< What they say, with an item's latest expiry
    /// In that slot, by id: when each new item appeared, and the station that had it first.
    std::unordered_map<std::string, std::pair<double, uint32_t>> m_newItems;
    bool m_hasBegun{false}; //!< Whether a plan's items have had lives
    std::optional<bool> m_wasLive;
    Ptr<ContentMeasure> m_delay;
    Ptr<ContentMeasure> m_repeats;
    bool m_hasWarnedOfColumns{false};
    bool m_hasWarnedOfAge{false};
    bool m_hasWarnedOfLag{false};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_ITEM_LOG_H
