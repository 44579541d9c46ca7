// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CSV_LAYOUT_H
#define CONTENT_BROADCAST_CSV_LAYOUT_H

#include "csv-columns.h"

#include <string>
#include <string_view>
#include <vector>

namespace ns3::contentbroadcast
{

/// How a table was saved, as its first records show.
struct CsvLayout
{
    char delimiter{','};
    size_t titles{0};   //!< Records above the header, or above the rows if there is none
    size_t firstRow{0}; //!< Records before the first row of data
    std::vector<CsvColumn> columns;
    size_t line{1};          //!< Of the first row
    bool isEmbedding{false}; //!< Each line is any word and its numbers, with no quotes or comments
    std::string doubt;       //!< A guess that the user should be told of
};

/// @throws ContentError if the text has no rows, or can be read in two ways
CsvLayout DetectLayout(std::string_view text, const std::string& file, bool areColumnsChosen);

/// Splits a line of an embedding into its word, which may have spaces, and @p dimensions numbers.
void SplitEmbedding(std::string_view line, size_t dimensions, CsvRecord& record);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CSV_LAYOUT_H
