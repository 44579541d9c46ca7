// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_PREFETCH_H
#define CONTENT_BROADCAST_PREFETCH_H

#include <cstddef>

namespace ns3::contentbroadcast
{

/// Asks the processor to start loading an object that will soon be read. Nothing is read here, so
/// the address may be null or out of date.
inline void
PrefetchBytes(const void* object, size_t bytes)
{
    constexpr size_t CACHE_LINE = 64;
    for (size_t offset = 0; object != nullptr && offset < bytes; offset += CACHE_LINE)
    {
        __builtin_prefetch(static_cast<const char*>(object) + offset);
    }
}

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_PREFETCH_H
