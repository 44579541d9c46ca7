// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_TEXT_H
#define CONTENT_BROADCAST_CONTENT_TEXT_H

#include "selection-problem.h"

#include <string>

namespace ns3::contentbroadcast
{

/// @return a content in words, for the log, such as "the item 'map' at CQI 7 for user 3"
std::string DescribeContent(const SelectionProblem& problem, const Content& content);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_TEXT_H
