// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CELL_CHANNEL_H
#define CONTENT_BROADCAST_CELL_CHANNEL_H

#include "cell-radio.h"
#include "cell-station-net-device.h"
#include "cell-user-net-device.h"

#include "ns3/channel.h"
#include "ns3/event-id.h"
#include "ns3/propagation-delay-model.h"
#include "ns3/propagation-loss-model.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

namespace ns3::contentbroadcast
{

class CellReception;

/**
 * A light channel for scheduled cells with very many users.
 *
 * A frame goes from a station to the users that it serves, or from a user to its station. It
 * arrives if its power after the loss model reaches RxThreshold. There is no contention and no
 * interference, so a broadcast costs O(users) and an uplink frame O(1).
 *
 * With several stations the channel measures every user's received powers at intervals, for as long
 * as the simulation runs, and hands users over.
 *
 * With a CellRadio, stations interfere, and a frame arrives if the user's SINR at the last
 * measurement allows its rate. The uplink carries the frames of every user who is not in outage.
 * @ingroup content-broadcast
 */
class CellChannel : public Channel
{
  public:
    static TypeId GetTypeId();
    CellChannel();
    ~CellChannel() override;

    /// Connects a station's or a user's device, which must be on a node.
    void Attach(Ptr<CellNetDevice> device);

    /// Puts a radio in place of the loss model, RxThreshold and DownlinkRate.
    /// @throws ContentError once the channel has measured
    void SetRadio(Ptr<CellRadio> radio);

    /// @return null for none
    Ptr<CellRadio> GetRadio() const
    {
        return m_radio;
    }

    /// @return every antenna with its station, in the order in which the radio takes them
    std::vector<std::pair<Ptr<CellStationNetDevice>, CellAntenna>> ListAntennas() const;

    /// Fixes the streams of the radio and the loss and delay models, from @p stream on.
    /// @return the number used
    int64_t AssignStreams(int64_t stream);

    /// @return the number of devices: the stations', then the users'
    size_t GetNDevices() const override;
    Ptr<NetDevice> GetDevice(size_t i) const override;

  protected:
    void NotifyConstructionCompleted() override;
    void DoDispose() override;

  private:
    friend class CellNetDevice;
    friend class CellStationNetDevice;
    friend class CellUserNetDevice;
    friend class DiscReception;
    friend class RadioReception;
    struct Delivery;

    /// Carries a frame that @p station has finished sending to the users whom it is for.
    void CarryDown(CellStationNetDevice& station, Ptr<Packet> whole);
    /// Carries a user's frame, whose time on the uplink is over, to @p station.
    void CarryUp(CellStationNetDevice& station, Ptr<Packet> whole);
    /// Schedules a frame's arrival at each of its receivers.
    static void ScheduleArrivals(const Ptr<Delivery>& delivery);
    /// Calls AddReceiver() for each user whom a station serves.
    void AddServed(Delivery& delivery, CellStationNetDevice& station);
    /// Lists a receiver, or traces the frame's loss.
    /// @param steps its delay in multiples of DelayResolution, if known
    void AddReceiver(Delivery& delivery,
                     CellNetDevice& from,
                     CellNetDevice& to,
                     bool arrives,
                     std::optional<int64_t> steps = std::nullopt);
    CellUserNetDevice* FindUser(Mac48Address address);
    void ForgetAddresses();

    void SetLoss(Ptr<PropagationLossModel> loss);
    void SetDelay(Ptr<PropagationDelayModel> delay);

    Ptr<PropagationLossModel> GetLoss() const
    {
        return m_loss;
    }

    Ptr<PropagationDelayModel> GetDelay() const
    {
        return m_delay;
    }

    /// Moves the next round of measurements to now.
    void MeasureSoon();
    /// Measures every user, hands over those who have a better station, and schedules the next
    /// round.
    void Measure();
    /// Hands a user over to @p best if it has no station, or once that has been better for long
    /// enough.
    void Consider(CellUserNetDevice& user, CellStationNetDevice& best, bool isBetter);

    Ptr<PropagationLossModel> m_loss;
    Ptr<PropagationDelayModel> m_delay;
    double m_rxThresholdDbm{};
    Time m_delayResolution;
    Time m_measurementInterval;
    double m_hysteresisDb{};
    Time m_timeToTrigger;
    uint32_t m_measuredStations{};
    Ptr<CellRadio> m_radio;
    std::unique_ptr<CellReception> m_reception;
    bool m_hasGivenThreshold{false};
    bool m_hasGivenLoss{false};
    bool m_hasMeasured{false};
    size_t m_firstAntennas{0}; //!< How many there were at the first measurement
    std::vector<Ptr<CellStationNetDevice>> m_stations;
    std::vector<Ptr<CellUserNetDevice>> m_users;
    std::unordered_map<uint64_t, CellUserNetDevice*> m_usersByAddress; //!< Filled on first use
    EventId m_measurement;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CELL_CHANNEL_H
