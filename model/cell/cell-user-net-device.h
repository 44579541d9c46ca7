// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CELL_USER_NET_DEVICE_H
#define CONTENT_BROADCAST_CELL_USER_NET_DEVICE_H

#include "cell-net-device.h"

#include "ns3/nstime.h"

#include <cstdint>
#include <map>
#include <optional>
#include <string>

namespace ns3::contentbroadcast
{

class CellStationNetDevice;

/// A user on the cell link. It sends to its serving station, and hears no other.
/// @ingroup content-broadcast
class CellUserNetDevice : public CellNetDevice
{
  public:
    static TypeId GetTypeId();

    /// @return the serving station; null before the channel has measured
    Ptr<CellStationNetDevice> GetServingStation() const;

    /// What a user last measured of its serving station, on a channel with a CellRadio.
    struct Measurement
    {
        double sinr{0};         //!< In dB
        double couplingGain{0}; //!< In dB: the power received over the power sent
        uint8_t cqi{0};         //!< The fastest that it can decode; 0 is outage
        uint8_t reportedCqi{0}; //!< The same with the radio's CqiMargin
    };

    /// @return all 0 with no radio, or before the channel has measured
    const Measurement& GetMeasurement() const
    {
        return m_measurement;
    }

    std::optional<uint8_t> GetReportedCqi() const override;
    std::optional<ContentSignal> GetSignal() const override;
    std::map<std::string, std::string> ListWarnings(uint32_t user) const override;

    /// Signature of Handover: the node ids of the two stations.
    using HandoverCallback = void (*)(uint32_t fromNode, uint32_t toNode);

  protected:
    void DoDispose() override;

  private:
    friend class CellChannel;
    friend class DiscReception;
    friend class RadioReception;

    std::optional<CellDropReason> Enqueue(Ptr<Packet> frame) override;
    void Receive(const CellFrame& frame) override;
    void HandOver(CellStationNetDevice& station);

    // The channel owns the stations, and outlives its devices' use of them.
    CellStationNetDevice* m_serving{nullptr};
    CellStationNetDevice* m_candidate{nullptr}; //!< Has been better since m_candidateSince

    Time m_candidateSince;
    Time m_lastHeard;
    Measurement m_measurement;
    TracedCallback<uint32_t, uint32_t> m_handoverTrace;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CELL_USER_NET_DEVICE_H
