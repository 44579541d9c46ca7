// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CELL_STATION_NET_DEVICE_H
#define CONTENT_BROADCAST_CELL_STATION_NET_DEVICE_H

#include "cell-net-device.h"

#include "ns3/data-rate.h"
#include "ns3/queue-size.h"

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

namespace ns3::contentbroadcast
{

class CellUserNetDevice;

/// One of the antennas from which a station sends the same signal.
/// @ingroup content-broadcast
struct CellAntenna
{
    Ptr<MobilityModel> mobility; //!< Where it stands. A z of 1.5 or more is its height.
    /// Shadowing is drawn for a channel's antennas in this order, so that it is the same however
    /// they form areas. For a station with no antennas of its own it is the node's id.
    uint32_t order{0};
    std::optional<double> azimuthDeg{}; //!< From the x axis; none for the station's Azimuth
    std::optional<double> txPowerDbm{}; //!< None for the station's TxPower
};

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

    /**
     * Makes the station an area, which sends from these antennas in place of its node. Under a
     * radio their powers add up. With several, the longer cyclic prefix leaves 12/14 of each rate.
     * @throws ContentError once the channel has measured, or for an antenna with no mobility model
     */
    void SetAntennas(std::vector<CellAntenna> antennas);

    /// @return those that were set; none for a station that sends from its node
    const std::vector<CellAntenna>& GetAntennas() const
    {
        return m_antennas;
    }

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

    /// The downlink or the uplink of the cell. Each sends one frame at a time.
    struct Direction
    {
        explicit Direction(bool downlink)
            : isDownlink(downlink)
        {
        }

        bool isDownlink;
        std::deque<Ptr<Packet>> queue;
        uint64_t bytes{0}; //!< In the queue
        bool isBusy{false};
        uint8_t cqi{0}; //!< Of the frame being sent, with a radio
    };

    std::optional<CellDropReason> Enqueue(Ptr<Packet> frame) override;
    void Receive(const CellFrame& frame) override;
    /// Queues a frame, and starts to send it if the direction is idle. @return why it could not
    std::optional<CellDropReason> Schedule(Ptr<Packet> frame, Direction& direction);
    /// Starts to send the first frame of a queue, if there is one.
    void StartNext(Direction& direction);
    /// Hands a frame whose time on the air is over to the channel.
    void Complete(Ptr<Packet> frame, Direction* direction);

    double m_azimuthDeg{};
    std::vector<CellAntenna> m_antennas;
    DataRate m_downlinkRate;
    bool m_hasGivenRate{false};
    DataRate m_uplinkRate;
    QueueSize m_downlinkQueueSize;
    QueueSize m_uplinkQueueSize;
    std::vector<CellUserNetDevice*> m_served; //!< In the order in which they joined the channel
    Direction m_downlink{true};
    Direction m_uplink{false};
    TracedCallback<Ptr<const Packet>> m_snifferTrace;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CELL_STATION_NET_DEVICE_H
