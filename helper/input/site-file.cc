// SPDX-License-Identifier: GPL-2.0-only

#include "site-file.h"

#include "../../model/text/plain-text.h"
#include "csv-layout.h"
#include "map-projection.h"
#include "point-table.h"
#include "text-file.h"

#include "ns3/content-error.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

SiteFile
ReadSiteFile(const std::string& path, bool areDegrees, bool wantsAzimuths)
{
    const std::string text = ReadTextFile(path);
    const CsvLayout layout = DetectLayout(text, path, true);
    const auto find = [&](std::initializer_list<std::string_view> names) {
        std::vector<size_t> found;
        for (size_t i = 0; i < layout.columns.size(); ++i)
        {
            std::string name = Lower(layout.columns[i].name);
            name.erase(std::remove_if(name.begin(),
                                      name.end(),
                                      [](char c) {
                                          return std::string_view(" _-.()[]").find(c) !=
                                                 std::string_view::npos;
                                      }),
                       name.end());
            if (IsOneOf(name, names) && (layout.columns[i].role == ColumnRole::DIMENSION ||
                                         !layout.columns[i].name.empty()))
            {
                found.push_back(i);
            }
        }
        return found;
    };
    const auto longitudes = find({"longitude", "lon", "long", "lng"});
    const auto latitudes = find({"latitude", "lat"});
    const bool isNamedInDegrees = !longitudes.empty() && !latitudes.empty();
    auto xs = isNamedInDegrees ? longitudes : find({"x"});
    auto ys = isNamedInDegrees ? latitudes : find({"y"});
    if (const auto unnamed = find({""}); unnamed.size() == 2 && xs.empty())
    {
        xs = {unnamed[0]};
        ys = {unnamed[1]};
    }
    if (xs.size() != 1 || ys.size() != 1)
    {
        FailAtLine(path,
                   layout.line,
                   "stations need one column named x and one named y, or latitude and longitude");
    }

    const PointSet points =
        ParsePointTable(
            text,
            path,
            {std::to_string(xs[0] + 1) + "," + std::to_string(ys[0] + 1), "none", "none"},
            "correct it, or remove the row")
            .points;
    const auto azimuths = wantsAzimuths ? find({"azimuth", "azimut", "azimuthdeg", "az", "bearing"})
                                        : std::vector<size_t>();
    const auto heights =
        find({"height", "heightm", "antennaheight", "antennaheightm", "antheight", "agl"});
    const auto powers = find({"power", "powerdbm", "txpower", "txpowerdbm"});
    SiteFile sites{{}, isNamedInDegrees || areDegrees, !azimuths.empty(), ""};
    CsvRecordReader reader(text, layout.delimiter, path);
    CsvRecord row;
    const auto read = [&](const std::vector<size_t>& columns,
                          double least,
                          double most,
                          const std::string& unit) {
        const std::string cell =
            !columns.empty() && columns[0] < row.cells.size() ? row.cells[columns[0]] : "";
        const std::optional<double> value = IsMissing(cell) ? std::nullopt : ParseCell(cell);
        if (value ? !(*value >= least && *value <= most)
                  : !IsMissing(cell) && Lower(cell) != "omni")
        {
            FailAtLine(path,
                       row.line,
                       "column " + NameColumn(layout.columns, columns[0]) + ": " + Quote(cell) +
                           " is not from " + FormatNumber(least) + " to " + FormatNumber(most) +
                           " " + unit + "; correct or empty the cell, or rename the column");
        }
        return value;
    };
    const size_t x = xs[0] < ys[0] ? 0 : 1;
    for (size_t record = 0; reader.Next(row); ++record)
    {
        if (record < layout.firstRow)
        {
            continue;
        }
        const double* point = points[sites.rows.size()];
        const Vector site(point[x], point[1 - x], read(heights, 0, 1e5, "m").value_or(0));
        if (sites.isInDegrees ? !MapProjection::IsValid(site) : site.GetLength() > 1e9)
        {
            FailAtLine(path,
                       row.line,
                       "station " + std::to_string(sites.rows.size() + 1) +
                           (sites.isInDegrees ? " is at no latitude from -90 to 90, or no "
                                                "longitude; are the two swapped?"
                                              : " is more than 1e9 m away"));
        }
        sites.rows.push_back(
            {row.line, site, read(azimuths, -360, 360, "degrees"), read(powers, -30, 80, "dBm")});
    }
    std::string lists[2];
    for (size_t i = 0; i < layout.columns.size(); ++i)
    {
        const auto isFirst = [i](const std::vector<size_t>& found) {
            return !found.empty() && found[0] == i;
        };
        std::string& list = lists[isFirst(xs) || isFirst(ys) || isFirst(azimuths) ||
                                          isFirst(heights) || isFirst(powers)
                                      ? 0
                                      : 1];
        list += (list.empty() ? "" : ", ") + NameColumn(layout.columns, i);
    }
    sites.remarks = "; used " + lists[0] + (lists[1].empty() ? "" : "; not used " + lists[1]);
    return sites;
}

} // namespace ns3::contentbroadcast
