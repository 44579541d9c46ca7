// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CSV_COLUMNS_H
#define CONTENT_BROADCAST_CSV_COLUMNS_H

#include "content-table-options.h"
#include "csv-records.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::contentbroadcast
{

/// What the cells of a column are read as.
enum class ColumnRole
{
    DIMENSION,
    ID,
    WEIGHT,
    SIZE,
    CQI,
    APPEARS,
    EXPIRES,
    IGNORED,
    UNREADABLE, //!< Ignored, as the first rows have no number in it
};

/// One column of an input table. ClassifyColumns() guesses its role, and ApplyOptions() lets the
/// user overrule the guess.
struct CsvColumn
{
    std::string name; //!< Empty if it has none
    ColumnRole role;
};

/// @return the number in a cell; true and yes are 1, and false and no are 0
std::optional<double> ParseValue(std::string_view cell);

/// @return how a message names a column: 'x', or its number if it has no name
std::string NameColumn(const std::vector<CsvColumn>& columns, size_t index);

/// @return the flag that leaves a column out
std::string FormatLeavingOut(const std::vector<CsvColumn>& columns, size_t index);

/// Gives the columns the roles that @p options ask for, and checks that a dimension is left.
void ApplyOptions(std::vector<CsvColumn>& columns,
                  const TableOptions& options,
                  const std::string& file,
                  size_t line);

/// @return the role that a name in a header gives its column
ColumnRole FindRole(std::string_view name);

/// @return the column that @p text names, in any letter case or by its number from 1
std::optional<size_t> FindColumn(const std::vector<CsvColumn>& columns, std::string_view text);

/// @return whether a cell is empty, or stands for a missing value as NA does
bool IsMissing(std::string_view cell);

/// @return whether a cell is a word: not a number, nor a missing value, nor a number with a unit
bool IsWord(std::string_view cell);

/**
 * Gives each column its role, from its name and from a sample of the rows.
 * @param header the names; without cells if the file has no header
 * @param areChosen whether the user names the dimensions, so that faults in other names are no
 * matter
 */
std::vector<CsvColumn> ClassifyColumns(const CsvRecord& header,
                                       const std::vector<CsvRecord>& rows,
                                       const std::string& file,
                                       bool areChosen);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CSV_COLUMNS_H
