// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SLOT_PLANNER_H
#define CONTENT_BROADCAST_SLOT_PLANNER_H

#include "ns3/content-station-application.h"

#include <map>

namespace ns3::contentbroadcast
{

/// Turns a station's table into the plan of a slot, and remembers which items went out when.
class SlotPlanner
{
  public:
    /// @p catalog is null for any point.
    void SetCatalog(std::shared_ptr<const Catalog> catalog);

    /**
     * Completes @p plan, whose problem holds the slot's rules and users.
     * @param holdSlots for how many slots an item that was sent may not go out again
     */
    void Plan(SlotPlan& plan, ContentSelector& selector, uint32_t holdSlots);

  private:
    std::shared_ptr<const Catalog> m_catalog;
    std::map<size_t, uint32_t> m_lastSent; //!< The slot in which each item went out
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SLOT_PLANNER_H
