// SPDX-License-Identifier: GPL-2.0-only

#include "csv-row.h"

#include "../../model/text/plain-text.h"

namespace ns3::contentbroadcast
{

void
CsvRow::Append(std::string_view cell)
{
    m_text += m_isEmpty ? "" : ",";
    m_text += cell;
    m_isEmpty = false;
}

void
CsvRow::AddNumber(double value)
{
    Append(FormatNumber(value));
}

void
CsvRow::AddText(std::string_view text)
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
    Append(text.find_first_of(",\"\r\n;\t") == std::string_view::npos ? cell : '"' + cell + '"');
}

CsvRow&
CsvRow::AddPoint(const double* point, size_t dimensions)
{
    for (size_t d = 0; d < dimensions; ++d)
    {
        AddNumber(point[d]);
    }
    return *this;
}

CsvRow&
CsvRow::AddPointNames(size_t dimensions)
{
    for (size_t d = 1; d <= dimensions; ++d)
    {
        Append("v" + std::to_string(d));
    }
    return *this;
}

} // namespace ns3::contentbroadcast
