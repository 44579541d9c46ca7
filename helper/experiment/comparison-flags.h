// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_COMPARISON_FLAGS_H
#define CONTENT_BROADCAST_COMPARISON_FLAGS_H

#include "../program/flag-table.h"
#include "selector-comparison.h"

namespace ns3::contentbroadcast
{

/// @return the flags of a comparison, without those of its scenario
const FlagTable<ComparisonConfig>& GetComparisonFlags();

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_COMPARISON_FLAGS_H
