// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CSV_COLUMNS_H
#define CONTENT_BROADCAST_CSV_COLUMNS_H

#include "csv-records.h"

namespace ns3::contentbroadcast
{

enum class ColumnRole
{
    DIMENSION,
    ID,
    WEIGHT,
    IGNORED
};

struct CsvColumn
{
    std::string name; //!< Empty if it has none
    ColumnRole role;
};

/// @return the role that a name in a header gives its column
ColumnRole FindRole(std::string_view name);

/// @return whether a cell is a word: not a number, nor a missing value, nor a number with a unit
bool IsWord(std::string_view cell);

/**
 * Gives each column its role, from its name and from a sample of the rows.
 * @param header the names; without cells if the file has no header
 */
std::vector<CsvColumn> ClassifyColumns(const CsvRecord& header,
                                       const std::vector<CsvRecord>& rows,
                                       const std::string& file);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CSV_COLUMNS_H
