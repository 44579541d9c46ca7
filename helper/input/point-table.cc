// SPDX-License-Identifier: GPL-2.0-only

#include "point-table.h"

#include "../../model/text/plain-text.h"
#include "csv-layout.h"
#include "table-doubts.h"
#include "text-file.h"

#include "ns3/content-limits.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

bool
IsSummaryLabel(std::string_view cell)
{
    return IsOneOf(Lower(cell.substr(0, std::min<size_t>(cell.find(':'), 12))),
                   {"total", "totals", "grand total", "sum", "mean", "average"});
}

/// Whether the last point is the sum or the mean of the others, as a spreadsheet might round it.
bool
EndsInSumOrMean(const PointSet& points)
{
    const size_t last = points.GetN() - 1;
    bool matches = last > 1;
    for (size_t d = 0; d < points.GetDimensions() && matches; ++d)
    {
        double sum = 0;
        for (size_t i = 0; i < last; ++i)
        {
            sum += points[i][d];
        }
        const auto isNear = [value = points[last][d]](double exact) {
            return std::abs(value - exact) <= 0.05 * std::max(1.0, std::abs(exact));
        };
        matches = isNear(sum) || isNear(sum / last);
    }
    return matches;
}

/// Turns records into a PointTable, by the roles of their columns. Call AddRow() for each row and
/// then Finish(), which makes the checks that need the whole table, such as that for repeated ids.
class TableBuilder
{
  public:
    TableBuilder(const CsvLayout& layout, const std::string& file, const std::string& remedy)
        : m_layout(layout),
          m_file(file),
          m_remedy(remedy)
    {
        constexpr size_t MAX_NAMED = 20;
        size_t unused = 0;
        for (size_t i = 0; i < layout.columns.size(); ++i)
        {
            const auto& [name, role] = layout.columns[i];
            if (role == ColumnRole::DIMENSION && !name.empty())
            {
                m_table.dimensionNames.push_back(name);
            }
            else if (role == ColumnRole::WEIGHT)
            {
                m_table.weightColumn = name.empty() ? std::to_string(i + 1) : name;
            }
            else if (role == ColumnRole::ID)
            {
                m_idColumn = i;
            }
            else if (role == ColumnRole::IGNORED || role == ColumnRole::UNREADABLE)
            {
                ++unused;
                if (unused <= MAX_NAMED)
                {
                    m_table.remarks += "; column " + NameColumn(layout.columns, i) + " not used";
                }
            }
        }
        if (unused > MAX_NAMED)
        {
            m_table.remarks += "; nor " + std::to_string(unused - MAX_NAMED) + " more";
        }
        if (m_table.dimensionNames.size() !=
            static_cast<size_t>(std::count_if(
                layout.columns.begin(),
                layout.columns.end(),
                [](const CsvColumn& column) { return column.role == ColumnRole::DIMENSION; })))
        {
            m_table.dimensionNames.clear();
        }
    }

    /// @param row is swapped with the previous row to save a copy, so its contents are lost
    void AddRow(CsvRecord& row)
    {
        const size_t width = m_layout.columns.size();
        if (row.width < width || row.cells.size() > width)
        {
            Fail({row.line, std::min(row.width, width)},
                 "the row has " + CountOf(row.width, "column") + " where the table has " +
                     std::to_string(width) + "; correct or remove it",
                 true);
        }
        if (m_table.points.GetN() == MAX_USERS)
        {
            FailAtLine(m_file,
                       row.line,
                       "more rows than the limit of " + std::to_string(MAX_USERS));
        }
        row.cells.resize(width);
        m_point.clear();
        for (size_t i = 0; i < width; ++i)
        {
            const Place place{row.line, i};
            switch (m_layout.columns[i].role)
            {
            case ColumnRole::DIMENSION:
                m_point.push_back(ReadNumber(row.cells[i], place));
                break;
            case ColumnRole::WEIGHT:
                AddWeight(row.cells[i], place);
                break;
            case ColumnRole::SIZE:
                m_table.sizes.push_back(
                    ReadCount(row.cells[i], place, "a size in bytes", 1, MAX_CONTENT_BYTES));
                break;
            case ColumnRole::CQI:
                m_table.cqis.push_back(ReadCount(row.cells[i], place, "a CQI", 0, MAX_CQI));
                break;
            case ColumnRole::APPEARS:
                m_table.appears.push_back(ReadNumber(row.cells[i], place));
                break;
            case ColumnRole::EXPIRES:
                m_table.expires.push_back(row.cells[i].empty() ||
                                                  ParseValue(row.cells[i]) == INFINITY
                                              ? INFINITY
                                              : ReadNumber(row.cells[i], place));
                break;
            case ColumnRole::ID:
                AddId(row.cells[i], place);
                break;
            case ColumnRole::UNREADABLE:
                CheckUnreadable(row.cells[i], place);
                break;
            case ColumnRole::IGNORED:
                break;
            }
        }
        if (!m_table.expires.empty() &&
            m_table.expires.back() < (m_table.appears.empty() ? 0 : m_table.appears.back()))
        {
            FailAtLine(m_file,
                       row.line,
                       "the item expires before it appears; both are seconds of the simulation");
        }
        m_table.points.Add(m_point);
        std::swap(m_lastRow, row);
    }

    PointTable Finish()
    {
        if (m_firstComma && !m_commaIsDecimal && m_layout.delimiter != ';')
        {
            Fail(*m_firstComma,
                 "the comma could mark decimals or thousands; write the numbers with a decimal "
                 "point");
        }
        for (size_t i = m_lastRow.cells.size(); i-- > 0;)
        {
            if (m_layout.columns[i].role != ColumnRole::DIMENSION &&
                IsSummaryLabel(m_lastRow.cells[i]) && EndsInSumOrMean(m_table.points))
            {
                Fail({m_lastRow.line, i},
                     "the row holds the sum or mean of those above it; remove it",
                     true);
            }
        }
        std::unordered_set<std::string_view> seen(m_table.ids.size());
        for (size_t i = 0; i < m_table.ids.size(); ++i)
        {
            if (const std::string& id = m_table.ids[i]; !seen.insert(id).second)
            {
                const size_t first =
                    std::find(m_table.ids.begin(), m_table.ids.end(), id) - m_table.ids.begin();
                if (m_layout.isEmbedding && m_layout.firstRow == 0)
                {
                    m_table.ids.clear(); // They are labels, then
                    m_table.remarks += "; column 1 not used";
                    break;
                }
                Fail({m_idLines[i], m_idColumn},
                     "the id " + Quote(id) + " is already on line " +
                         std::to_string(m_idLines[first]) +
                         (HasSecondId() ? std::string(". ") + RATINGS_ADVICE : ""));
            }
        }
        return std::move(m_table);
    }

  private:
    /// The cell that a message points to. Lines count from 1, and columns from 0.
    struct Place
    {
        size_t line;
        size_t column;
    };

    /// @param isOfRow whether the whole row is at fault, so that advice on the column would mislead
    [[noreturn]] void Fail(Place place, const std::string& cause, bool isOfRow = false) const
    {
        const std::string name =
            place.column < m_layout.columns.size() ? m_layout.columns[place.column].name : "";
        std::string message = "column " + std::to_string(place.column + 1);
        if (!name.empty())
        {
            message += " (" + Quote(name) + ")";
        }
        message += ": " + cause;
        if (!isOfRow)
        {
            message += "; " + (m_remedy.empty() ? SuggestRemedy(place.column) : m_remedy);
        }
        FailAtLine(m_file, place.line, message);
    }

    std::string SuggestRemedy(size_t column) const
    {
        switch (m_layout.columns[column].role)
        {
        case ColumnRole::ID:
            return "or name another column, or none, with --idColumn";
        case ColumnRole::WEIGHT:
            return "correct it, or name another column, or none, with --weightColumn";
        case ColumnRole::SIZE:
        case ColumnRole::CQI:
            return "correct it, or remove the row";
        case ColumnRole::APPEARS:
        case ColumnRole::EXPIRES:
            return std::string("correct it, or remove the row. ") + DATES_ADVICE;
        default:
            return "correct it, remove the row, or leave the column out with " +
                   FormatLeavingOut(m_layout.columns, column);
        }
    }

    bool HasSecondId() const
    {
        return std::count_if(m_layout.columns.begin(),
                             m_layout.columns.end(),
                             [](const CsvColumn& column) {
                                 return FindRole(column.name) == ColumnRole::ID ||
                                        Lower(column.name) == "rating";
                             }) > 1;
    }

    void CheckUnreadable(const std::string& cell, Place place)
    {
        if (ParseValue(cell))
        {
            Fail(place, Quote(cell) + " is a number, and the first rows have none here");
        }
        if (m_table.points.GetN() == 0)
        {
            m_table.doubts.push_back(
                m_file + ": column " + NameColumn(m_layout.columns, place.column) +
                " is not used, as it holds " + Quote(cell) + " and no plain number");
        }
    }

    /// Also notes the decimal marks, because "1,234" can only be judged by the file's other
    /// numbers.
    double ReadNumber(const std::string& cell, Place place)
    {
        if (cell.empty())
        {
            Fail(place, "the cell is empty");
        }
        const auto value = ParseValue(cell);
        if (!value || !std::isfinite(*value))
        {
            Fail(place, Quote(cell) + " is not a finite number");
        }
        if (const size_t comma = cell.find(','); comma != std::string::npos)
        {
            m_firstComma = m_firstComma.value_or(place);
            m_commaIsDecimal |=
                cell.size() - comma != 4 || std::abs(*value) < 1 || std::abs(*value) >= 1000;
        }
        else
        {
            m_sawPoint |= cell.find('.') != std::string::npos;
        }
        if (m_firstComma && m_sawPoint)
        {
            Fail(place,
                 Quote(cell) + ": the file has numbers with a comma and numbers with a point; use "
                               "one decimal mark, and none for thousands");
        }
        return *value;
    }

    uint32_t ReadCount(const std::string& cell,
                       Place place,
                       const std::string& what,
                       uint32_t least,
                       uint32_t most)
    {
        const double value = ReadNumber(cell, place);
        if (value < least || value > most || value != std::floor(value))
        {
            Fail(place,
                 Quote(cell) + " is not " + what + ", a whole number from " +
                     std::to_string(least) + " to " + std::to_string(most));
        }
        return static_cast<uint32_t>(value);
    }

    void AddWeight(const std::string& cell, Place place)
    {
        const double weight = ReadNumber(cell, place);
        if (weight < 0 || weight > MAX_MAGNITUDE)
        {
            Fail(place,
                 "the weight " + Quote(cell) + (weight < 0 ? " is negative" : " is above 1e100"));
        }
        m_table.weights.push_back(std::abs(weight));
    }

    void AddId(const std::string& cell, Place place)
    {
        if (cell.empty() || cell.size() > MAX_ITEM_ID_BYTES)
        {
            Fail(place, cell.empty() ? "the id is empty" : "the id is longer than 255 bytes");
        }
        m_table.ids.push_back(cell);
        m_idLines.push_back(static_cast<uint32_t>(place.line));
    }

    const CsvLayout& m_layout;
    const std::string& m_file;
    const std::string& m_remedy;
    PointTable m_table;
    Point m_point;
    size_t m_idColumn{0};
    std::vector<uint32_t> m_idLines;
    CsvRecord m_lastRow;
    std::optional<Place> m_firstComma;
    bool m_commaIsDecimal{false}; //!< Some comma stands where a thousands mark could not
    bool m_sawPoint{false};
};

} // namespace

PointTable
ParsePointTable(std::string_view text,
                const std::string& file,
                const TableOptions& options,
                const std::string& remedy)
{
    CsvLayout layout = DetectLayout(text, file, !options.columns.empty());
    ApplyOptions(layout.columns, options, file, layout.line);
    TableBuilder builder(layout, file, remedy);
    CsvRecordReader reader(layout.isEmbedding ? "" : text, layout.delimiter, file);
    CsvRecord record;
    std::string shape;
    const auto readNext = [&] {
        while (layout.isEmbedding && !text.empty())
        {
            const std::string_view line = text.substr(0, text.find('\n'));
            text.remove_prefix(std::min(line.size() + 1, text.size()));
            ++record.line;
            if (const size_t end = line.find_last_not_of(" \t"); end != std::string_view::npos)
            {
                SplitEmbedding(line.substr(0, end + 1), layout.columns.size() - 1, record);
                return true;
            }
        }
        return reader.Next(record);
    };
    for (size_t index = 0; readNext(); ++index)
    {
        if (index >= layout.firstRow)
        {
            builder.AddRow(record);
        }
        else if (layout.isEmbedding)
        {
            shape = record.cells.front();
        }
    }

    PointTable table = builder.Finish();
    table.columns = layout.columns;
    if (!shape.empty() && ParseWholeNumber(shape) != table.points.GetN())
    {
        table.doubts.push_back(file + ": its first line promises " + shape + " rows, and it has " +
                               std::to_string(table.points.GetN()));
    }
    if (layout.titles > 0)
    {
        table.remarks += "; " + CountOf(layout.titles, "title line") + " skipped";
    }
    if (reader.GetCommentCount() > 0)
    {
        table.remarks += "; " + CountOf(reader.GetCommentCount(), "comment line");
    }
    if (!layout.doubt.empty())
    {
        table.doubts.push_back(layout.doubt);
    }
    return table;
}

} // namespace ns3::contentbroadcast
