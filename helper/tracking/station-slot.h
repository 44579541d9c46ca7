// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_STATION_SLOT_H
#define CONTENT_BROADCAST_STATION_SLOT_H

#include "ns3/content-station-application.h"
#include "ns3/satisfaction-records.h"

namespace ns3::contentbroadcast
{

/// What the tracker saw of one station in one slot. Users are indices into SlotRecord::users.
struct StationSlot
{
    SelectionProblem rules;                //!< The station's problem without its users
    std::vector<uint32_t> announced;       //!< Who heard the announcement
    std::vector<BroadcastRecord> contents; //!< As planned
    size_t sent{0};                        //!< How many of them went out whole
};

/**
 * Sets the reachable and hindsight rewards of a slot.
 *
 * A station's audience is those who received one of its contents, or its announcement if it sent
 * none. `local` chooses for that audience and its true interests, and each of its contents is
 * credited to the users who received the real content of that round. A round that was not sent is
 * credited to those who heard the station last. So hindsight and the delivered reward face the same
 * link, and differ only in what the station knew and in the selector.
 */
void ComputeHindsight(const std::vector<const StationSlot*>& stations, SlotRecord& record);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_STATION_SLOT_H
