// SPDX-License-Identifier: GPL-2.0-only

#include "run-notes.h"

#include "../../model/text/plain-text.h"
#include "../output/warnings.h"
#include "item-log.h"

#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

void
RunNotes::NotePlan(const ContentStationApplication& station, const SlotPlan& plan, bool isFirst)
{
    const SelectionProblem& problem = plan.problem;
    UintegerValue hold;
    station.GetAttribute("RepeatHoldSlots", hold);
    m_holdsItems |=
        (problem.catalog && hold.Get() > 0) || (problem.novelty && problem.novelty->hasMemory);
    m_isSelective |= station.GetCounts().selectiveSlots > 0;
    m_hasOracle |= station.HasOracle();
    // With items that come and go, there is often nothing new to send.
    if ((problem.HasBudget() || problem.catalog) && problem.GetNUsers() > 0 &&
        !ItemLog::HasLives(problem) && hold.Get() == 0)
    {
        ++m_limitedPlans;
        m_emptyPlans += plan.contents.empty() ? 1 : 0;
    }
    if (isFirst && !station.HasOracle())
    {
        UintegerValue expiry;
        station.GetAttribute("ExpirySlots", expiry);
        const uint64_t steady = expiry.Get() + 2; // The first reports take two slots
        m_steadySlots = std::max(m_steadySlots, station.GetCounts().slots <= steady ? steady : 0);
    }
}

void
RunNotes::NoteSlot(const SlotLedger& ledger)
{
    m_hasChangingMatch |= ledger.HasChangedMatch();
    m_hasStaleUsers = m_hasStaleUsers || ledger.HasStaleUsers();
    if (const auto user = m_warnedOfUsers ? std::nullopt : ledger.FindUntrackedUser())
    {
        m_warnedOfUsers = true;
        WarnOnce("untracked users",
                 "a station plans for user " + std::to_string(*user) +
                     ", whom the tracker was not given, so the planned reward counts users "
                     "that the delivered one does not");
    }
}

void
RunNotes::AddTo(RunSummary& summary, bool splitsLosses) const
{
    const auto note = [&](bool applies, const std::string& text) {
        if (applies)
        {
            summary.notes.push_back(text);
        }
    };
    const bool splitsByChoice = std::isnan(summary.rewards.sent);
    note(m_hasChangingMatch,
         "The match gave other answers at the end of a slot than at its start, so the loss "
         "is not split. A match must not depend on time or history.");
    note(m_holdsItems && splitsByChoice,
         "What a selector sent is held back or remembered in its later slots, so the parts "
         "of the loss are not comparable between selectors.");
    note(m_isSelective && splitsByChoice && splitsLosses,
         "A selector's recipients shape the receptions, so the parts "
         "of the loss are not comparable between selectors.");
    note(2 * m_emptyPlans > m_limitedPlans,
         "A selector sent nothing in most slots in which it knew of users: no item lies "
         "within their radius, or at its rate no content that gains fits the airtime, or "
         "nobody can decode it.");
    note(m_hasStaleUsers && m_steadySlots > 0,
         "Planned counts users who have left until they expire, so it still rises after a "
         "warm-up that is shorter than ExpirySlots. A warm-up of " +
             CountOf(m_steadySlots, "slot") + " suffices.");
    note(m_hasStaleUsers && m_hasOracle,
         "The oracle also plans for users who are out of range, so it can deliver less than "
         "reports do, and is no upper bound.");
}

} // namespace ns3::contentbroadcast
