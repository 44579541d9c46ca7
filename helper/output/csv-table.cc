// SPDX-License-Identifier: GPL-2.0-only

#include "csv-table.h"

#include "../../model/text/plain-text.h"

namespace ns3::contentbroadcast
{

CsvTable&
CsvTable::StartRow()
{
    m_rows += '\n';
    ++m_rowCount;
    m_isRowEmpty = true;
    return *this;
}

CsvTable&
CsvTable::Append(std::string_view name, std::string_view cell)
{
    const char* separator = m_isRowEmpty ? "" : ",";
    m_isRowEmpty = false;
    if (m_rowCount == 1)
    {
        m_header.append(separator).append(name);
    }
    m_rows.append(separator).append(cell);
    return *this;
}

std::string
CsvTable::Format(double value)
{
    return FormatNumber(value);
}

std::string
CsvTable::Format(std::string_view text)
{
    // A spreadsheet runs a cell that starts like a formula, unless an apostrophe leads. Text that
    // starts with an apostrophe gets one too, so that a reader can always take the first one off.
    const bool isRisky =
        !text.empty() && std::string_view("=+-@\t\r'").find(text.front()) != std::string_view::npos;
    std::string cell = isRisky ? "'" : "";
    for (char c : text)
    {
        cell.append(c == '"' ? 2 : 1, c);
    }
    // Some spreadsheets split at semicolons and tabs.
    return text.find_first_of(",\"\r\n;\t") == std::string_view::npos ? cell : '"' + cell + '"';
}

CsvTable&
CsvTable::PutPoint(const double* point, size_t dimensions)
{
    for (size_t d = 0; d < dimensions; ++d)
    {
        Put(m_rowCount == 1 ? "v" + std::to_string(d + 1) : "", point[d]);
    }
    return *this;
}

} // namespace ns3::contentbroadcast
