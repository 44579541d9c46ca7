// SPDX-License-Identifier: GPL-2.0-only

// Compiled with -mavx512vnni on x86-64, and never called elsewhere.

#include "dot-kernel-body.h"

namespace ns3::contentbroadcast
{

DotKernel
GetVnniDotKernel()
{
    return SumAnyTile;
}

} // namespace ns3::contentbroadcast
