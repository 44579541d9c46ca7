// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CELL_NET_DEVICE_H
#define CONTENT_BROADCAST_CELL_NET_DEVICE_H

#include "cell-radio.h"

#include "ns3/content-device.h"
#include "ns3/error-model.h"
#include "ns3/ethernet-header.h"
#include "ns3/mac48-address.h"
#include "ns3/mobility-model.h"
#include "ns3/net-device.h"
#include "ns3/node.h"
#include "ns3/traced-callback.h"

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace ns3::contentbroadcast
{

class CellChannel;
struct CellFrame;

/// Why the cell link lost a frame.
/// @ingroup content-broadcast
enum class CellDropReason : uint8_t
{
    TOO_LARGE,  //!< Over the sender's MTU
    NO_STATION, //!< The sending user has no station
    QUEUE_FULL, //!< The cell's queue for that direction was full
    TOO_WEAK,   //!< Below the channel's RxThreshold, or the SINR that its rate needs
    CORRUPTED,  //!< By the receiver's error model
    NOT_SERVED, //!< It was for one user, whom its station does not serve, or no longer
};

/// @deprecated Derive from ContentListener.
/// @ingroup content-broadcast
class CellListener : public ContentListener
{
  public:
    /// @deprecated It is never called.
    virtual void Prefetch(int /* step */) const
    {
    }

  protected:
    ~CellListener() = default;
};

/// What stations' and users' devices share on the cell link. Frames carry an Ethernet header.
/// @ingroup content-broadcast
class CellNetDevice : public NetDevice, public ContentDevice
{
  public:
    static TypeId GetTypeId();
    CellNetDevice();
    ~CellNetDevice() override;

    /// Signature of Drop.
    using DropCallback = void (*)(Ptr<const Packet> packet, CellDropReason reason);

    /// @return the radio of its channel; null if that has none
    Ptr<CellRadio> GetRadio() const;

    bool Listen(ContentListener* listener, uint16_t protocol) override;
    std::vector<const Object*> ListTracedObjects() const override;

    void SetIfIndex(uint32_t index) override;
    uint32_t GetIfIndex() const override;
    Ptr<Channel> GetChannel() const override;
    void SetAddress(Address address) override;
    Address GetAddress() const override;
    bool SetMtu(uint16_t mtu) override;
    uint16_t GetMtu() const override;
    bool IsLinkUp() const override;
    void AddLinkChangeCallback(Callback<void> callback) override;
    bool IsBroadcast() const override;
    Address GetBroadcast() const override;
    bool IsMulticast() const override;
    Address GetMulticast(Ipv4Address group) const override;
    Address GetMulticast(Ipv6Address group) const override;
    bool IsBridge() const override;
    bool IsPointToPoint() const override;
    bool Send(Ptr<Packet> packet, const Address& destination, uint16_t protocol) override;
    bool SendFrom(Ptr<Packet> packet,
                  const Address& source,
                  const Address& destination,
                  uint16_t protocol) override;
    Ptr<Node> GetNode() const override;
    void SetNode(Ptr<Node> node) override;
    bool NeedsArp() const override;
    void SetReceiveCallback(ReceiveCallback callback) override;
    void SetPromiscReceiveCallback(PromiscReceiveCallback callback) override;
    bool SupportsSendFrom() const override;

  protected:
    void DoDispose() override;

  private:
    friend class CellChannel;
    friend class CellStationNetDevice;
    friend class CellUserNetDevice;
    friend class DiscReception;
    friend class RadioReception;

    /// Queues a frame. @return why it could not, if so
    virtual std::optional<CellDropReason> Enqueue(Ptr<Packet> frame) = 0;

    /// Receives a frame that was strong enough, unless the error model corrupts it.
    void Arrive(const CellFrame& frame);
    /// Hands up the payload of a frame that arrived intact.
    virtual void Receive(const CellFrame& frame);

    const Ptr<MobilityModel>& GetMobility();

    Ptr<MobilityModel> m_mobility; //!< The node's, looked up on first use
    ContentListener* m_listener{nullptr};
    Ptr<ErrorModel> m_errorModel;
    uint32_t m_nodeId{0};
    uint32_t m_ifIndex{0};
    uint32_t m_index{0}; //!< Among the channel's stations, or its users
    uint16_t m_listenedProtocol{0};
    bool m_hasGivenPower{false};
    TracedCallback<Ptr<const Packet>, CellDropReason> m_dropTrace;
    TracedCallback<> m_linkChanged;
    PromiscReceiveCallback m_promiscReceive;
    ReceiveCallback m_receive;
    Ptr<Node> m_node;
    Ptr<CellChannel> m_channel;
    double m_txPowerDbm{};
    uint16_t m_mtu{};
    Mac48Address m_address;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CELL_NET_DEVICE_H
