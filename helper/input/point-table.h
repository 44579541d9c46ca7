// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_POINT_TABLE_H
#define CONTENT_BROADCAST_POINT_TABLE_H

#include "csv-columns.h"

#include "ns3/interest-point-set.h"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::contentbroadcast
{

inline constexpr const char* DATES_ADVICE =
    "An item's times are seconds of the simulation; content-broadcast-study interests "
    "--appearsColumn converts dates";

/// The contents of an interest or catalogue file.
struct PointTable
{
    PointSet points;
    std::vector<std::string> dimensionNames; //!< Empty with no header
    std::vector<double> weights;             //!< Empty with no weight column
    std::vector<std::string> ids;            //!< Empty with no id column
    std::vector<uint32_t> sizes;             //!< Empty with no such column
    std::vector<uint8_t> cqis;               //!< Likewise
    std::vector<double> appears;             //!< Likewise
    std::vector<double> expires;             //!< Likewise
    std::string weightColumn;
    std::string remarks;             //!< What was passed over, for the user to check
    std::vector<std::string> doubts; //!< What deserves a warning
    std::vector<CsvColumn> columns;  //!< All of the file's
};

/// @param text as DecodeText() gives it
/// @param file what to call it in a message
/// @param remedy what to advise for a bad cell, in place of the flags that choose columns
/// @throws ContentError with the file, line, column and cause
PointTable ParsePointTable(std::string_view text,
                           const std::string& file,
                           const TableOptions& options = {},
                           const std::string& remedy = "");

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_POINT_TABLE_H
