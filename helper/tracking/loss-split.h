// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_LOSS_SPLIT_H
#define CONTENT_BROADCAST_LOSS_SPLIT_H

#include "satisfaction-records.h"

#include "ns3/content-station-application.h"
#include "ns3/content-user-application.h"

#include <cstdint>
#include <map>
#include <vector>

namespace ns3::contentbroadcast
{

/// The applications of SlotRecord::users. Those that remembered nothing when the slot began are
/// null, or past the end.
using SlotUsers = std::vector<const ContentUserApplication*>;

/// For whom one content went out. Users are indices into SlotRecord::users.
struct Sending
{
    Content content;
    std::vector<uint32_t> listeners; //!< Whom the station served at that moment
    std::vector<uint32_t> planned;   //!< Whom the plan counted
};

/// What the tracker saw of one station in one slot. Users are indices into SlotRecord::users.
struct StationSlot
{
    SelectionProblem rules; //!< The station's problem without its users
    /// The station's own problem, until `rules` has been copied from it. That is put off, as most
    /// stations of a city have no user, and their rules are never needed.
    const SelectionProblem* problemToCopy{nullptr};
    std::vector<Content> baseline;         //!< What `local` chooses from its table
    std::vector<uint32_t> audience;        //!< Who heard any packet of it
    std::vector<uint32_t> announced;       //!< Who heard the announcement in time
    std::vector<BroadcastRecord> contents; //!< As planned
    size_t sent{0};                        //!< How many of them went out whole
    std::vector<Sending> sendings;         //!< Of those, with a radio or a budget
};

/**
 * Sets the lossless, hindsight and baseline rewards of a slot.
 *
 * A content that was not really sent is credited to the users who received the real content of its
 * round, or, past the station's last round, to those who heard it last. So hindsight, the baseline
 * and the delivered reward all face the same link.
 */
void SplitLosses(const std::map<uint32_t, StationSlot>& stations,
                 const SlotUsers& users,
                 SlotRecord& record);

/// Sets the sent and audible rewards of a slot.
/// @param isReachable for each user, whether it heard a station
void SplitRateLosses(const std::map<uint32_t, StationSlot>& stations,
                     const SlotUsers& users,
                     const std::vector<bool>& isReachable,
                     SlotRecord& record);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_LOSS_SPLIT_H
