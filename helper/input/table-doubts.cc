// SPDX-License-Identifier: GPL-2.0-only

#include "table-doubts.h"

#include "../../model/text/plain-text.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

/// The statistics of one dimension, by which an id or a time is told from an interest.
struct ColumnStatistics
{
    double variance{0}; //!< Not divided by the number of rows, as only ratios are used
    double minimum{INFINITY};
    double maximum{-INFINITY};
    bool isWhole{true};
    bool counts{true}; //!< Up by one from row to row
};

/// Takes one pass, by Welford's method, which stays accurate for large values such as Unix times.
std::vector<ColumnStatistics>
ComputeStatistics(const PointSet& points)
{
    std::vector<ColumnStatistics> columns(points.GetDimensions());
    std::vector<double> means(columns.size());
    for (size_t i = 0; i < points.GetN(); ++i)
    {
        for (size_t d = 0; d < columns.size(); ++d)
        {
            const double value = points[i][d];
            const double step = value - means[d];
            ColumnStatistics& statistics = columns[d];
            means[d] += step / static_cast<double>(i + 1);
            statistics = {statistics.variance + step * (value - means[d]),
                          std::min(statistics.minimum, value),
                          std::max(statistics.maximum, value),
                          statistics.isWhole && value == std::floor(value),
                          statistics.counts && (i == 0 || value == points[i - 1][d] + 1)};
        }
    }
    return columns;
}

/// A user, an item, a rating and perhaps a time: users repeat, and pairs do not.
bool
LooksLikeRatings(const PointSet& points, const std::vector<ColumnStatistics>& columns)
{
    if (columns.size() < 3 || columns.size() > 4 || !columns[0].isWhole || !columns[1].isWhole ||
        columns[2].minimum < 0 || columns[2].maximum > 10 ||
        (columns.size() == 4 ? columns[3].minimum < 1e8 : columns[1].maximum <= 10))
    {
        return false;
    }
    std::set<double> users;
    std::set<std::pair<double, double>> pairs;
    const size_t rows = std::min<size_t>(points.GetN(), 10'000);
    for (size_t i = 0; i < rows; ++i)
    {
        users.insert(points[i][0]);
        pairs.emplace(points[i][0], points[i][1]);
    }
    return users.size() < rows && pairs.size() == rows;
}

} // namespace

std::vector<std::string>
ListDoubtfulDimensions(const PointTable& table, const std::string& file)
{
    const std::vector<ColumnStatistics> statistics = ComputeStatistics(table.points);
    if (LooksLikeRatings(table.points, statistics))
    {
        return {file + ": " + RATINGS_ADVICE};
    }
    // From the widest down, so that two wide columns cannot hide each other.
    std::vector<std::pair<ColumnStatistics, size_t>> columns;
    for (size_t i = 0; i < table.columns.size(); ++i)
    {
        if (table.columns[i].role == ColumnRole::DIMENSION)
        {
            columns.emplace_back(statistics[columns.size()], i);
        }
    }
    std::stable_sort(columns.begin(), columns.end(), [](const auto& a, const auto& b) {
        return a.first.variance > b.first.variance;
    });
    std::vector<double> narrower(columns.size() + 1);
    for (size_t d = columns.size(); d-- > 0;)
    {
        narrower[d] = narrower[d + 1] + columns[d].first.variance;
    }
    size_t wide = 0;
    for (size_t d = 0; d < std::min<size_t>(3, columns.size() / 2); ++d)
    {
        if (narrower[d + 1] > 0 && columns[d].first.variance > 50 * narrower[d + 1])
        {
            wide = d + 1;
        }
    }

    std::vector<std::string> doubts;
    for (size_t d = 0; d < columns.size() && columns.size() > 1 && table.points.GetN() > 2; ++d)
    {
        const auto& [own, index] = columns[d];
        if (d < wide || (own.counts && table.points.GetN() > 4))
        {
            doubts.push_back(file + ": column " + NameColumn(table.columns, index) +
                             (own.counts
                                  ? " counts the rows like an id"
                                  : " varies so much that it swamps the others in every distance") +
                             "; if it is no interest, leave it out with " +
                             FormatLeavingOut(table.columns, index));
        }
    }
    return doubts;
}

} // namespace ns3::contentbroadcast
