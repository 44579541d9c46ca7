// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_NODE_IDS_H
#define CONTENT_BROADCAST_NODE_IDS_H

#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * User i gets row i of the interests, and node i of the movements. Warns if the `nodes.csv` that
 * `content-broadcast-study movements` left beside @p movementPath has the same people as
 * @p userIds, in other rows.
 */
void CheckOrderOfIds(const std::vector<std::string>& userIds,
                     const std::string& interestPath,
                     const std::string& movementPath);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_NODE_IDS_H
