// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_RECORD_BYTES_H
#define CONTENT_BROADCAST_RECORD_BYTES_H

#include "ns3/satisfaction-records.h"

#include <string>
#include <string_view>

namespace ns3::contentbroadcast
{

// Records as bytes, from one process to another of the same program.

/// @param withUsers false for just the number of users, and of each content's receivers
std::string Pack(const SlotRecord& record, bool withUsers);
std::string Pack(const RunSummary& summary);

void Unpack(std::string_view bytes, SlotRecord& record, bool withUsers);
void Unpack(std::string_view bytes, RunSummary& summary);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_RECORD_BYTES_H
