// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_PREFETCH_H
#define CONTENT_BROADCAST_PREFETCH_H

#include <cstddef>

namespace ns3::contentbroadcast
{

/// Asks the processor for some memory that will soon be needed. Any address is harmless.
inline void
PrefetchBytes(const void* start, size_t bytes)
{
    for (size_t offset = 0; offset < bytes + 32; offset += 64)
    {
        __builtin_prefetch(static_cast<const char*>(start) + offset);
    }
}

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_PREFETCH_H
