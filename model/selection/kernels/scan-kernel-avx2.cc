// SPDX-License-Identifier: GPL-2.0-only

// Compiled with -mavx2 on x86-64, and never called elsewhere.

#include "dot-kernel-body.h"
#include "instruction-set.h"
#include "scan-kernel-body.h"

namespace ns3::contentbroadcast
{

const Kernels AVX2_KERNELS{ChooseKernel, SumAnyTile};

} // namespace ns3::contentbroadcast
