// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_NS2_COMMANDS_H
#define CONTENT_BROADCAST_NS2_COMMANDS_H

#include "ns3/nstime.h"
#include "ns3/vector.h"

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// One line of an ns-2 movement or activity file.
struct Ns2Command
{
    enum class Verb
    {
        SET,
        SETDEST,
        START,
        STOP,
        ON,
        OFF
    };

    size_t line;
    std::optional<Time> time; //!< None for an initial position
    Verb verb;
    int axis;         //!< For SET: 0, 1 or 2
    double values[3]; //!< For SET the coordinate; for SETDEST x, y and the speed
};

/// The commands of one ns-2 file, grouped by node number, as ReadNs2File() returns them.
struct Ns2File
{
    std::map<uint32_t, std::vector<Ns2Command>> nodes; //!< In order of time, the untimed ones first
    size_t skipped{0};            //!< Commands that do nothing to a node's place
    std::optional<Vector> origin; //!< For degrees, from a first line `# origin LONGITUDE LATITUDE`
};

/// @throws ContentError with the line and cause for a line that is neither such a command, nor one
/// that is known to move nothing
Ns2File ReadNs2File(const std::string& path);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_NS2_COMMANDS_H
