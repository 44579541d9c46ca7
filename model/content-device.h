// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_DEVICE_H
#define CONTENT_BROADCAST_CONTENT_DEVICE_H

#include "ns3/net-device.h"
#include "ns3/packet.h"

#include <cstdint>
#include <optional>
#include <vector>

namespace ns3::contentbroadcast
{

/// What a link offers a station for its contents.
/// @ingroup content-broadcast
struct ContentLinkOffer
{
    /// Bits a second at CQI 1, 2 and on. A link with one rate has one entry, or none if that rate
    /// is not known.
    std::vector<double> rates{};
    uint32_t overheadBytes{0}; //!< What the link's own headers add to each packet
};

/// Takes the packets of one protocol from a ContentDevice.
/// @ingroup content-broadcast
class ContentListener
{
  public:
    /// @param from a PacketSocketAddress
    virtual void ReceiveFrame(const Ptr<const Packet>& payload, const Address& from) = 0;

  protected:
    ~ContentListener() = default;
};

/**
 * What the protocol asks of a device beyond NetDevice. Any device may offer it: derive the device
 * from this class too, or aggregate an Object that does. Without it, a station counts airtime by
 * its LinkRate, and users report no CQI.
 * @ingroup content-broadcast
 */
class ContentDevice
{
  public:
    /// @return the interface of @p device, or of an object aggregated to it; null if none has it
    static ContentDevice* Find(Ptr<NetDevice> device);

    /// @return the rates of a station's device, which may change from slot to slot
    virtual ContentLinkOffer GetOffer() const
    {
        return {};
    }

    /// Marks a station's packet, so that the device sends it at @p cqi.
    virtual void RequestCqi(Packet& /* packet */, uint8_t /* cqi */) const
    {
    }

    /// @return the CQI that a user's device reports; none, for the whole run, on a link with one
    /// rate
    virtual std::optional<uint8_t> GetReportedCqi() const
    {
        return std::nullopt;
    }

    /// Gives the packets of @p protocol to @p listener as well as to the node, until it is replaced
    /// by null.
    /// @return false if the device does not offer that, or has a listener already
    virtual bool Listen(ContentListener* /* listener */, uint16_t /* protocol */)
    {
        return false;
    }

  protected:
    ~ContentDevice() = default;
};

inline ContentDevice*
ContentDevice::Find(Ptr<NetDevice> device)
{
    if (!device)
    {
        return nullptr;
    }
    for (auto parts = device->GetAggregateIterator(); parts.HasNext();)
    {
        if (const auto* found = dynamic_cast<const ContentDevice*>(PeekPointer(parts.Next())))
        {
            return const_cast<ContentDevice*>(found); // The iterator gives only constant objects
        }
    }
    return nullptr;
}

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_DEVICE_H
