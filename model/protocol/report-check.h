// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_REPORT_CHECK_H
#define CONTENT_BROADCAST_REPORT_CHECK_H

#include "content-headers.h"
#include "slotted-application.h"

#include <cstdint>
#include <optional>

namespace ns3::contentbroadcast
{

/// What a station expects of the reports that it receives.
struct ReportExpectations
{
    uint32_t slot;                      //!< The present one
    uint32_t dimensions;                //!< Of the interest space; 0 if not yet known
    double radius;                      //!< The station's
    std::optional<uint32_t> latestSlot; //!< Of the report that the station has from this user
};

/// @return why a station must drop a report, or nothing if it can accept it
std::optional<DropReason> FindReportFault(const ReportHeader& report,
                                          const ReportExpectations& expected);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_REPORT_CHECK_H
