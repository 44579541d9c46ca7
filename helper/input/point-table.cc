// SPDX-License-Identifier: GPL-2.0-only

#include "point-table.h"

#include "../../model/text/plain-text.h"
#include "csv-layout.h"
#include "text-file.h"

#include "ns3/content-limits.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace ns3::contentbroadcast
{

namespace
{

bool
IsSummaryLabel(std::string_view cell)
{
    constexpr std::string_view LABELS[] =
        {"total", "totals", "grand total", "sum", "mean", "average"};
    cell = cell.substr(0, std::min<size_t>(cell.find(':'), 12));
    return std::find(std::begin(LABELS), std::end(LABELS), Lower(cell)) != std::end(LABELS);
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

class TableBuilder
{
  public:
    TableBuilder(const CsvLayout& layout, const std::string& file)
        : m_layout(layout),
          m_file(file)
    {
        for (size_t i = 0; i < layout.columns.size(); ++i)
        {
            const auto& [name, role] = layout.columns[i];
            if (role == ColumnRole::DIMENSION && !name.empty())
            {
                m_table.dimensionNames.push_back(name);
            }
            else if (role == ColumnRole::WEIGHT)
            {
                m_table.weightColumn = name;
            }
            else if (role == ColumnRole::ID)
            {
                m_idColumn = i;
            }
            else if (role == ColumnRole::IGNORED)
            {
                m_table.remarks += "; column " +
                                   (name.empty() ? std::to_string(i + 1) : Quote(name)) +
                                   " not used";
            }
        }
    }

    void AddRow(CsvRecord& row)
    {
        const size_t width = m_layout.columns.size();
        if (row.width < width || row.cells.size() > width)
        {
            Fail({row.line, std::min(row.width, width)},
                 "the row has " + CountOf(row.width, "column") + " where the table has " +
                     std::to_string(width));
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
            case ColumnRole::ID:
                AddId(row.cells[i], place);
                break;
            case ColumnRole::IGNORED:
                break;
            }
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
                     "the row holds the sum or mean of those above it; remove it");
            }
        }
        std::unordered_set<std::string_view> seen(m_table.ids.size());
        for (size_t i = 0; i < m_table.ids.size(); ++i)
        {
            if (const std::string& id = m_table.ids[i]; !seen.insert(id).second)
            {
                const size_t first =
                    std::find(m_table.ids.begin(), m_table.ids.end(), id) - m_table.ids.begin();
                Fail({m_idLines[i], m_idColumn},
                     "the id " + Quote(id) + " is already on line " +
                         std::to_string(m_idLines[first]));
            }
        }
        return std::move(m_table);
    }

  private:
    struct Place
    {
        size_t line;
        size_t column;
    };

    [[noreturn]] void Fail(Place place, const std::string& cause) const
    {
        const std::string name =
            place.column < m_layout.columns.size() ? m_layout.columns[place.column].name : "";
        FailAtLine(m_file,
                   place.line,
                   "column " + std::to_string(place.column + 1) +
                       (name.empty() ? "" : " (" + Quote(name) + ")") + ": " + cause);
    }

    double ReadNumber(const std::string& cell, Place place)
    {
        if (cell.empty())
        {
            Fail(place, "the cell is empty");
        }
        const auto value = ParseCell(cell);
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
ParsePointTable(std::string_view text, const std::string& file)
{
    const CsvLayout layout = DetectLayout(text, file);
    TableBuilder builder(layout, file);
    CsvRecordReader reader(text, layout.delimiter, file);
    CsvRecord record;
    for (size_t index = 0; reader.Next(record); ++index)
    {
        if (index >= layout.firstRow)
        {
            builder.AddRow(record);
        }
    }
    PointTable table = builder.Finish();
    if (layout.titles > 0)
    {
        table.remarks += "; " + CountOf(layout.titles, "title line") + " skipped";
    }
    if (reader.GetCommentCount() > 0)
    {
        table.remarks += "; " + CountOf(reader.GetCommentCount(), "comment line");
    }
    table.doubt = layout.doubt;
    return table;
}

} // namespace ns3::contentbroadcast
