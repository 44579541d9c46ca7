// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_TABLE_OPTIONS_H
#define CONTENT_BROADCAST_CONTENT_TABLE_OPTIONS_H

#include <string>

namespace ns3::contentbroadcast
{

/// Settles which columns of a table are what. A column is given by its name, or its number from 1.
/// Where a member is empty, the table's header and contents decide.
/// @ingroup content-broadcast
struct TableOptions
{
    /// The dimensions, separated by commas. `3-7` is a range, and `-year` leaves one out.
    std::string columns{};
    std::string idColumn{};      //!< Or `none`
    std::string weightColumn{};  //!< Or `none`
    bool idMayBeAbsent{false};   //!< For when the name in idColumn may be that of another file
    std::string sizeColumn{};    //!< Of a catalogue: each item's bytes
    std::string cqiColumn{};     //!< Of users: each one's CQI
    std::string appearsColumn{}; //!< Of a catalogue: the second from which each item may be sent
    std::string expiresColumn{}; //!< Likewise, from which it may not. An empty cell is never.
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_TABLE_OPTIONS_H
