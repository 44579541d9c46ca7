// SPDX-License-Identifier: GPL-2.0-only

#include "csv-columns.h"

#include "../../model/text/plain-text.h"
#include "text-file.h"

#include "ns3/content-limits.h"

#include <algorithm>
#include <set>

namespace ns3::contentbroadcast
{

namespace
{

bool
IsOneOf(std::string_view word, std::initializer_list<std::string_view> words)
{
    return std::find(words.begin(), words.end(), word) != words.end();
}

/// "user_id", "User ID" and "userId", but not "grid" or "COVID".
bool
EndsInId(std::string_view name)
{
    if (name.size() < 3 || Lower(name.substr(name.size() - 2)) != "id")
    {
        return false;
    }
    const char before = name[name.size() - 3];
    return std::string_view("_ .-").find(before) != std::string_view::npos ||
           (before >= 'a' && before <= 'z' && name[name.size() - 2] == 'I');
}

/// A column of names may hold a few that look like numbers, such as 1984.
bool
HoldsWords(const std::vector<CsvRecord>& rows, size_t column)
{
    size_t words = 0;
    size_t numbers = 0;
    for (const CsvRecord& row : rows)
    {
        if (column < row.cells.size())
        {
            words += IsWord(row.cells[column]) ? 1 : 0;
            numbers += ParseCell(row.cells[column]) ? 1 : 0;
        }
    }
    return words > 9 * numbers;
}

/// Of several id columns, the one called "id", or else the first, names the rows.
void
KeepOneId(std::vector<CsvColumn>& columns)
{
    bool taken = std::any_of(columns.begin(), columns.end(), [](const CsvColumn& column) {
        return Lower(column.name) == "id";
    });
    for (CsvColumn& column : columns)
    {
        if (column.role == ColumnRole::ID && Lower(column.name) != "id")
        {
            column.role = taken ? ColumnRole::IGNORED : ColumnRole::ID;
            taken = true;
        }
    }
}

} // namespace

ColumnRole
FindRole(std::string_view name)
{
    const std::string lower = Lower(name);
    if (IsOneOf(
            lower,
            {"id", "uid", "user", "userid", "item", "itemid", "movieid", "contentid", "nodeid"}) ||
        EndsInId(name))
    {
        return ColumnRole::ID;
    }
    if (IsOneOf(lower, {"weight", "weights"}))
    {
        return ColumnRole::WEIGHT;
    }
    // "Unnamed: 0" and "...1" are what pandas and R call an index that they read back.
    const bool ignored =
        IsOneOf(lower, {"title", "name", "index", "...1"}) || StartsWith(lower, "unnamed: 0");
    return ignored ? ColumnRole::IGNORED : ColumnRole::DIMENSION;
}

bool
IsWord(std::string_view cell)
{
    if (cell.empty() || ParseCell(cell) ||
        IsOneOf(Lower(cell),
                {"na", "n/a", "#n/a", "null", "none", "true", "false", "yes", "no", "-", "?"}))
    {
        return false;
    }
    for (std::string_view sign : {"$", "\xE2\x82\xAC", "\xC2\xA3", "'", "(", "[", "-", "+", "."})
    {
        if (StartsWith(cell, sign))
        {
            cell = Trim(cell.substr(sign.size()));
        }
    }
    return !cell.empty() && (cell.front() < '0' || cell.front() > '9');
}

std::vector<CsvColumn>
ClassifyColumns(const CsvRecord& header,
                const std::vector<CsvRecord>& rows,
                const std::string& file)
{
    const bool named = !header.cells.empty();
    const CsvRecord& first = named ? header : rows.front();
    std::vector<CsvColumn> columns;
    std::set<std::string> seen;
    for (size_t i = 0; i < first.cells.size(); ++i)
    {
        CsvColumn column{named ? header.cells[i] : "", ColumnRole::DIMENSION};
        const auto fail = [&](const std::string& cause) {
            FailAtLine(file, first.line, "column " + std::to_string(i + 1) + ": " + cause);
        };
        const auto isFilled = [i](const CsvRecord& row) {
            return i < row.cells.size() && !row.cells[i].empty();
        };
        column.role = FindRole(column.name);
        if (named && column.name.empty())
        {
            if (i > 0 && std::any_of(rows.begin(), rows.end(), isFilled))
            {
                fail("it has values but no name");
            }
            column.role = ColumnRole::IGNORED;
        }
        else if (named &&
                 !seen.insert(column.role == ColumnRole::WEIGHT ? "weight" : Lower(column.name))
                      .second)
        {
            fail("the name " + Quote(column.name) + " is repeated");
        }
        if (column.role == ColumnRole::DIMENSION && HoldsWords(rows, i))
        {
            column.role = ColumnRole::IGNORED;
        }
        columns.push_back(column);
    }
    KeepOneId(columns);
    const size_t dimensions =
        std::count_if(columns.begin(), columns.end(), [](const CsvColumn& column) {
            return column.role == ColumnRole::DIMENSION;
        });
    if (dimensions == 0)
    {
        FailAtLine(file, rows.front().line, "no column of numbers is left to be a dimension");
    }
    if (dimensions > MAX_DIMENSIONS)
    {
        FailAtLine(file,
                   first.line,
                   CountOf(dimensions, "dimension") + "; the limit is " +
                       std::to_string(MAX_DIMENSIONS));
    }
    return columns;
}

} // namespace ns3::contentbroadcast
