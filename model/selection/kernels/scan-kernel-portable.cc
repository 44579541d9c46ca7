// SPDX-License-Identifier: GPL-2.0-only

#include "dot-kernel-body.h"
#include "instruction-set.h"
#include "scan-kernel-body.h"

namespace ns3::contentbroadcast
{

const Kernels PORTABLE_KERNELS{ChooseKernel, SumAnyTile};

} // namespace ns3::contentbroadcast
