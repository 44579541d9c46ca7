// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SLOT_PLANNER_H
#define CONTENT_BROADCAST_SLOT_PLANNER_H

#include "content-station-application.h"
#include "item-registry.h"
#include "known-memories.h"
#include "shared-catalog.h"

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * Turns a station's table into the plan of a slot, and remembers what went out when.
 *
 * In each slot the station calls InterpretReports(), AddItems() and, where airtime counts,
 * AddSizes(), which complete the problem; and then Plan().
 */
class SlotPlanner
{
  public:
    /// Lets the registry of the station's service follow its items. Call it before the first slot.
    void Initialize(std::shared_ptr<ItemRegistry> registry);

    /// @return the items that the script has given
    StationCatalog& GetItems()
    {
        return *m_items;
    }

    /// Takes in what a user's report, made at the end of @p slot, says of its memory.
    void LearnMemory(uint32_t user, uint32_t slot, MemoryReport report);

    /// Forgets the memory of a user who has left the table.
    void DropMemory(uint32_t user)
    {
        m_memories.Drop(user);
    }

    /// Completes what the reports in @p problem say with what only the station knows: the content
    /// that each piece of feedback is about, for the last @p slots, and whether users could have
    /// received every content.
    void InterpretReports(SelectionProblem& problem, uint32_t slots);

    /// Tells the problem which items may go out, what they are worth, and who remembers them.
    /// @param holdSlots for how many slots an item that was sent may not go out again
    void AddItems(SelectionProblem& problem, const ItemRules& rules, uint32_t holdSlots);

    /// Tells the problem how many bytes each content puts on the air.
    void AddSizes(SelectionProblem& problem, const ContentPacking& packing) const;

    /// Completes @p plan, whose problem is whole.
    void Plan(SlotPlan& plan, ContentSelector& selector);

    /// @return the edition that each content of the present plan carries
    std::vector<uint32_t> ListEditions(const SlotPlan& plan) const;

  private:
    /// What went out in a round, for feedback that comes later.
    struct SentContent
    {
        Point point;
        std::string id;
        uint64_t number;
    };

    /// Withholds the items that were sent within the last @p holdSlots.
    void HoldRepeats(SelectionProblem& problem, uint32_t holdSlots);
    /// Notes that a content goes out.
    void NoteSent(const SelectionProblem& problem, const Content& content);

    std::shared_ptr<ItemRegistry> m_registry;
    std::shared_ptr<StationCatalog> m_items{std::make_shared<StationCatalog>()};
    std::shared_ptr<SharedCatalog> m_catalog; //!< Of the present slot; null for any point
    double m_slotS{0};                        //!< The length of a slot
    KnownMemories m_memories;
    std::unordered_map<uint64_t, uint32_t>
        m_lastSentSlots; //!< The slot of each item, by its number
    std::map<uint32_t, std::vector<SentContent>> m_recentContents; //!< By slot and round
    std::optional<uint32_t> m_lastUnicastSlot; //!< The last slot with a content for one user alone
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SLOT_PLANNER_H
