// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_RUN_OBSERVER_H
#define CONTENT_BROADCAST_RUN_OBSERVER_H

#include "attribute-log.h"
#include "bound-cache.h"
#include "item-log.h"
#include "run-notes.h"
#include "run-outputs.h"
#include "run-totals.h"
#include "slot-ledger.h"
#include "tracked-applications.h"

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * The work of a SatisfactionTracker. It listens to the applications' trace sources, opens a
 * SlotLedger for each traced slot, and closes it into a record.
 *
 * A slot's first events all share one instant, in no fixed order: the observer's own tick, and the
 * plans of the stations. So whichever comes first closes the old slot and opens the new one.
 */
class RunObserver
{
  public:
    /// The tracker's side. The references are to its members, which a script may still set.
    struct Owner
    {
        const Time& start;
        const bool& computesBound;
        const bool& computesLosses;
        const std::shared_ptr<RunOutputs>& outputs;
        std::function<void(const SlotRecord&)> publish; //!< Takes each slot that has ended
    };

    explicit RunObserver(Owner owner)
        : m_owner(std::move(owner))
    {
    }

    /// Adds applications. It connects to them in an event of this instant, so that the script can
    /// first finish setting them up.
    void Add(const ApplicationContainer& stations, const ApplicationContainer& users);

    /// @return whether the start and the duration of the slots are fixed
    bool HasBegun() const
    {
        return !m_slotDuration.IsZero();
    }

    /// Closes and publishes the present slot, if it has ended.
    void CloseSlot();

    /// Lets go of the applications at the end of the simulation.
    void Detach();

    /// @return the summary of the slots that have been closed
    RunSummary Summarise() const;

  private:
    /// Sums of the users' own counters. Reading those takes less memory than connecting to two more
    /// trace sources of each user.
    struct UserCounts
    {
        uint64_t reports{0};
        uint64_t drops{0};
    };

    /// Begins to observe the applications that were added since the last call.
    void ConnectNew();
    /// Fixes the duration of the slots, and schedules the first traced one.
    void Begin();
    void NoteRadioStations(size_t first);
    void ConnectUsers(size_t first);
    void ConnectStations(size_t first);

    /// Connects a trace source of each of @p applications from @p first on to @p note, which is
    /// called with the ledger and the source's @p Args in traced slots only.
    template <typename... Args, typename Type, typename Note>
    void ConnectLedger(const std::vector<Ptr<Type>>& applications,
                       size_t first,
                       const std::string& source,
                       Note note);

    /// @return the present slot's ledger, after turning the slot if that is due; null in the
    /// warm-up
    SlotLedger* GetLedger();
    void OpenSlot();
    void Tick();
    /// Enters in the ledger those of the users from @p first on who are present.
    void AddPresentUsers(size_t first);
    void OnSelected(size_t stationIndex, const SlotPlan& plan);
    void OnReceived(const ContentReception& reception);

    /// @return the counters of the connected users from @p first on
    UserCounts CountUsers(size_t first) const;
    /// @return whether one of these times, such as the Airtime, is above 0 at some station
    bool IsSetOnAStation(Time (ContentStationApplication::*getTime)() const) const;

    Owner m_owner;
    TrackedApplications m_applications;
    // So many of the first applications are connected.
    size_t m_connectedStations{0};
    size_t m_connectedUsers{0};
    size_t m_usersWithHandovers{0}; //!< Handovers are counted only once there are several stations
    UserIndices m_userIndices;
    StationsByDevice m_radioStations;

    Time m_slotDuration;
    Time m_firstStart; //!< Of the first traced slot
    Time m_nextStart;  //!< Of the next traced slot
    std::optional<SlotLedger> m_ledger;
    UserCounts m_countsAtStart; //!< Of the present slot
    bool m_hasBound{false};     //!< Whether the present slot gets one

    uint64_t m_broadcasts{0}; //!< In the slots so far
    BoundCache m_bounds;
    RunTotals m_totals;
    AttributeLog m_attributes;
    ItemLog m_items;
    RunNotes m_notes;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_RUN_OBSERVER_H
