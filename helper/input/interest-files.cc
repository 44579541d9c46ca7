// SPDX-License-Identifier: GPL-2.0-only

#include "interest-files.h"

#include "../../model/text/plain-text.h"
#include "../support/warnings.h"
#include "csv-layout.h"
#include "point-table.h"
#include "table-doubts.h"
#include "text-file.h"

#include "ns3/content-error.h"

#include <algorithm>
#include <iostream>
#include <map>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

PointTable
ReadTable(const std::string& path, const TableOptions& options)
{
    PointTable table = ParsePointTable(ReadTextFile(path), path, options);
    const bool areChosen = !options.columns.empty() && options.columns.front() != '-';
    for (const auto& doubts :
         {table.doubts,
          areChosen ? std::vector<std::string>() : ListDoubtfulDimensions(table, path)})
    {
        std::for_each(doubts.begin(), doubts.end(), Warn);
    }
    return table;
}

std::string
DescribeDimensions(const PointTable& table)
{
    const std::vector<std::string>& names = table.dimensionNames;
    std::string text = CountOf(table.points.GetDimensions(), "dimension");
    for (size_t i = 0; i < names.size(); ++i)
    {
        if (i < 4 || i + 1 == names.size())
        {
            text += (i == 0 ? " (" : ", ") + std::string(i > 4 ? "..., " : "") + Quote(names[i]);
        }
    }
    return text + (names.empty() ? " (no header)" : ")");
}

/// @return for each of the users' dimensions, the catalogue's column
std::vector<size_t>
MatchDimensions(const PointTable& table, const Population& users, const std::string& path)
{
    const bool byName = !table.dimensionNames.empty() && !users.dimensionNames.empty();
    std::map<std::string, size_t> columns;
    for (size_t i = 0; i < table.dimensionNames.size(); ++i)
    {
        columns[Lower(table.dimensionNames[i])] = i;
    }
    std::vector<size_t> order;
    for (size_t d = 0; d < users.interests.GetDimensions(); ++d)
    {
        if (byName && columns.count(Lower(users.dimensionNames[d])) == 0)
        {
            throw ContentError(path + ": the catalogue has no column for the users' dimension " +
                               Quote(users.dimensionNames[d]) +
                               "; name those that both files have with --columns");
        }
        order.push_back(byName ? columns[Lower(users.dimensionNames[d])] : d);
    }
    if (order.size() != table.points.GetDimensions())
    {
        throw ContentError(path + ": the catalogue has " + DescribeDimensions(table) +
                           " where the users have " + std::to_string(order.size()) +
                           "; choose them with --columns, or set --dimensions for made-up users");
    }
    return order;
}

} // namespace

Population
ReadInterestFile(const std::string& path)
{
    return ReadInterestFile(path, {});
}

Population
ReadInterestFile(const std::string& path, const TableOptions& options)
{
    TableOptions own = options;
    own.sizeColumn.clear();
    own.appearsColumn.clear();
    own.expiresColumn.clear();
    PointTable table = ReadTable(path, own);
    std::cerr << "read " << path << ": " << CountOf(table.points.GetN(), "user") << ", "
              << DescribeDimensions(table) << ", "
              << (table.weights.empty() ? "no weight column (all weights 1)"
                                        : "weight column " + Quote(table.weightColumn))
              << table.remarks << '\n';
    const auto id =
        std::find_if(table.columns.begin(), table.columns.end(), [](const CsvColumn& column) {
            return column.role == ColumnRole::ID;
        });
    table.weights.resize(table.points.GetN(), 1.0);
    return {std::move(table.points),
            std::move(table.weights),
            std::move(table.dimensionNames),
            {},
            id == table.columns.end() ? "" : id->name,
            std::move(table.cqis),
            std::move(table.ids)};
}

std::shared_ptr<const Catalog>
ReadCatalogFile(const std::string& path, const Population& users)
{
    return ReadCatalogFile(path, users, {});
}

std::shared_ptr<const Catalog>
ReadCatalogFile(const std::string& path, const Population& users, TableOptions options)
{
    if (!options.columns.empty() && !users.dimensionNames.empty())
    {
        const std::vector<CsvColumn> columns = DetectLayout(ReadTextFile(path), path, true).columns;
        std::string numbers;
        for (size_t i = 0; i < columns.size(); ++i)
        {
            const auto isSame = [&](const std::string& name) {
                return Lower(name) == Lower(columns[i].name);
            };
            numbers += std::any_of(users.dimensionNames.begin(), users.dimensionNames.end(), isSame)
                           ? "," + std::to_string(i + 1)
                           : "";
        }
        options.columns = numbers.empty() ? "" : numbers.substr(1);
    }
    options.weightColumn.clear();
    options.cqiColumn.clear();
    options.idMayBeAbsent =
        options.idMayBeAbsent || Lower(users.idColumn) == Lower(options.idColumn);
    const PointTable table = ReadTable(path, options);
    const std::vector<size_t> order = MatchDimensions(table, users, path);
    auto catalog = std::make_shared<Catalog>();
    catalog->sizes = table.sizes;
    catalog->appears = table.appears;
    catalog->expires = table.expires;
    Point point(order.size());
    for (size_t i = 0; i < table.points.GetN(); ++i)
    {
        std::transform(order.begin(), order.end(), point.begin(), [&](size_t column) {
            return table.points[i][column];
        });
        catalog->points.Add(point);
        catalog->ids.push_back(table.ids.empty() ? std::to_string(i) : table.ids[i]);
    }
    std::cerr << "read " << path << ": " << CountOf(table.points.GetN(), "item") << ", "
              << DescribeDimensions(table)
              << (table.weights.empty() ? "" : "; its weights not used") << table.remarks << '\n';
    return catalog;
}

} // namespace ns3::contentbroadcast
