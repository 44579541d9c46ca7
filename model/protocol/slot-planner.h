// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SLOT_PLANNER_H
#define CONTENT_BROADCAST_SLOT_PLANNER_H

#include "content-station-application.h"
#include "known-memories.h"

#include <array>
#include <map>
#include <unordered_map>

namespace ns3::contentbroadcast
{

/// Turns a station's table into the plan of a slot, and remembers what went out when.
class SlotPlanner
{
  public:
    /// How a station puts contents into packets.
    struct Packing
    {
        uint32_t contentSize;
        uint32_t packetSize;
        uint32_t overhead; //!< Bytes that the socket and the link add to a packet
        uint32_t dimensions;
    };

    /// How a station's items last. A time of 0 turns its rule off.
    struct Lives
    {
        Time slotDuration;
        Time memory;
        Time halfLife;
        uint32_t holdSlots; //!< For how many slots an item that was sent may not go out again
    };

    KnownMemories memories;

    /// @p catalog is null for any point.
    void SetCatalog(std::shared_ptr<const Catalog> catalog);

    /// Reads the reports in @p problem in the light of the last @p slots plans.
    void Recall(SelectionProblem& problem, uint32_t slots);

    /// Completes a problem that holds the slot's rules and users.
    void AddItems(SelectionProblem& problem, const Lives& lives, const Packing& packing);

    /// Completes @p plan, whose problem is whole.
    void Plan(SlotPlan& plan, ContentSelector& selector);

  private:
    /// Tells the problem how many bytes each content puts on the air.
    void AddSizes(SelectionProblem& problem, const Packing& packing);

    /// Tells the problem which items may go out, what they are worth, and who remembers them.
    void AddLives(SelectionProblem& problem, const Lives& lives);
    /// Notes that a content goes out.
    void NoteSent(const SelectionProblem& problem, const Content& content);

    std::shared_ptr<const Catalog> m_catalog;
    std::array<uint32_t, 5> m_packing{}; //!< For which m_itemBytes holds
    std::vector<double> m_itemBytes;
    std::unordered_map<std::string, uint32_t> m_lastSent; //!< The slot of each item, by its id
    std::map<uint32_t, std::vector<std::pair<Point, std::string>>> m_recent; //!< By slot and round
    std::optional<uint32_t> m_lastAddressed; //!< The last slot with a content for one user alone
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SLOT_PLANNER_H
