// SPDX-License-Identifier: GPL-2.0-only

#include "dot-kernel-body.h"
#include "scan-kernel-body.h"

namespace ns3::contentbroadcast
{

ScanKernel
GetPortableKernel(size_t dimensions, double norm)
{
    return ChooseKernel(dimensions, norm);
}

DotKernel
GetPortableDotKernel()
{
    return SumAnyTile;
}

} // namespace ns3::contentbroadcast
