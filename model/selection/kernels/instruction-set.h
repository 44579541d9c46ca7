// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_INSTRUCTION_SET_H
#define CONTENT_BROADCAST_INSTRUCTION_SET_H

#include "dot-kernel.h"
#include "scan-kernel.h"

#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// The kernels that were compiled for one instruction set.
struct Kernels
{
    ScanKernel (*chooseScan)(size_t dimensions, double norm);
    DotKernel dot;
};

extern const Kernels PORTABLE_KERNELS;
extern const Kernels AVX2_KERNELS;
extern const Kernels AVX512_KERNELS;
extern const DotKernel VNNI_DOT_KERNEL;

/// @return those of "avx512vnni", "avx512", "avx2" and "portable" that this CPU runs, fastest first
std::vector<std::string> ListInstructionSets();

/// @return the kernels for the fastest set, or for the one that CONTENT_BROADCAST_SIMD names
Kernels GetKernels();

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_INSTRUCTION_SET_H
