// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SERVICE_GROUPING_H
#define CONTENT_BROADCAST_SERVICE_GROUPING_H

#include "slotted-application.h"

#include <cstdint>
#include <vector>

namespace ns3::contentbroadcast
{

/// Stands for the helper of an application that a script made and added to its node by itself.
constexpr uint32_t NO_HELPER = 0;

/// A station or a user, and where it came from.
struct InstalledApplication
{
    Ptr<SlottedApplication> application;
    bool isStation;
    uint32_t helper; //!< The number of the helper that installed it, or NO_HELPER
};

/**
 * Says which of the applications on one transport and port form a service.
 *
 * A *network* is the nodes that channels connect, directly or through routers. A service never
 * spans two networks. Within one:
 *
 * 1. An application is in the service of every station with which it shares a node or a channel.
 *    Channels that a bridge joins count as one.
 * 2. The stations that one helper installed are in one service.
 * 3. A user that still has no station is in the service of the stations of its helper.
 * 4. Any other user is in one service with all the stations, and all such users.
 *
 * @return a number for each application, which is the same for those of one service
 */
std::vector<size_t> GroupIntoServices(const std::vector<InstalledApplication>& applications);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SERVICE_GROUPING_H
