// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CELL_NET_DEVICE_H
#define CONTENT_BROADCAST_CELL_NET_DEVICE_H

#include "ns3/error-model.h"
#include "ns3/ethernet-header.h"
#include "ns3/mac48-address.h"
#include "ns3/mobility-model.h"
#include "ns3/net-device.h"
#include "ns3/node.h"
#include "ns3/traced-callback.h"

#include <optional>
#include <utility>

namespace ns3::contentbroadcast
{

class CellChannel;
class CellRadio;

/// Why the cell link lost a frame.
/// @ingroup content-broadcast
enum class CellDropReason : uint8_t
{
    TOO_LARGE,  //!< Over the sender's MTU
    NO_STATION, //!< The sending user has no station
    QUEUE_FULL, //!< The cell's queue for that direction was full
    TOO_WEAK,   //!< Below the channel's RxThreshold, or the SINR that its rate needs
    CORRUPTED,  //!< By the receiver's error model
};

/// What stations' and users' devices share on the cell link. Frames carry an Ethernet header.
/// @ingroup content-broadcast
class CellNetDevice : public NetDevice
{
  public:
    static TypeId GetTypeId();
    CellNetDevice();
    ~CellNetDevice() override;

    /// Signature of Drop.
    using DropCallback = void (*)(Ptr<const Packet> packet, CellDropReason reason);

    /// @return the radio of its channel; null if that has none
    Ptr<CellRadio> GetRadio() const;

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

    /// Queues a frame. @return why it could not, if so
    virtual std::optional<CellDropReason> Enqueue(Ptr<Packet> frame) = 0;

    /// Hands up the payload of a frame that arrived intact.
    virtual void Receive(Ptr<const Packet> payload, const EthernetHeader& header);

    const Ptr<MobilityModel>& GetMobility();

    Ptr<Node> m_node;
    Ptr<CellChannel> m_channel;
    Ptr<MobilityModel> m_mobility; //!< The node's, looked up on first use
    Ptr<ErrorModel> m_errorModel;
    double m_txPower{};
    uint32_t m_nodeId{0};
    uint32_t m_ifIndex{0};
    uint16_t m_mtu{};
    Mac48Address m_address;
    ReceiveCallback m_receive;
    PromiscReceiveCallback m_promiscReceive;
    TracedCallback<> m_linkChanged;
    TracedCallback<Ptr<const Packet>, CellDropReason> m_dropTrace;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CELL_NET_DEVICE_H
