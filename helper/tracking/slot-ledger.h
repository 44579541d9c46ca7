// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SLOT_LEDGER_H
#define CONTENT_BROADCAST_SLOT_LEDGER_H

#include "earnings.h"
#include "loss-split.h"

#include "ns3/content-user-application.h"

#include <boost/container/flat_map.hpp>
#include <cstdint>
#include <map>
#include <optional>
#include <unordered_map>
#include <vector>

namespace ns3::contentbroadcast
{

/// From a user's id to its index in the tracker.
using UserIndices = boost::container::flat_map<uint32_t, uint32_t>;

class CellUserNetDevice;

/// The account of one slot, from the truth at its start to its record.
class SlotLedger
{
  public:
    /// Opens the slot that starts now.
    SlotLedger(uint64_t slot, const UserIndices& userIndices, bool splitsLosses);

    /// Notes a user who is present at the start.
    /// @param stations those that have several rates, by their devices
    void AddUser(ContentUserApplication& user,
                 const std::map<const NetDevice*, const ContentStationApplication*>& stations);

    /// Notes that some station has a radio or a budget.
    void CountAirtime()
    {
        m_countsAirtime = true;
    }

    /// @param isLocal whether `local` made the plan, which is then its own baseline
    /// @param isAlone whether no other station can have the same users
    void NotePlan(const SlotPlan& plan, bool isLocal, bool isAlone);
    void NoteSent(const SlotPlan& plan, uint32_t round, const NetDevice* device);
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
    const SlotRecord& Close(uint64_t firstBroadcast);

  private:
    /// A user as the plans of all the stations see it.
    struct Planned
    {
        size_t index; //!< In m_plannedEarnings
        double weight;
    };

    /// @return a user's index in the record, if it is present
    std::optional<uint32_t> FindRow(uint32_t user) const;
    /// @return the gains of a plan's contents after those of the stations before it
    std::vector<double> AddToOtherPlans(const SlotPlan& plan);

    static constexpr uint32_t ABSENT = UINT32_MAX;

    const UserIndices& m_userIndices;
    bool m_splitsLosses;
    std::vector<uint32_t> m_rows;                   //!< From the tracker's index to the record's
    std::vector<bool> m_heard;                      //!< By row
    std::vector<const CellUserNetDevice*> m_radios; //!< By row, where users have one
    std::vector<uint32_t> m_fadingRows; //!< Of the users in reach whose frames arrive by chance
    SlotUsers m_users;
    bool m_countsAirtime{false};
    SlotRecord m_record;
    std::map<uint32_t, StationSlot> m_stations;
    std::vector<uint32_t> m_known;
    std::vector<SlotPlan> m_doubtedPlans; //!< Those under a script's own match
    bool m_hasChangedMatch{false};
    std::unordered_map<uint32_t, Planned> m_planned; //!< Only with several stations
    Earnings m_plannedEarnings;                      //!< Likewise
    double m_selectionSeconds{0};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SLOT_LEDGER_H
