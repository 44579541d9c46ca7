// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CELL_STATION_NET_DEVICE_H
#define CONTENT_BROADCAST_CELL_STATION_NET_DEVICE_H

#include "cell-net-device.h"

#include "ns3/data-rate.h"
#include "ns3/queue-size.h"

#include <deque>

namespace ns3::contentbroadcast
{

class CellUserNetDevice;

/**
 * A station on the cell link, and its cell's scheduler. The downlink and the uplink each serve one
 * bounded queue at a fixed rate. All of the cell's users share the uplink queue, so their frames
 * wait for each other but never collide.
 * @ingroup content-broadcast
 */
class CellStationNetDevice : public CellNetDevice
{
  public:
    static TypeId GetTypeId();

    /// @return bits a second on the downlink: at each CQI from 1, or with no radio just one
    std::vector<double> GetRates() const;

    ContentLinkOffer GetOffer() const override;
    void RequestCqi(Packet& packet, uint8_t cqi) const override;

  protected:
    void DoDispose() override;

  private:
    friend class CellChannel;
    friend class CellUserNetDevice;
    friend class RadioReception;

    struct Direction
    {
        std::deque<Ptr<Packet>> queue;
        uint64_t bytes{0};
        bool busy{false};
        uint8_t cqi{0}; //!< Of the frame being sent, with a radio
    };

    std::optional<CellDropReason> Enqueue(Ptr<Packet> frame) override;
    void Receive(const CellFrame& frame) override;
    std::optional<CellDropReason> Schedule(Ptr<Packet> frame, bool downlink);
    void StartNext(bool downlink);
    void Complete(Ptr<Packet> frame, bool downlink);

    double m_azimuthDeg{};
    DataRate m_downlinkRate;
    bool m_hasGivenRate{false};
    DataRate m_uplinkRate;
    QueueSize m_downlinkQueueSize;
    QueueSize m_uplinkQueueSize;
    std::vector<CellUserNetDevice*> m_served; //!< In the order in which they joined the channel
    Direction m_downlink;
    Direction m_uplink;
    TracedCallback<Ptr<const Packet>> m_snifferTrace;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CELL_STATION_NET_DEVICE_H
