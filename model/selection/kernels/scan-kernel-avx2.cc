// SPDX-License-Identifier: GPL-2.0-only

// Compiled with -mavx2 on x86-64, and never called elsewhere.

#include "dot-kernel-body.h"
#include "scan-kernel-body.h"

namespace ns3::contentbroadcast
{

ScanKernel
GetAvx2Kernel(size_t dimensions, double norm)
{
    return ChooseKernel(dimensions, norm);
}

DotKernel
GetAvx2DotKernel()
{
    return SumAnyTile;
}

} // namespace ns3::contentbroadcast
