// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_REPORT_FORMAT_H
#define CONTENT_BROADCAST_REPORT_FORMAT_H

#include "content-headers.h"

#include "ns3/buffer.h"

#include <cstdint>
#include <optional>

namespace ns3::contentbroadcast
{

// The bytes of a report: the fields that every report has, and then its optional ones.
//
// The optional fields form a list, in which each has a type and a length. A report that has only
// the five oldest of them is written in a short form instead: its message type says which are
// there, and they follow with no type or length.

/// Writes @p report at @p start, or with none only measures it. @return its bytes
uint32_t WriteReport(const ReportHeader& report, std::optional<Buffer::Iterator> start);

/// Reads a report in either form. @return its bytes, or 0 if they are not a whole report
uint32_t ReadReport(ReportHeader& report, Buffer::Iterator start);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_REPORT_FORMAT_H
