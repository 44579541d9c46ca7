// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_STREAM_BLOCKS_H
#define CONTENT_BROADCAST_STREAM_BLOCKS_H

#include <cstdint>

// Each part of a scenario has its own block of random streams. So a change in one, such as the
// selector or the link, cannot shift the random numbers of another.

namespace ns3::contentbroadcast
{

constexpr int64_t STREAM_BLOCK = 1'000'000'000;
constexpr int64_t POPULATION_STREAMS = 0 * STREAM_BLOCK;
constexpr int64_t INTEREST_STREAMS = 1 * STREAM_BLOCK;
constexpr int64_t MOBILITY_STREAMS = 2 * STREAM_BLOCK;
constexpr int64_t LINK_STREAMS = 3 * STREAM_BLOCK;
constexpr int64_t APPLICATION_STREAMS = 4 * STREAM_BLOCK;
constexpr int64_t RUNNING_STREAMS = 5 * STREAM_BLOCK; //!< For what is made during the run
constexpr int64_t OWN_POPULATION_STREAMS = 6 * STREAM_BLOCK;
constexpr int64_t ITEM_STREAMS = 7 * STREAM_BLOCK;

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_STREAM_BLOCKS_H
