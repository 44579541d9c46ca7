// SPDX-License-Identifier: GPL-2.0-only

#include "cell-rate-tag.h"

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(CellRateTag);

TypeId
CellRateTag::GetTypeId()
{
    static TypeId tid = TypeId("ns3::CellRateTag")
                            .SetParent<Tag>()
                            .SetGroupName("ContentBroadcast")
                            .AddConstructor<CellRateTag>();
    return tid;
}

TypeId
CellRateTag::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
CellRateTag::GetSerializedSize() const
{
    return 1;
}

void
CellRateTag::Serialize(TagBuffer buffer) const
{
    buffer.WriteU8(cqi);
}

void
CellRateTag::Deserialize(TagBuffer buffer)
{
    cqi = buffer.ReadU8();
}

void
CellRateTag::Print(std::ostream& os) const
{
    os << "cqi=" << unsigned{cqi};
}

} // namespace ns3::contentbroadcast
