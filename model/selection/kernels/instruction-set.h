// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_INSTRUCTION_SET_H
#define CONTENT_BROADCAST_INSTRUCTION_SET_H

#include "dot-kernel.h"
#include "scan-kernel.h"

#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// @return those of "avx512", "avx2" and "portable" that this CPU runs, fastest first
std::vector<std::string> ListInstructionSets();

/// @return the kernel for the fastest set, or for the one that CONTENT_BROADCAST_SIMD names
ScanKernel GetScanKernel(size_t dimensions, double norm);
DotKernel GetDotKernel();

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_INSTRUCTION_SET_H
