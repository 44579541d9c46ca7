// SPDX-License-Identifier: GPL-2.0-only

#include "site-file.h"

#include "../../model/text/plain-text.h"
#include "../support/warnings.h"
#include "csv-layout.h"
#include "map-projection.h"
#include "point-table.h"
#include "text-file.h"

#include "ns3/content-error.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

/// A unit that the name of a column of powers may end in.
struct PowerUnit
{
    std::string_view suffix;
    const char* name;
    double least;
    double most;
    double offsetDb; //!< From decibels of the unit to dBm
    bool isLinear;

    double ToDbm(double value) const
    {
        return (isLinear ? 10 * std::log10(value) : value) + offsetDb;
    }
};

constexpr PowerUnit POWER_UNITS[] = {{"", "dBm", -30, 80, 0, false},
                                     {"dbm", "dBm", -30, 80, 0, false},
                                     {"dbw", "dBW", -60, 50, 30, false},
                                     {"mw", "mW", 1e-3, 1e8, 0, true},
                                     {"w", "W", 1e-6, 1e5, 30, true},
                                     {"watt", "W", 1e-6, 1e5, 30, true},
                                     {"watts", "W", 1e-6, 1e5, 30, true},
                                     {"kw", "kW", 1e-9, 100, 60, true}};

/// @return the name in small letters, without its punctuation
std::string
SimplifyName(const std::string& name)
{
    std::string simple = Lower(name);
    const auto isMark = [](char c) {
        return std::string_view(" _-.()[]").find(c) != std::string_view::npos;
    };
    simple.erase(std::remove_if(simple.begin(), simple.end(), isMark), simple.end());
    return simple;
}

/// @return the column of powers, if there is one, and its unit; of several, one in dBm
std::pair<std::vector<size_t>, PowerUnit>
FindPowers(const CsvLayout& layout, const std::string& path)
{
    for (const PowerUnit& unit : POWER_UNITS)
    {
        for (size_t i = 0; i < layout.columns.size(); ++i)
        {
            const std::string name = SimplifyName(layout.columns[i].name);
            const std::string suffix(unit.suffix);
            if (name == "power" + suffix || name == "txpower" + suffix)
            {
                return {{i}, unit};
            }
        }
    }
    for (size_t i = 0; i < layout.columns.size(); ++i)
    {
        const std::string name = SimplifyName(layout.columns[i].name);
        if (name.find("eirp") != std::string::npos || StartsWith(name, "erp") ||
            StartsWith(name, "powererp"))
        {
            FailAtLine(
                path,
                layout.line,
                "column " + NameColumn(layout.columns, i) +
                    " includes the antenna's gain, which the radio adds itself. Take the "
                    "gain off and call it power_dbm; or give it another name to leave it out");
        }
    }
    return {{}, POWER_UNITS[0]};
}

std::string
DescribePowers(const std::vector<SiteRow>& rows)
{
    std::vector<double> powersDbm;
    for (const SiteRow& row : rows)
    {
        if (row.powerDbm)
        {
            powersDbm.push_back(*row.powerDbm);
        }
    }
    if (powersDbm.empty())
    {
        return "";
    }
    const auto [least, most] = std::minmax_element(powersDbm.begin(), powersDbm.end());
    return "; power from " + FormatFixed(*least, 1) + " to " + FormatFixed(*most, 1) +
           " dBm before the antenna";
}

} // namespace

SiteFile
ReadSiteFile(const std::string& path,
             bool areDegrees,
             bool wantsAzimuths,
             const std::string& sendTogether)
{
    const std::string text = ReadTextFile(path);
    const CsvLayout layout = DetectLayout(text, path, true);
    const auto find = [&](std::initializer_list<std::string_view> names) {
        std::vector<size_t> found;
        for (size_t i = 0; i < layout.columns.size(); ++i)
        {
            if (IsOneOf(SimplifyName(layout.columns[i].name), names) &&
                (layout.columns[i].role == ColumnRole::DIMENSION ||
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
    if (xs.empty() && ys.empty())
    {
        xs = find({"easting", "eastings", "eastingm"});
        ys = find({"northing", "northings", "northingm"});
        if (areDegrees && !xs.empty())
        {
            throw ContentError(path +
                               " has eastings and northings, which are metres, and "
                               "--coordinates is degrees; give stations and movements in one");
        }
    }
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
    const auto azimuths = wantsAzimuths ? find({"azimuth",
                                                "azimut",
                                                "azimuthdeg",
                                                "az",
                                                "bearing",
                                                "orientation",
                                                "orientationdeg"})
                                        : std::vector<size_t>();
    const auto heights =
        find({"height", "heightm", "antennaheight", "antennaheightm", "antheight", "agl"});
    const auto [powers, powerUnit] = FindPowers(layout, path);
    std::vector<size_t> areas;
    const std::optional<size_t> column = FindColumn(layout.columns, sendTogether);
    if (sendTogether == "site" && column)
    {
        Warn(path +
             ": --sendTogether=site joins the stations at one place, and does not read the "
             "column of that name; for that, give --sendTogether=" +
             std::to_string(*column + 1));
    }
    else if (!IsOneOf(sendTogether, {"none", "site", "all"}))
    {
        if (!column)
        {
            throw ContentError(path + " has no column " + Quote(sendTogether) +
                               "; --sendTogether takes one, or none, site or all");
        }
        areas = {*column};
    }
    SiteFile sites{{}, isNamedInDegrees || areDegrees, !azimuths.empty(), ""};
    CsvRecordReader reader(text, layout.delimiter, path);
    CsvRecord row;
    const auto getCell = [&](const std::vector<size_t>& columns) {
        return !columns.empty() && columns[0] < row.cells.size() ? row.cells[columns[0]] : "";
    };
    const auto read = [&](const std::vector<size_t>& columns,
                          double least,
                          double most,
                          const std::string& unit) {
        const std::string cell = getCell(columns);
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
                           (sites.isInDegrees
                                ? " is at no latitude from -90 to 90, or no "
                                  "longitude; are the two swapped, or are they metres?"
                                : " is more than 1e9 m away"));
        }
        const auto power = read(powers, powerUnit.least, powerUnit.most, powerUnit.name);
        sites.rows.push_back({row.line,
                              site,
                              read(azimuths, -360, 360, "degrees"),
                              power ? std::optional(powerUnit.ToDbm(*power)) : std::nullopt,
                              IsMissing(getCell(areas)) ? "" : getCell(areas)});
    }
    std::string lists[2];
    for (size_t i = 0; i < layout.columns.size(); ++i)
    {
        const auto isFirst = [i](const std::vector<size_t>& found) {
            return !found.empty() && found[0] == i;
        };
        std::string& list = lists[isFirst(xs) || isFirst(ys) || isFirst(azimuths) ||
                                          isFirst(heights) || isFirst(powers) || isFirst(areas)
                                      ? 0
                                      : 1];
        list += (list.empty() ? "" : ", ") + NameColumn(layout.columns, i);
    }
    sites.remarks = "; used " + lists[0] + (lists[1].empty() ? "" : "; not used " + lists[1]) +
                    DescribePowers(sites.rows);
    return sites;
}

} // namespace ns3::contentbroadcast
