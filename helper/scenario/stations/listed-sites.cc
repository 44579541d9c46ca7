// SPDX-License-Identifier: GPL-2.0-only

#include "listed-sites.h"

#include "../../../model/text/plain-text.h"
#include "../../input/map-projection.h"
#include "../../input/site-file.h"
#include "../../support/warnings.h"

#include "ns3/content-error.h"
#include "ns3/content-limits.h"

#include <algorithm>
#include <cmath>
#include <iostream>
#include <numeric>

namespace ns3::contentbroadcast
{

namespace
{

using Site = std::vector<SiteRow>;

/// Operators' lists place the cells of one mast about this far apart.
constexpr double NEAR_METRES = 25;

double
GetGroundDistance(const Vector& a, const Vector& b)
{
    return std::hypot(a.x - b.x, a.y - b.y);
}

bool
FaceAlike(const SiteRow& a, const SiteRow& b)
{
    return a.azimuth && b.azimuth ? std::remainder(*a.azimuth - *b.azimuth, 360) == 0
                                  : a.azimuth == b.azimuth;
}

/// Joins rows that are at most @p metres apart, also by way of others.
/// @return them in the order of their first rows
std::vector<Site>
GroupRows(const std::vector<SiteRow>& rows, double metres)
{
    std::vector<size_t> byX(rows.size());
    std::iota(byX.begin(), byX.end(), 0);
    std::vector<size_t> leaders = byX;
    const auto findFirst = [&](size_t i) {
        while (leaders[i] != i)
        {
            i = leaders[i] = leaders[leaders[i]];
        }
        return i;
    };
    std::sort(byX.begin(), byX.end(), [&](size_t a, size_t b) {
        return rows[a].position.x < rows[b].position.x;
    });
    for (auto a = byX.begin(); a != byX.end(); ++a)
    {
        for (auto b = a + 1; b != byX.end() && rows[*b].position.x - rows[*a].position.x <= metres;
             ++b)
        {
            if (GetGroundDistance(rows[*a].position, rows[*b].position) <= metres)
            {
                const std::pair<size_t, size_t> firsts =
                    std::minmax({findFirst(*a), findFirst(*b)});
                leaders[firsts.second] = firsts.first;
            }
        }
    }
    std::vector<Site> sites(rows.size());
    for (size_t i = 0; i < rows.size(); ++i)
    {
        sites[findFirst(i)].push_back(rows[i]);
    }
    sites.erase(std::remove_if(sites.begin(), sites.end(), std::mem_fn(&Site::empty)), sites.end());
    return sites;
}

/// Names the rows that lie twenty times as far from the middle as most do, and over 50 km.
void
WarnOfStrays(const std::string& path, const std::vector<SiteRow>& rows)
{
    const auto median = [&](const auto& measure) {
        std::vector<double> values(rows.size());
        std::transform(rows.begin(), rows.end(), values.begin(), measure);
        std::sort(values.begin(), values.end());
        return values[(values.size() - 1) / 2];
    };
    const Vector middle(median([](const SiteRow& row) { return row.position.x; }),
                        median([](const SiteRow& row) { return row.position.y; }),
                        0);
    const auto measure = [&](const SiteRow& row) {
        return GetGroundDistance(row.position, middle);
    };
    const auto isStray = [&, limit = std::max(50e3, 20 * median(measure))](const SiteRow& row) {
        return measure(row) > limit;
    };
    if (const auto stray = std::find_if(rows.begin(), rows.end(), isStray); stray != rows.end())
    {
        Warn(path + ":" + std::to_string(stray->line) + ": this row lies " +
             FormatFixed(measure(*stray) / 1000, 0) +
             " km from the rest; remove it if it is a stray (" +
             CountOf(std::count_if(stray, rows.end(), isStray), "such row") + ")");
    }
}

/// Warns if a row of @p site asks for another height, power or direction than its station has.
void
WarnOfLostRows(const std::string& path, const Site& site, const Site& stations)
{
    for (const SiteRow& row : site)
    {
        const auto honours = [&](const SiteRow& station) {
            return FaceAlike(row, station) &&
                   (row.position.z == 0 || row.position.z == station.position.z) &&
                   (!row.powerDbm || row.powerDbm == station.powerDbm) && row.area == station.area;
        };
        if (std::none_of(stations.begin(), stations.end(), honours))
        {
            WarnOnce(
                "lost row",
                path + ":" + std::to_string(row.line) + ": this row joins the site of line " +
                    std::to_string(site.front().line) +
                    ", and its own height, power, area or lack of an azimuth is not used; for a "
                    "station of its own, give it another place");
        }
    }
}

/// Under a radio a site has a station for each azimuth, or three if the file has no such column.
void
AddStations(const ScenarioConfig& config, const Site& site, bool hasAzimuths, StationLayout& layout)
{
    Vector middle = site.front().position;
    Site stations;
    for (const SiteRow& row : site)
    {
        middle.x += (row.position.x - site.front().position.x) / static_cast<double>(site.size());
        middle.y += (row.position.y - site.front().position.y) / static_cast<double>(site.size());
        const auto facesAlike = [&](const SiteRow& other) { return FaceAlike(row, other); };
        if (row.azimuth && std::none_of(stations.begin(), stations.end(), facesAlike))
        {
            stations.push_back(row);
        }
    }
    if (stations.empty())
    {
        stations.assign(!config.HasRadio() || hasAzimuths ? 1 : 3, site.front());
    }
    WarnOfLostRows(config.stationFile, site, stations);
    for (const SiteRow& station : stations)
    {
        layout.positions.emplace_back(middle.x, middle.y, station.position.z);
        layout.azimuthsDeg.push_back(station.azimuth);
        layout.powersDbm.push_back(station.powerDbm);
        layout.areaNames.push_back(station.area);
        if (station.powerDbm && config.range)
        {
            throw ContentError(config.stationFile +
                               " gives the stations' power, so --range cannot");
        }
        if (config.HasRadio() && !config.stationHeight && station.position.z > 0 &&
            station.position.z < 1.5)
        {
            WarnOnce("low station",
                     config.stationFile + ":" + std::to_string(station.line) +
                         ": a station below 1.5 m gets the radio's own height");
        }
    }
}

} // namespace

void
ReadSites(ScenarioConfig& config, const std::optional<MovementTrace>& trace, StationLayout& layout)
{
    const std::string& path = config.stationFile;
    const std::string together = config.HasRadio() ? config.sendTogether : "none";
    SiteFile file =
        ReadSiteFile(path, config.coordinates == "degrees", config.HasRadio(), together);
    if (file.isInDegrees && trace && !trace->GetOrigin())
    {
        throw ContentError(path + " is in degrees and " + config.mobilityTrace +
                           " in metres; give both in one, and see --coordinates");
    }
    const MapProjection map(trace && trace->GetOrigin() ? *trace->GetOrigin()
                                                        : file.rows.front().position);
    Rectangle bounds = GetEmptyBounds();
    for (SiteRow& row : file.rows)
    {
        row.position = file.isInDegrees ? map.ToMetres(row.position) : row.position;
        bounds = Include(bounds, row.position);
    }
    const std::vector<Site> sites = GroupRows(file.rows, config.mergeSites.value_or(0));
    layout.positions.clear();
    for (const Site& site : sites)
    {
        AddStations(config, site, file.hasAzimuths, layout);
    }
    const size_t stations = layout.positions.size();
    if (stations > MAX_STATIONS)
    {
        throw ContentError(path + ": " + CountOf(stations, "station") + "; the limit is " +
                           std::to_string(MAX_STATIONS));
    }
    layout.FormAreas(together);
    layout.SetCountIn(config, "--stationFile gives the stations, so --stations cannot");

    const Vector span(bounds.xMax - bounds.xMin, bounds.yMax - bounds.yMin, 0);
    std::cerr << "read " << path << ": " << CountOf(stations, "station") << " in "
              << FormatFixed(span.x, 0) << " m by " << FormatFixed(span.y, 0) << " m, at "
              << CountOf(sites.size(), "site") << ", from " << CountOf(file.rows.size(), "row")
              << file.remarks
              << (layout.areas.empty() ? ""
                                       : "; they send as " + CountOf(layout.areas.size(), "area"))
              << '\n';
    WarnOfStrays(path, file.rows);
    if (config.stationHeight && std::any_of(file.rows.begin(),
                                            file.rows.end(),
                                            [](const SiteRow& row) { return row.position.z > 0; }))
    {
        Warn(path + ": its heights are not used, as --stationHeight takes their place");
    }
    if (!file.isInDegrees && MapProjection::LooksLikeDegrees(bounds))
    {
        Warn(path + ": all stations lie within 3 m, so these look like degrees; if x is longitude "
                    "and y latitude, add --coordinates=degrees");
    }
    else if (const size_t fewer = GroupRows(file.rows, NEAR_METRES).size();
             !config.mergeSites && fewer < sites.size())
    {
        Warn(
            path +
            ": some rows lie within metres of each other, and count as sites apart; --mergeSites=" +
            FormatNumber(NEAR_METRES) + " gives " + CountOf(fewer, "site") +
            ", and --mergeSites=0 keeps them");
    }
    if (file.isInDegrees &&
        std::max({-bounds.xMin, bounds.xMax, -bounds.yMin, bounds.yMax}) > 100e3)
    {
        Warn(path + ": the projection does not hold over a span of " +
             FormatFixed(span.GetLength() / 1000, 0) +
             " km, so distances are wrong; keep the rows of one town, or give metres");
    }
    if (!trace)
    {
        // Users move among the sites, or in the square of --area about their middle.
        const double width = std::max(config.HasArea() ? 0 : span.x, config.area);
        const double height = std::max(config.HasArea() ? 0 : span.y, config.area);
        const Vector middle((bounds.xMin + bounds.xMax) / 2, (bounds.yMin + bounds.yMax) / 2, 0);
        layout.area = {middle.x - width / 2,
                       middle.x + width / 2,
                       middle.y - height / 2,
                       middle.y + height / 2};
        if (config.HasRadio() && !config.HasArea() && !config.network)
        {
            std::cerr << "users move among the sites, in " << FormatFixed(width, 0) << " m by "
                      << FormatFixed(height, 0) << " m, as --area is auto\n";
        }
    }
}

} // namespace ns3::contentbroadcast
