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
ReadSiteFile(const std::string& path, bool areDegrees)
{
    const std::string text = ReadTextFile(path);
    const CsvLayout layout = DetectLayout(text, path, true);
    const auto find = [&](std::initializer_list<std::string_view> names) {
        std::vector<size_t> found;
        for (size_t i = 0; i < layout.columns.size(); ++i)
        {
            if (std::find(names.begin(), names.end(), Lower(layout.columns[i].name)) !=
                    names.end() &&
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
    SiteFile sites{{}, isNamedInDegrees || areDegrees};
    const size_t x = xs[0] < ys[0] ? 0 : 1;
    for (size_t i = 0; i < points.GetN(); ++i)
    {
        const Vector& site = sites.positions.emplace_back(points[i][x], points[i][1 - x], 0);
        if (sites.isInDegrees ? !MapProjection::IsValid(site) : site.GetLength() > 1e9)
        {
            throw ContentError(
                path + ": station " + std::to_string(i + 1) +
                (sites.isInDegrees
                     ? " is at no latitude from -90 to 90, or no longitude; are the two swapped?"
                     : " is more than 1e9 m away"));
        }
    }
    return sites;
}

} // namespace ns3::contentbroadcast
