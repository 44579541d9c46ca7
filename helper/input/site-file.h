// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SITE_FILE_H
#define CONTENT_BROADCAST_SITE_FILE_H

#include "ns3/vector.h"

#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// The stations of a CSV file.
struct SiteFile
{
    std::vector<Vector> positions; //!< In degrees, x is the longitude
    bool isInDegrees;
};

/**
 * Reads the columns for latitude and longitude, or x and y, or else the only two of numbers.
 * @param areDegrees whether x and y are longitude and latitude too
 * @throws ContentError with the file, line and cause
 */
SiteFile ReadSiteFile(const std::string& path, bool areDegrees);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SITE_FILE_H
