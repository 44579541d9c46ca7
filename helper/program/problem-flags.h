// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_PROBLEM_FLAGS_H
#define CONTENT_BROADCAST_PROBLEM_FLAGS_H

#include "flag-table.h"
#include "problem-config.h"

namespace ns3::contentbroadcast
{

/// @return the flags that state a problem, with or without a network
const FlagTable<ProblemConfig>& GetProblemFlags();

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_PROBLEM_FLAGS_H
