// SPDX-License-Identifier: GPL-2.0-only

#include "machine-limits.h"

#include "../../model/text/plain-text.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <sched.h>
#include <sstream>
#include <thread>
#include <unistd.h>
#include <vector>

namespace ns3::contentbroadcast
{

namespace
{

/// @return a limit; infinity for anything but a number above 0, such as `max` or -1
double
ParseLimit(const std::string& text)
{
    const double number = ParseNumber(text).value_or(0);
    return number > 0 ? number : INFINITY;
}

/// @return the word at @p place after @p key in a file of the system's, as a limit
double
ReadLimit(const std::filesystem::path& path, size_t place = 0, const std::string& key = "")
{
    std::ifstream file(path);
    std::string word;
    while (word != key && file >> word)
    {
    }
    for (size_t i = 0; i <= place; ++i)
    {
        file >> word;
    }
    return file ? ParseLimit(word) : INFINITY;
}

double
ReadVariable(const char* name)
{
    const char* text = std::getenv(name);
    return ParseLimit(text != nullptr ? text : "");
}

/// @return the folders of this process's control groups and of all that hold them, as each may set
/// a limit. In a container only the topmost exists.
std::vector<std::filesystem::path>
ListControlGroups(const std::filesystem::path& root)
{
    const std::filesystem::path top = root / "sys/fs/cgroup";
    std::vector<std::filesystem::path> folders{top, top / "cpu", top / "memory"};
    std::ifstream file(root / "proc/self/cgroup");
    for (std::string line; std::getline(file, line);)
    {
        // A number, the controllers, which version 2 leaves empty, and the group's path.
        std::istringstream fields(line);
        std::string controllers;
        std::string group;
        std::getline(fields, controllers, ':');
        std::getline(fields, controllers, ':');
        std::getline(fields, group);
        std::filesystem::path folder = top / controllers;
        folders.push_back(folder);
        for (const std::filesystem::path& part : std::filesystem::path(group).relative_path())
        {
            folders.push_back(folder /= part);
        }
    }
    return folders;
}

/// @return the cores that a quota of time in each period is worth
double
ToCores(double quota, double period)
{
    return std::isinf(quota) || std::isinf(period) ? INFINITY : std::ceil(quota / period);
}

} // namespace

MachineLimits
MachineLimits::Find(const std::filesystem::path& root)
{
    double cores = std::thread::hardware_concurrency();
#if defined(__linux__)
    if (cpu_set_t allowed; sched_getaffinity(0, sizeof(allowed), &allowed) == 0)
    {
        cores = CPU_COUNT(&allowed);
    }
#endif
    double freeBytes = 1024 * ReadLimit(root / "proc/meminfo", 0, "MemAvailable:");
    if (std::isinf(freeBytes)) // Where the system does not say what is free, half of it all counts
    {
        freeBytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) *
                    static_cast<double>(sysconf(_SC_PAGESIZE)) / 2;
    }

    for (const std::filesystem::path& group : ListControlGroups(root))
    {
        cores = std::min({cores,
                          ToCores(ReadLimit(group / "cpu.max"), ReadLimit(group / "cpu.max", 1)),
                          ToCores(ReadLimit(group / "cpu.cfs_quota_us"),
                                  ReadLimit(group / "cpu.cfs_period_us"))});
        freeBytes = std::min({freeBytes,
                              ReadLimit(group / "memory.max"),
                              ReadLimit(group / "memory.limit_in_bytes")});
    }

    // Slurm may enforce its limits with no control group.
    constexpr double MEBIBYTE = 1 << 20;
    const double slurmCores = ReadVariable("SLURM_CPUS_ON_NODE");
    return {std::min(cores, slurmCores),
            std::min({freeBytes,
                      MEBIBYTE * ReadVariable("SLURM_MEM_PER_NODE"),
                      MEBIBYTE * ReadVariable("SLURM_MEM_PER_CPU") *
                          (std::isinf(slurmCores) ? cores : slurmCores)})};
}

uint32_t
MachineLimits::CountAffordableJobs(double bytesEach) const
{
    return static_cast<uint32_t>(std::max(1.0, std::min(cores, 0.8 * freeBytes / bytesEach)));
}

} // namespace ns3::contentbroadcast
