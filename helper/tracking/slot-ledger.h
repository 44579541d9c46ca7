// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SLOT_LEDGER_H
#define CONTENT_BROADCAST_SLOT_LEDGER_H

#include "combined-plans.h"
#include "loss-split.h"

#include "ns3/content-user-application.h"

#include <boost/container/flat_map.hpp>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

namespace ns3::contentbroadcast
{

/// From a user's id to its index in the tracker.
using UserIndices = boost::container::flat_map<uint32_t, uint32_t>;

/// The tracked stations that have a radio, by their devices.
using StationsByDevice = std::map<const NetDevice*, const ContentStationApplication*>;

/**
 * The account of one slot. It is opened with the users who are present, is told what the stations
 * plan and send and what the users receive, and is closed into a SlotRecord.
 *
 * A user's *row* is its place in that record's `users`.
 */
class SlotLedger
{
  public:
    /// Opens the slot that starts now.
    SlotLedger(uint64_t slot, const UserIndices& userIndices, bool splitsLosses);

    /// Notes a user who is present at the start.
    void AddUser(ContentUserApplication& user, const StationsByDevice& radioStations);

    /// Notes that some station has a radio or a budget.
    void CountAirtime()
    {
        m_countsAirtime = true;
    }

    /// @param isLocal whether `local` made the plan, which is then its own baseline
    /// @param isAlone whether no other station can have the same users
    void NotePlan(const SlotPlan& plan, bool isLocal, bool isAlone);
    /// Notes that the last packet of a round has left a station's @p device.
    void NoteSent(const SlotPlan& plan, uint32_t round, const NetDevice* device);

    // These three take the users' trace sources.
    void NoteHeard(uint32_t user, uint32_t station);
    void NoteAnnouncement(uint32_t user, const SlotInfo& info);
    void NoteReception(const ContentReception& reception);

    /// For the counters.
    SlotRecord& GetRecord()
    {
        return m_record;
    }

    double GetSelectionSeconds() const
    {
        return m_selectionSeconds;
    }

    /// @return whether a table held a user who heard no station
    bool HasStaleUsers() const;

    /// @return whether a script's match no longer gave a plan its reward, when the slot was closed
    bool HasChangedMatch() const
    {
        return m_hasChangedMatch;
    }

    /// @return a user in some table whom the tracker does not know, if there is one
    std::optional<uint32_t> FindUntrackedUser() const;

    /// Completes the record, numbering its broadcasts from @p firstBroadcast.
    void Close(uint64_t firstBroadcast);

  private:
    /// @return a user's row, if it is present
    std::optional<uint32_t> FindRow(uint32_t user) const;
    /// Fills in what the device of the user who was added last measures.
    void ReadRadio(const ContentDevice& device, const StationsByDevice& radioStations);
    /// @return whether the user in @p row is served by a station's @p device now. With no radio it
    /// counts as served by any.
    bool IsServedBy(uint32_t row, const NetDevice* device) const;
    /// Adds the contents that went out to the record, and counts the users who received any.
    void ListBroadcasts(uint64_t firstBroadcast);

    static constexpr uint32_t ABSENT = UINT32_MAX;

    const UserIndices& m_userIndices;
    bool m_splitsLosses;
    bool m_countsAirtime{false};
    SlotRecord m_record;

    std::vector<uint32_t> m_rows;    //!< By the tracker's index; a row, or ABSENT
    std::vector<bool> m_isReachable; //!< By row: whether it heard a station, or is fading
    std::vector<const ContentDevice*> m_radios; //!< By row, where users have one
    std::vector<uint32_t> m_fadingRows; //!< Of the users in reach whose frames arrive by chance
    SlotUsers m_users;

    std::map<uint32_t, StationSlot> m_stations; //!< By id
    std::vector<uint32_t> m_knownUsers;         //!< The ids in all the stations' tables
    CombinedPlans m_combinedPlans;              //!< Only with several stations
    double m_selectionSeconds{0};

    /// The plans under a script's own match. Their rewards are worked out again at the end of the
    /// slot, since the loss can be split only if the match still gives the same answers.
    std::vector<SlotPlan> m_plansToRecheck;
    bool m_hasChangedMatch{false};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SLOT_LEDGER_H
