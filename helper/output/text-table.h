// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_TEXT_TABLE_H
#define CONTENT_BROADCAST_TEXT_TABLE_H

#include <ostream>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// Rows of cells for a terminal. The first column is aligned left, and the others right.
using TextTable = std::vector<std::vector<std::string>>;

void PrintTable(std::ostream& os, const TextTable& table);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_TEXT_TABLE_H
