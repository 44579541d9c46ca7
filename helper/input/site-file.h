// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SITE_FILE_H
#define CONTENT_BROADCAST_SITE_FILE_H

#include "ns3/vector.h"

#include <optional>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// One row of a file of stations.
struct SiteRow
{
    size_t line;
    Vector position; //!< In degrees, x is the longitude; z is any height above the ground
    std::optional<double> azimuth; //!< In degrees clockwise from north
    std::optional<double> powerDbm;
    std::string area{}; //!< The name of the stations that it sends together with
};

/// The stations of a CSV file.
struct SiteFile
{
    std::vector<SiteRow> rows;
    bool isInDegrees;
    bool hasAzimuths;    //!< Whether it has such a column, and that was read
    std::string remarks; //!< The columns that were used, and those that were not
};

/**
 * Reads the columns for latitude and longitude, or x and y, or else the only two of numbers; and
 * any for the azimuth, height and power, whose cells may be empty.
 * @param areDegrees whether x and y are longitude and latitude too
 * @param sendTogether as the flag, which may name the column of areas
 * @throws ContentError with the file, line and cause
 */
SiteFile ReadSiteFile(const std::string& path,
                      bool areDegrees,
                      bool wantsAzimuths,
                      const std::string& sendTogether = "none");

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SITE_FILE_H
