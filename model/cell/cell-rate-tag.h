// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CELL_RATE_TAG_H
#define CONTENT_BROADCAST_CELL_RATE_TAG_H

#include "ns3/tag.h"

#include <cstdint>

namespace ns3::contentbroadcast
{

/// A packet tag that asks a station with a CellRadio to send at a CQI. Without one, a broadcast
/// goes at CQI 1, and a frame for one user at that user's.
/// @ingroup content-broadcast
class CellRateTag : public Tag
{
  public:
    /// @param value the CQI, from 1
    explicit CellRateTag(uint8_t value = 1)
        : cqi(value)
    {
    }

    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(TagBuffer buffer) const override;
    void Deserialize(TagBuffer buffer) override;
    void Print(std::ostream& os) const override;

    uint8_t cqi; //!< The rate, from 1
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CELL_RATE_TAG_H
