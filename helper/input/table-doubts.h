// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_TABLE_DOUBTS_H
#define CONTENT_BROADCAST_TABLE_DOUBTS_H

#include "point-table.h"

#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

constexpr const char* RATINGS_ADVICE = "These look like ratings, a row for each user and item; "
                                       "convert them with content-broadcast-study interests";

/// @return a warning for each dimension that is probably none: an id, a time, or a rating's key
std::vector<std::string> ListDoubtfulDimensions(const PointTable& table, const std::string& file);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_TABLE_DOUBTS_H
