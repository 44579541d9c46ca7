// SPDX-License-Identifier: GPL-2.0-only

#include "item-tag.h"

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(ItemTag);

TypeId
ItemTag::GetTypeId()
{
    static TypeId tid = TypeId("ns3::ContentItemTag")
                            .SetParent<Tag>()
                            .SetGroupName("ContentBroadcast")
                            .AddConstructor<ItemTag>();
    return tid;
}

TypeId
ItemTag::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
ItemTag::GetSerializedSize() const
{
    return sizeof(number) + sizeof(appearsS);
}

void
ItemTag::Serialize(TagBuffer buffer) const
{
    buffer.WriteU64(number);
    buffer.WriteDouble(appearsS);
}

void
ItemTag::Deserialize(TagBuffer buffer)
{
    number = buffer.ReadU64();
    appearsS = buffer.ReadDouble();
}

void
ItemTag::Print(std::ostream& os) const
{
    os << "item=" << number << " appears=" << appearsS;
}

} // namespace ns3::contentbroadcast
