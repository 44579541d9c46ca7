// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CSV_LAYOUT_H
#define CONTENT_BROADCAST_CSV_LAYOUT_H

#include "csv-columns.h"

namespace ns3::contentbroadcast
{

/// How a table was saved, as its first records show.
struct CsvLayout
{
    char delimiter{','};
    size_t titles{0};   //!< Records above the header, or above the rows if there is none
    size_t firstRow{0}; //!< Records before the first row of data
    std::vector<CsvColumn> columns;
    std::string doubt; //!< A guess that the user should be told of
};

/// @throws ContentError if the text has no rows, or can be read in two ways
CsvLayout DetectLayout(std::string_view text, const std::string& file);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CSV_LAYOUT_H
