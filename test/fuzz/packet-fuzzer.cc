// SPDX-License-Identifier: GPL-2.0-only

// Any bytes are either no message, or one that is read within its bounds and survives a round trip.

#include "ns3/content-headers.h"
#include "ns3/packet.h"

#include <cstdlib>
#include <sstream>

using namespace ns3;
using namespace ns3::contentbroadcast;

namespace
{

template <typename Message>
void
Check(const Packet& packet)
{
    Message first;
    const uint32_t size = packet.PeekHeader(first);
    if (size == 0)
    {
        return;
    }
    Packet copy;
    copy.AddHeader(first);
    Message second;
    std::ostringstream firstText;
    std::ostringstream secondText;
    const uint32_t secondSize = copy.PeekHeader(second);
    first.Print(firstText);
    second.Print(secondText);
    if (size > packet.GetSize() || size != copy.GetSize() || size != secondSize ||
        firstText.str() != secondText.str())
    {
        std::abort();
    }
}

} // namespace

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    const Packet packet(data, static_cast<uint32_t>(size));
    Check<AnnouncementHeader>(packet);
    Check<ContentHeader>(packet);
    Check<ReportHeader>(packet);
    return 0;
}
