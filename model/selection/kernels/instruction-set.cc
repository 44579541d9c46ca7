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
    if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vnni"))
    {
        sets.emplace_back("avx512vnni");
    }
    if (__builtin_cpu_supports("avx512bw"))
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

Kernels
GetKernels()
{
    static const std::vector<std::string> sets = ListInstructionSets();
    const char* wanted = std::getenv("CONTENT_BROADCAST_SIMD");
    std::string set = wanted != nullptr && *wanted != '\0' ? wanted : sets.front();
    if (std::find(sets.begin(), sets.end(), set) == sets.end())
    {
        throw ContentError("CONTENT_BROADCAST_SIMD is '" + set +
                           "', which this CPU does not run; its best is " + sets.front());
    }
    return set == "avx512vnni" ? Kernels{AVX512_KERNELS.chooseScan, VNNI_DOT_KERNEL}
           : set == "avx512"   ? AVX512_KERNELS
           : set == "avx2"     ? AVX2_KERNELS
                               : PORTABLE_KERNELS;
}

} // namespace ns3::contentbroadcast
