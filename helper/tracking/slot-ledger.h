// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SLOT_LEDGER_H
#define CONTENT_BROADCAST_SLOT_LEDGER_H

#include "station-slot.h"

#include "ns3/content-user-application.h"

#include <boost/container/flat_map.hpp>
#include <map>

namespace ns3::contentbroadcast
{

/// From a user's id to its index in the tracker.
using UserIndices = boost::container::flat_map<uint32_t, uint32_t>;

/// The account of one slot, from the truth at its start to its record.
class SlotLedger
{
  public:
    /// Notes the users who are present now, which is the start of the slot.
    SlotLedger(uint64_t slot,
               const std::vector<Ptr<ContentUserApplication>>& users,
               const UserIndices& userIndices);

    void NotePlan(const SlotPlan& plan);
    void NoteSent(uint32_t station, uint32_t round);
    void NoteAnnouncement(uint32_t user, uint32_t station);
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

    /// Completes the record, numbering its broadcasts from @p firstBroadcast.
    const SlotRecord& Close(uint64_t firstBroadcast);

  private:
    /// @return a user's index in the record, if it is present
    std::optional<uint32_t> FindRow(uint32_t user) const;

    static constexpr uint32_t ABSENT = UINT32_MAX;

    const UserIndices& m_userIndices;
    std::vector<uint32_t> m_rows; //!< From the tracker's index to the record's
    SlotRecord m_record;
    std::map<uint32_t, StationSlot> m_stations;
    std::vector<uint32_t> m_known;
    double m_selectionSeconds{0};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SLOT_LEDGER_H
