// SPDX-License-Identifier: GPL-2.0-only

// Compiled with -mavx512vnni on x86-64, and never called elsewhere.

#include "dot-kernel-body.h"
#include "instruction-set.h"

namespace ns3::contentbroadcast
{

const DotKernel VNNI_DOT_KERNEL = SumAnyTile;

} // namespace ns3::contentbroadcast
