// SPDX-License-Identifier: GPL-2.0-only

// Compiled with -mavx512bw on x86-64, and never called elsewhere.

#include "dot-kernel-body.h"
#include "instruction-set.h"
#include "scan-kernel-body.h"

namespace ns3::contentbroadcast
{

const Kernels AVX512_KERNELS{ChooseKernel, SumAnyTile};

} // namespace ns3::contentbroadcast
