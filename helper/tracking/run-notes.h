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

    /// Takes a report that a station has accepted.
    void NoteReport(const ReportHeader& report);

    /// Notes that the sender of that report was not in the station's table.
    void NoteUserJoined();

    /// Takes a slot that has been closed.
    void NoteSlot(const SlotLedger& ledger, const SlotRewards& rewards);

    /// Adds the notes to @p summary. @param splitsLosses the tracker's ComputeLosses
    void AddTo(RunSummary& summary, bool splitsLosses) const;

  private:
    /// Warns if a station could spend remembered items before this, its first traced slot.
    void CheckWarmUp(const ContentStationApplication& station, const SelectionProblem& problem);
    /// @return whether users who remember earned next to nothing toward the end
    bool WereItemsUsedUp() const;

    // What has been seen in any traced slot.
    bool m_hasMemory{false};
    bool m_holdsItems{false}; //!< What was sent limits later slots, by a memory or RepeatHoldSlots
    bool m_hasOracle{false};
    bool m_hasChangingMatch{false};
    bool m_choosesRecipients{false}; //!< A selector chose rates, or sent to one user alone
    bool m_hasLostMemories{false}; //!< A user joined a table with more items than its report listed
    bool m_hasStaleUsers{false};   //!< A table held a user who heard no station

    std::vector<float> m_earnedShares; //!< With a memory: of the reachable weight, in each slot
    uint64_t m_limitedPlans{0};      //!< Plans for some users, under a budget or a fixed catalogue
    uint64_t m_emptyPlans{0};        //!< Those of them that had no content
    uint64_t m_neededWarmUpSlots{0}; //!< 0 unless the warm-up was shorter than this
    bool m_wasLastMemoryCut{false};  //!< The latest report had no room for all of its user's items
    bool m_warnedOfWarmUp{false};
    bool m_warnedOfUsers{false};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_RUN_NOTES_H
