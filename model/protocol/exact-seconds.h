// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_EXACT_SECONDS_H
#define CONTENT_BROADCAST_EXACT_SECONDS_H

#include "ns3/nstime.h"

namespace ns3::contentbroadcast
{

/// @return the double nearest to a time in seconds, which Time::GetSeconds() does not promise
inline double
GetExactSeconds(const Time& time)
{
    return static_cast<double>(time.GetNanoSeconds()) / 1e9;
}

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_EXACT_SECONDS_H
