// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_ITEM_TAG_H
#define CONTENT_BROADCAST_ITEM_TAG_H

#include "ns3/tag.h"

#include <cstdint>

namespace ns3::contentbroadcast
{

/**
 * Says which catalogue item the first packet of a content carries, for ContentReception.
 *
 * The packet's bytes name an item only by its id, which several items may have. A tag takes no
 * room on the air, so only observers may use it: the protocol decides nothing by it. It is a byte
 * tag, as those also pass through fragmentation and LTE.
 */
class ItemTag : public Tag
{
  public:
    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(TagBuffer buffer) const override;
    void Deserialize(TagBuffer buffer) override;
    void Print(std::ostream& os) const override;

    uint64_t number{0}; //!< As Catalog::GetNumber()
    double appearsS{0}; //!< As Catalog::GetAppearance()
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_ITEM_TAG_H
