// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_DEVICE_H
#define CONTENT_BROADCAST_CONTENT_DEVICE_H

#include "ns3/net-device.h"
#include "ns3/packet.h"

#include <cstdint>
#include <map>
#include <optional>
#include <string>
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

/// What a user's device last measured, on a link with a radio. Only observers read it: the tracker
/// and the oracle.
/// @ingroup content-broadcast
struct ContentSignal
{
    const NetDevice* station{nullptr}; //!< The device that serves it; null while there is none
    double sinrDb{0};                  //!< From that device
    uint8_t cqi{0};                    //!< The fastest that the SINR allows; 0 is outage
    bool isFading{false};              //!< Whether even a frame at CQI 1 arrives only by chance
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

    /// @return what a user's device measures, for the traces; none on a link with no radio
    virtual std::optional<ContentSignal> GetSignal() const
    {
        return std::nullopt;
    }

    /// Says where the link's model does not hold for a user's device at present.
    /// @param user its id, for the text
    /// @return warnings by their topics. Each topic is printed once.
    virtual std::map<std::string, std::string> ListWarnings([[maybe_unused]] uint32_t user) const
    {
        return {};
    }

    /// @return the objects whose attributes run.json is to record, such as the device and its
    /// channel
    virtual std::vector<const Object*> ListTracedObjects() const
    {
        return {};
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
