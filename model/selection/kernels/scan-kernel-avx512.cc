// SPDX-License-Identifier: GPL-2.0-only

// Compiled with -mavx512bw on x86-64, and never called elsewhere.

#include "dot-kernel-body.h"
#include "scan-kernel-body.h"

namespace ns3::contentbroadcast
{

ScanKernel
GetAvx512Kernel(size_t dimensions, double norm)
{
    return ChooseKernel(dimensions, norm);
}

DotKernel
GetAvx512DotKernel()
{
    return SumAnyTile;
}

} // namespace ns3::contentbroadcast
