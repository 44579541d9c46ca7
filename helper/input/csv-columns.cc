// SPDX-License-Identifier: GPL-2.0-only

#include "csv-columns.h"

#include "../../model/text/plain-text.h"
#include "text-file.h"

#include "ns3/content-error.h"
#include "ns3/content-limits.h"

#include <algorithm>
#include <cctype>
#include <set>
#include <tuple>

namespace ns3::contentbroadcast
{

namespace
{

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

/// Dates, bands and amounts with a unit.
bool
HoldsNoValue(const std::vector<CsvRecord>& rows, size_t column)
{
    return std::none_of(rows.begin(), rows.end(), [column](const CsvRecord& row) {
        return column < row.cells.size() && ParseValue(row.cells[column]);
    });
}

/// A name such as CUSTOMERID or COVID needs the support of the values.
bool
IsPlainId(const std::string& name, const std::vector<CsvRecord>& rows)
{
    std::set<std::string> seen;
    return name.size() > 2 && Lower(name.substr(name.size() - 2)) == "id" && rows.size() > 2 &&
           std::all_of(rows.begin(), rows.end(), [&](const CsvRecord& row) {
               return row.cells[0].find_first_not_of("0123456789") == std::string::npos &&
                      seen.insert(row.cells[0]).second;
           });
}

[[noreturn]] void
FailToFind(const std::vector<CsvColumn>& columns,
           const std::string& flag,
           std::string_view text,
           const std::string& file)
{
    std::string names;
    for (size_t i = 0;
         i < std::min<size_t>(columns.size(), 12) && !columns[1 % columns.size()].name.empty();
         ++i)
    {
        names += (i == 0 ? ", or a name: " : ", ") + Quote(columns[i].name);
    }
    throw ContentError(file + ": --" + flag + " names " + Quote(text) +
                       ", which is no column; give a number from 1 to " +
                       std::to_string(columns.size()) + names);
}

/// Applies --columns, a list of names, numbers and ranges, in which a leading '-' leaves out. Each
/// entry is first tried as a whole, since a column's name may itself contain a dash.
void
ChooseDimensions(std::vector<CsvColumn>& columns, const std::string& list, const std::string& file)
{
    std::vector<size_t> included;
    std::vector<size_t> excluded;
    for (size_t start = 0; start <= list.size();)
    {
        const size_t end = std::min(list.find(',', start), list.size());
        std::string_view entry = Trim(std::string_view(list).substr(start, end - start));
        start = end + 1;
        const bool leavesOut = !FindColumn(columns, entry) && StartsWith(entry, "-");
        entry.remove_prefix(leavesOut ? 1 : 0);
        const size_t dash = FindColumn(columns, entry) ? std::string_view::npos : entry.find('-');
        const auto first = FindColumn(columns, entry.substr(0, dash));
        const auto last =
            dash == std::string_view::npos ? first : FindColumn(columns, entry.substr(dash + 1));
        if (!first || !last || *last < *first)
        {
            FailToFind(columns, "columns", entry, file);
        }
        std::vector<size_t>& target = leavesOut ? excluded : included;
        for (size_t i = *first; i <= *last; ++i)
        {
            target.push_back(i);
        }
    }
    for (CsvColumn& column : columns)
    {
        const bool wasGuessed =
            column.role == ColumnRole::DIMENSION || column.role == ColumnRole::UNREADABLE;
        if (wasGuessed && !included.empty())
        {
            column.role = ColumnRole::IGNORED;
        }
    }
    for (size_t i : included)
    {
        columns[i].role = ColumnRole::DIMENSION;
    }
    for (size_t i : excluded)
    {
        columns[i].role = ColumnRole::IGNORED;
    }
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

std::optional<double>
ParseValue(std::string_view cell)
{
    if (const auto number = ParseCell(cell))
    {
        return number;
    }
    const std::string word = Lower(cell.substr(0, 6));
    if (word == "true" || word == "yes")
    {
        return 1.0;
    }
    if (word == "false" || word == "no")
    {
        return 0.0;
    }
    return std::nullopt;
}

std::string
NameColumn(const std::vector<CsvColumn>& columns, size_t index)
{
    return columns[index].name.empty() ? std::to_string(index + 1) : Quote(columns[index].name);
}

std::string
FormatLeavingOut(const std::vector<CsvColumn>& columns, size_t index)
{
    // Any other name would need quoting in a shell.
    const std::string& name = columns[index].name;
    const bool isPlain = !name.empty() && std::all_of(name.begin(), name.end(), [](char c) {
        return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_';
    });
    return "--columns=-" + (isPlain ? name : std::to_string(index + 1));
}

std::optional<size_t>
FindColumn(const std::vector<CsvColumn>& columns, std::string_view text)
{
    const auto found = std::find_if(columns.begin(), columns.end(), [&](const CsvColumn& column) {
        return !text.empty() && Lower(column.name) == Lower(text);
    });
    if (found != columns.end())
    {
        return found - columns.begin();
    }
    const auto number = ParseWholeNumber(text);
    if (number && *number >= 1 && *number <= columns.size())
    {
        return *number - 1;
    }
    return std::nullopt;
}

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
IsMissing(std::string_view cell)
{
    return IsOneOf(Lower(cell), {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "?"});
}

bool
IsWord(std::string_view cell)
{
    if (IsMissing(cell) || ParseValue(cell))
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
                const std::string& file,
                bool areChosen)
{
    const bool named = !header.cells.empty();
    const CsvRecord& first = named ? header : rows.front();
    std::vector<CsvColumn> columns;
    std::set<std::string> seen;
    for (size_t i = 0; i < first.cells.size(); ++i)
    {
        CsvColumn column{named ? header.cells[i] : "", ColumnRole::DIMENSION};
        const auto fail = [&](const std::string& cause) {
            if (!areChosen)
            {
                FailAtLine(file,
                           first.line,
                           "column " + std::to_string(i + 1) + ": " + cause +
                               "; give it a name of its own, or leave it out with --columns=-" +
                               std::to_string(i + 1));
            }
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
        else if (named)
        {
            // "weight" and "weights" count as the same name.
            const std::string key =
                column.role == ColumnRole::WEIGHT ? "weight" : Lower(column.name);
            const bool isNew = seen.insert(key).second;
            if (!isNew)
            {
                fail("the name " + Quote(column.name) + " is repeated");
            }
        }
        if (column.role == ColumnRole::DIMENSION && HoldsWords(rows, i))
        {
            column.role = ColumnRole::IGNORED;
        }
        else if (column.role == ColumnRole::DIMENSION && HoldsNoValue(rows, i))
        {
            column.role = ColumnRole::UNREADABLE;
        }
        else if (column.role == ColumnRole::DIMENSION && i == 0 && first.cells.size() > 1 &&
                 IsPlainId(column.name, rows))
        {
            column.role = ColumnRole::ID;
        }
        columns.push_back(column);
    }
    KeepOneId(columns);
    return columns;
}

void
ApplyOptions(std::vector<CsvColumn>& columns,
             const TableOptions& options,
             const std::string& file,
             size_t line)
{
    if (!options.columns.empty())
    {
        ChooseDimensions(columns, options.columns, file);
    }
    for (const auto& [flag, text, role] :
         {std::tuple("idColumn", options.idColumn, ColumnRole::ID),
          std::tuple("weightColumn", options.weightColumn, ColumnRole::WEIGHT),
          std::tuple("sizeColumn", options.sizeColumn, ColumnRole::SIZE),
          std::tuple("cqiColumn", options.cqiColumn, ColumnRole::CQI),
          std::tuple("appearsColumn", options.appearsColumn, ColumnRole::APPEARS),
          std::tuple("expiresColumn", options.expiresColumn, ColumnRole::EXPIRES)})
    {
        const auto chosen = FindColumn(columns, text);
        if (text.empty() ||
            (!chosen && text != "none" && role == ColumnRole::ID && options.idMayBeAbsent))
        {
            continue;
        }
        if (!chosen && text != "none")
        {
            FailToFind(columns, flag, text, file);
        }
        for (size_t i = 0; i < columns.size(); ++i)
        {
            if (i == chosen)
            {
                columns[i].role = role;
            }
            else if (columns[i].role == role)
            {
                columns[i].role = ColumnRole::IGNORED;
            }
        }
    }
    const size_t dimensions =
        std::count_if(columns.begin(), columns.end(), [](const CsvColumn& column) {
            return column.role == ColumnRole::DIMENSION;
        });
    if (dimensions == 0)
    {
        FailAtLine(file,
                   line,
                   "no column of numbers is left to be a dimension; name some with --columns, or "
                   "for tags and ratings see content-broadcast-study interests");
    }
    if (dimensions > MAX_DIMENSIONS)
    {
        FailAtLine(file,
                   line,
                   CountOf(dimensions, "dimension") + "; the limit is " +
                       std::to_string(MAX_DIMENSIONS) + ", so choose some with --columns");
    }
}

} // namespace ns3::contentbroadcast
