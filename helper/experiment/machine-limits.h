// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_MACHINE_LIMITS_H
#define CONTENT_BROADCAST_MACHINE_LIMITS_H

#include <cstdint>
#include <filesystem>

namespace ns3::contentbroadcast
{

/// What this process may use: the least of what the machine has, and of what its container or its
/// Slurm job allows.
struct MachineLimits
{
    /// @param root under which /proc and /sys lie
    static MachineLimits Find(const std::filesystem::path& root = "/");

    /// @return how many processes of this size fit; at least 1
    uint32_t CountAffordableJobs(double bytesEach) const;

    double cores;
    double freeBytes;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_MACHINE_LIMITS_H
