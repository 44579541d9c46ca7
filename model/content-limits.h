// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_LIMITS_H
#define CONTENT_BROADCAST_CONTENT_LIMITS_H

#include <cstddef>
#include <cstdint>

namespace ns3::contentbroadcast
{

constexpr uint32_t MAX_USERS = 10'000'000;         //!< Users in a problem, and rows in a file
constexpr uint32_t MAX_STATIONS = 20'000;          //!< In a scenario
constexpr uint32_t MAX_DIMENSIONS = 4096;          //!< So that a report fits one UDP datagram
constexpr uint32_t MAX_K = 10'000;                 //!< Broadcasts in a slot
constexpr uint8_t MAX_CQI = 15;                    //!< The fastest rate; 0 is outage
constexpr uint32_t MAX_CONTENT_BYTES = 64U << 20U; //!< Size of one content
constexpr size_t MAX_ITEM_ID_BYTES = 255;          //!< Packets give an item's id a one-byte length
constexpr size_t MAX_REPORT_VALUES = 32;           //!< Of a script's own, in one report
constexpr size_t MAX_LINE_BYTES = 1U << 20U;       //!< One line of an input file
constexpr size_t MAX_FILE_BYTES = 1U << 30U;       //!< One input file
/// Bounds a weight, and a coordinate measured in radii, so that no square or sum overflows.
constexpr double MAX_MAGNITUDE = 1e100;
constexpr double MIN_RADIUS = 1e-300;    //!< So that its reciprocal is finite
constexpr double MAX_COORDINATE = 1e300; //!< Also bounds the radius; differences stay finite

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_LIMITS_H
