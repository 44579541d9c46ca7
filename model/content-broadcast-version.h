// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_VERSION_H
#define CONTENT_BROADCAST_VERSION_H

/**
 * @defgroup content-broadcast Content broadcast
 *
 * A base station chooses k contents a slot for mobile users, and broadcasts them in packets. The
 * manual is in the module's doc folder.
 */

namespace ns3::contentbroadcast
{

/// @return the module's release, a '+', and a digest of its sources, as in 1.0.0+0123456789ab
const char* GetModuleVersion();

/// @return the release of ns-3 that the module was built with, such as 3.37, 3.46.1 or 3-dev
const char* GetNs3Version();

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_VERSION_H
