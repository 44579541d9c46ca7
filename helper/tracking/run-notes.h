// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_RUN_NOTES_H
#define CONTENT_BROADCAST_RUN_NOTES_H

#include "slot-ledger.h"

#include <cstdint>
#include <vector>

namespace ns3::contentbroadcast
{

/// Watches a run for what could mislead a reader of its figures.
class RunNotes
{
  public:
    /// @param isFirst whether the plan is of the first traced slot
    void NotePlan(const ContentStationApplication& station, const SlotPlan& plan, bool isFirst);

    /// Takes a slot that has been closed.
    void NoteSlot(const SlotLedger& ledger, const SlotRewards& rewards);

    /// Adds the notes to @p summary. @param splitsLosses the tracker's ComputeLosses
    void AddTo(RunSummary& summary, bool splitsLosses) const;

  private:
    /// Warns if a station could spend remembered items before this, its first traced slot.
    void CheckWarmUp(const ContentStationApplication& station, const SelectionProblem& problem);
    /// @return whether users who remember earned next to nothing toward the end
    bool WereItemsUsedUp() const;

    bool m_hasMemory{false};
    std::vector<float> m_earnedShares; //!< With a memory: of the reachable weight, in each slot
    bool m_warnedOfWarmUp{false};
    bool m_holdsItems{false};
    bool m_hasOracle{false};
    bool m_hasChangingMatch{false};
    bool m_isSelective{false};
    uint64_t m_limitedPlans{0}; //!< Under a budget or a catalogue
    uint64_t m_emptyPlans{0};   //!< Of those
    bool m_hasStaleUsers{false};
    uint64_t m_steadySlots{0}; //!< The warm-up that would suffice, if the one given does not
    bool m_warnedOfUsers{false};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_RUN_NOTES_H
