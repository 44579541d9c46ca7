// SPDX-License-Identifier: GPL-2.0-only

#include "run-notes.h"

#include "../../model/protocol/exact-seconds.h"
#include "../../model/text/plain-text.h"
#include "../support/warnings.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::contentbroadcast
{

void
RunNotes::CheckWarmUp(const ContentStationApplication& station, const SelectionProblem& problem)
{
    const auto untracedSlots = static_cast<int64_t>(station.GetCounts().slots) - 1;
    if (untracedSlots <= 0 || m_warnedOfWarmUp)
    {
        return;
    }
    const Time now = Simulator::Now();
    const double firstSlotS = GetExactSeconds(now - station.GetSlotDuration() * untracedSlots);
    const bool withholdsUntilNow = station.GetWarmUpEnd() > now - station.GetSlotDuration();
    const Catalog& catalog = *problem.catalog;
    for (size_t row = 0; row < catalog.ids.size() && !m_warnedOfWarmUp; ++row)
    {
        const bool wasWithheld = withholdsUntilNow && catalog.GetAppearance(row) <=
                                                          GetExactSeconds(station.GetWarmUpStart());
        m_warnedOfWarmUp = catalog.IsLive(row, firstSlotS) && !wasWithheld;
    }
    if (!m_warnedOfWarmUp)
    {
        return;
    }
    std::string settings = "WarmUpEnd to " + FormatNumber(GetExactSeconds(now)) + " s";
    if (firstSlotS > 0)
    {
        settings = "WarmUpStart to " + FormatNumber(firstSlotS) + " s and " + settings;
    }
    WarnOnce("spent items",
             "users remember the items that were sent before the tracker began, so a "
             "better selector has spent more of them where nothing is traced, and can rank "
             "lower; set the stations' " +
                 settings + ", or track from the start");
}

bool
RunNotes::WereItemsUsedUp() const
{
    const auto quarter = static_cast<std::ptrdiff_t>(m_earnedShares.size() / 4);
    const double first =
        std::accumulate(m_earnedShares.begin(), m_earnedShares.begin() + quarter, 0.0);
    const double last = std::accumulate(m_earnedShares.end() - quarter, m_earnedShares.end(), 0.0);
    return last < first / 10;
}

void
RunNotes::NotePlan(const ContentStationApplication& station, const SlotPlan& plan, bool isFirst)
{
    const SelectionProblem& problem = plan.problem;
    const bool holdsRepeats = station.GetRepeatHoldSlots() > 0;
    m_hasMemory |= problem.HasMemory();
    m_holdsItems |= (problem.catalog && holdsRepeats) || problem.HasMemory();
    if (isFirst && problem.HasMemory())
    {
        CheckWarmUp(station, problem);
    }
    m_choosesRecipients |= station.GetCounts().selectiveSlots > 0;
    m_hasOracle |= station.HasOracle();
    // With items that come and go, there is often nothing new to send.
    if ((problem.HasBudget() || problem.catalog) && problem.GetNUsers() > 0 &&
        !problem.HasChangingItems() && !holdsRepeats)
    {
        ++m_limitedPlans;
        if (plan.contents.empty())
        {
            ++m_emptyPlans;
        }
    }
    if (isFirst && !station.HasOracle())
    {
        // The first reports take two slots, and the table is steady once they could have expired.
        const uint64_t neededSlots = uint64_t{station.GetExpirySlots()} + 2;
        if (station.GetCounts().slots <= neededSlots)
        {
            m_neededWarmUpSlots = std::max(m_neededWarmUpSlots, neededSlots);
        }
    }
}

void
RunNotes::NoteReport(const ReportHeader& report)
{
    m_wasLastMemoryCut = report.memory && report.memory->completeFrom > 0;
}

void
RunNotes::NoteUserJoined()
{
    m_hasLostMemories |= m_wasLastMemoryCut;
}

void
RunNotes::NoteSlot(const SlotLedger& ledger, const SlotRewards& rewards)
{
    if (m_hasMemory && rewards.reachable > 0)
    {
        m_earnedShares.push_back(static_cast<float>(rewards.delivered / rewards.reachable));
    }
    m_hasChangingMatch |= ledger.HasChangedMatch();
    m_hasStaleUsers = m_hasStaleUsers || ledger.HasStaleUsers();
    if (m_warnedOfUsers)
    {
        return;
    }
    if (const auto user = ledger.FindUntrackedUser())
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
    const auto note = [&](bool applies, const std::string& topic, const std::string& text) {
        if (applies)
        {
            summary.AddNote(topic, text);
        }
    };
    const bool splitsByChoice = std::isnan(summary.rewards.sent);
    note(m_hasChangingMatch,
         "losses",
         "The match gave other answers at the end of a slot than at its start, so the loss "
         "is not split. A match must not depend on time or history.");
    note(m_holdsItems && splitsByChoice,
         "losses",
         "What a selector sent is held back or remembered in its later slots, so the parts "
         "of the loss are not comparable between selectors.");
    note(m_hasLostMemories,
         "delivered",
         "Users joined a station with more remembered items than one report can list. The station "
         "takes the older ones for new, so a selector that reads memories may repeat them without "
         "end, and rank too low. Check the ranking with --knowledge=oracle.");
    note(WereItemsUsedUp() && !m_hasLostMemories,
         "delivered",
         "The items were used up early: the last quarter of a run earned under a tenth of the "
         "first. The means then tell little, as most selectors send everything in the end. Compare "
         "the first slots, or give more items.");
    note(m_choosesRecipients && splitsByChoice && splitsLosses,
         "losses",
         "A selector's recipients shape the receptions, so the parts "
         "of the loss are not comparable between selectors.");
    note(2 * m_emptyPlans > m_limitedPlans,
         "airtime",
         "A selector sent nothing in most slots in which it knew of users: no item lies "
         "within their radius, or at its rate no content that gains fits the airtime, or "
         "nobody can decode it.");
    note(m_hasStaleUsers && m_neededWarmUpSlots > 0,
         "planned",
         "Planned counts users who have left until they expire, so it still rises after a "
         "warm-up that is shorter than ExpirySlots. A warm-up of " +
             CountOf(m_neededWarmUpSlots, "slot") + " suffices.");
    note(m_hasStaleUsers && m_hasOracle,
         "delivered",
         "The oracle also plans for users who are out of range, so it can deliver less than "
         "reports do, and is no upper bound.");
}

} // namespace ns3::contentbroadcast
