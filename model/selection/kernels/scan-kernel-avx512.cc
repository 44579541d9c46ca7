// SPDX-License-Identifier: GPL-2.0-only

// Compiled with -mavx512f on x86-64, and never called elsewhere.

#include "scan-kernel-body.h"

namespace ns3::contentbroadcast
{

ScanKernel
GetAvx512Kernel(size_t dimensions, double norm)
{
    return ChooseKernel(dimensions, norm);
}

} // namespace ns3::contentbroadcast
