// SPDX-License-Identifier: GPL-2.0-only

#include "text-table.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

void
PrintTable(std::ostream& os, const TextTable& table)
{
    // Counts characters, not bytes, by leaving out the continuation bytes of UTF-8.
    const auto length = [](const std::string& cell) -> size_t {
        return std::count_if(cell.begin(), cell.end(), [](char c) { return (c & 0xC0) != 0x80; });
    };
    std::vector<size_t> widths;
    for (const auto& row : table)
    {
        widths.resize(std::max(widths.size(), row.size()));
        for (size_t i = 0; i < row.size(); ++i)
        {
            widths[i] = std::max(widths[i], length(row[i]));
        }
    }
    for (const auto& row : table)
    {
        for (size_t i = 0; i < row.size(); ++i)
        {
            const std::string padding(widths[i] - length(row[i]), ' ');
            if (i == 0)
            {
                os << row[i] << padding;
            }
            else
            {
                os << "  " + padding << row[i];
            }
        }
        os << '\n';
    }
}

} // namespace ns3::contentbroadcast
