// SPDX-License-Identifier: GPL-2.0-only

#include "csv-records.h"

#include "../../model/text/plain-text.h"
#include "text-file.h"

#include "ns3/content-limits.h"

#include <algorithm>
#include <cctype>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

/// A spreadsheet may pad a row to its own 16,384 columns.
constexpr size_t MAX_CELLS = 16'384;

/// These are cells, and skipping them as comments would lose a row.
constexpr std::string_view SPREADSHEET_ERRORS[] =
    {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"};

} // namespace

std::optional<double>
ParseCell(std::string_view cell)
{
    if (const auto value = ParseNumber(cell))
    {
        return value;
    }
    constexpr std::string_view MINUS_SIGN = "\xE2\x88\x92";
    std::string plain = StartsWith(cell, MINUS_SIGN)
                            ? "-" + std::string(cell.substr(MINUS_SIGN.size()))
                            : std::string(cell);
    if (const size_t comma = plain.find(',');
        comma != std::string::npos &&
        std::isdigit(static_cast<unsigned char>(plain[comma + 1])) != 0)
    {
        plain[comma] = '.';
    }
    return ParseNumber(plain);
}

CsvRecordReader::CsvRecordReader(std::string_view text, char delimiter, std::string name)
    : m_rest(text),
      m_delimiter(delimiter),
      m_name(std::move(name))
{
}

bool
CsvRecordReader::SkipComment()
{
    const std::string_view whole = m_rest.substr(0, m_rest.find('\n'));
    const std::string_view line = Trim(whole);
    const bool isHint = !m_started && whole.size() == 5 && StartsWith(whole, "sep="); // For Excel
    const auto starts = [&](std::string_view prefix) { return StartsWith(line, prefix); };
    if (!isHint &&
        (!starts("#") ||
         std::any_of(std::begin(SPREADSHEET_ERRORS), std::end(SPREADSHEET_ERRORS), starts)))
    {
        return false;
    }
    if (!m_started)
    {
        m_leadingComment = line.substr(1);
    }
    ++m_comments;
    ++m_line;
    m_rest.remove_prefix(std::min(whole.size() + 1, m_rest.size()));
    return true;
}

void
CsvRecordReader::SkipPadding()
{
    m_rest.remove_prefix(
        std::min(m_rest.find_first_not_of(m_delimiter == '\t' ? " " : " \t"), m_rest.size()));
}

void
CsvRecordReader::ReadQuoted(std::string& cell, const CsvRecord& record)
{
    const auto fail = [&](const char* cause) {
        FailAtLine(m_name,
                   record.line,
                   "column " + std::to_string(record.cells.size()) + ": " + cause);
    };
    while (true)
    {
        const size_t close = m_rest.find('"', 1);
        if (close == std::string_view::npos || cell.size() + close > MAX_LINE_BYTES)
        {
            fail("a quote is never closed");
        }
        cell += m_rest.substr(1, close - 1);
        m_rest.remove_prefix(close + 1);
        if (!StartsWith(m_rest, "\""))
        {
            break;
        }
        cell += '"';
    }
    m_line += std::count(cell.begin(), cell.end(), '\n');
    cell = std::string(Trim(cell));
    if (m_delimiter != ' ')
    {
        SkipPadding();
    }
    if (!m_rest.empty() && !EndsCell(m_rest.front()))
    {
        fail("text follows a closing quote; write a quote inside quotes twice");
    }
}

void
CsvRecordReader::ReadRecord(CsvRecord& record)
{
    record.cells.clear();
    record.line = m_line;
    SkipPadding();
    record.startsQuoted = StartsWith(m_rest, "\"");
    for (bool more = true; more;)
    {
        if (record.cells.size() == MAX_CELLS)
        {
            FailAtLine(m_name,
                       record.line,
                       "too many columns; the limit is " + CountOf(MAX_DIMENSIONS, "dimension"));
        }
        std::string& cell = record.cells.emplace_back();
        SkipPadding();
        if (StartsWith(m_rest, "\""))
        {
            ReadQuoted(cell, record);
        }
        else
        {
            const size_t length =
                std::find_if(m_rest.begin(), m_rest.end(), [this](char c) { return EndsCell(c); }) -
                m_rest.begin();
            cell = Trim(m_rest.substr(0, length));
            m_rest.remove_prefix(length);
        }
        more = !m_rest.empty() && m_rest.front() != '\n';
        m_rest.remove_prefix(m_rest.empty() ? 0 : 1);
    }
    ++m_line;
    record.width = record.cells.size();
    while (!record.cells.empty() && record.cells.back().empty())
    {
        record.cells.pop_back();
    }
    if (m_delimiter == ' ')
    {
        record.width = record.cells.size();
    }
}

bool
CsvRecordReader::Next(CsvRecord& record)
{
    while (!m_rest.empty())
    {
        if (SkipComment())
        {
            continue;
        }
        ReadRecord(record);
        if (!record.cells.empty())
        {
            m_started = true;
            return true;
        }
    }
    return false;
}

} // namespace ns3::contentbroadcast
