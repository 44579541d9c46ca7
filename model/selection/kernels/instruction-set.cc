// SPDX-License-Identifier: GPL-2.0-only

#include "instruction-set.h"

#include "ns3/content-error.h"

#include <algorithm>
#include <cstdlib>

namespace ns3::contentbroadcast
{

std::vector<std::string>
ListInstructionSets()
{
    std::vector<std::string> sets;
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx512f"))
    {
        sets.emplace_back("avx512");
    }
    if (__builtin_cpu_supports("avx2"))
    {
        sets.emplace_back("avx2");
    }
#endif
    sets.emplace_back("portable");
    return sets;
}

ScanKernel
GetScanKernel(size_t dimensions, double norm)
{
    static const std::vector<std::string> sets = ListInstructionSets();
    const char* wanted = std::getenv("CONTENT_BROADCAST_SIMD");
    const std::string set = wanted != nullptr && *wanted != '\0' ? wanted : sets.front();
    if (std::find(sets.begin(), sets.end(), set) == sets.end())
    {
        throw ContentError("CONTENT_BROADCAST_SIMD is '" + set +
                           "', which this CPU does not run; its best is " + sets.front());
    }
    if (set == "avx512")
    {
        return GetAvx512Kernel(dimensions, norm);
    }
    return set == "avx2" ? GetAvx2Kernel(dimensions, norm) : GetPortableKernel(dimensions, norm);
}

} // namespace ns3::contentbroadcast
