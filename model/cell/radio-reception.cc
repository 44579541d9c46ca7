// SPDX-License-Identifier: GPL-2.0-only

#include "cell-rate-tag.h"
#include "cell-reception.h"
#include "radio-meter.h"

#include "ns3/content-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

class RadioReception : public CellReception
{
  public:
    explicit RadioReception(CellChannel& channel)
        : m_channel(channel),
          m_radio(*channel.m_radio),
          m_meter(channel.m_radio)
    {
    }

    bool Measure() override
    {
        const auto& stations = m_channel.m_stations;
        m_meter.Prepare(ListAntennas());
        const double hysteresis = std::pow(10, m_channel.m_hysteresisDb / 10);
        for (const auto& user : m_channel.m_users)
        {
            const std::optional<size_t> former =
                user->m_serving != nullptr ? std::optional(user->m_serving->m_index) : std::nullopt;
            const size_t best =
                m_meter.Measure(user->m_index, user->GetMobility()->GetPosition(), former);
            const bool isBetter =
                former && best != *former &&
                (m_meter.GetSignalMw(best) > hysteresis * m_meter.GetSignalMw(*former) ||
                 m_radio.GetCqi(m_meter.GetSinr(*former)) == 0);
            m_channel.Consider(*user, *stations[best], isBetter);
            const size_t serving = user->m_serving->m_index;
            const double sinr = m_meter.GetSinr(serving);
            user->m_measurement = {sinr,
                                   m_meter.GetCouplingGain(serving),
                                   m_radio.GetCqi(sinr),
                                   m_meter.GetReportedCqi(sinr)};
        }
        return true;
    }

    bool Arrives(CellNetDevice& /* from */, CellNetDevice& to, uint8_t cqi) const override
    {
        return cqi == 0 || m_meter.Decodes(to.m_index,
                                           static_cast<CellUserNetDevice&>(to).m_measurement.sinr,
                                           cqi);
    }

    uint8_t ChooseCqi(const Packet& frame) const override
    {
        if (CellRateTag tag; frame.PeekPacketTag(tag))
        {
            return std::clamp<size_t>(tag.cqi, 1, m_radio.GetRates().size());
        }
        EthernetHeader header(false);
        frame.PeekHeader(header);
        const CellUserNetDevice* user = m_channel.FindUser(header.GetDestination());
        return user == nullptr ? 1 : std::max<uint8_t>(user->m_measurement.reportedCqi, 1);
    }

    bool IsInOutage(const CellUserNetDevice& user) const override
    {
        return user.m_measurement.cqi == 0;
    }

  private:
    std::vector<RadioMeter::Antenna> ListAntennas() const
    {
        for (const auto& station : m_channel.m_stations)
        {
            if (m_channel.m_hasGivenLoss || m_channel.m_loss->GetNext() ||
                m_channel.m_measuredStations > 0 || m_channel.m_hasGivenThreshold ||
                station->m_hasGivenRate)
            {
                throw ContentError("a radio takes the place of PropagationLossModel, RxThreshold, "
                                   "MeasuredStations and DownlinkRate; leave them unset");
            }
            if (!station->m_hasGivenPower)
            {
                station->m_txPowerDbm = m_radio.GetEnvironment().txPower;
            }
        }
        std::vector<RadioMeter::Antenna> antennas;
        for (const auto& [station, antenna] : m_channel.ListAntennas())
        {
            antennas.push_back({station->m_index,
                                antenna.mobility->GetPosition(),
                                antenna.txPowerDbm.value_or(station->m_txPowerDbm),
                                antenna.azimuthDeg});
        }
        return antennas;
    }

    CellChannel& m_channel;
    CellRadio& m_radio;
    RadioMeter m_meter;
};

std::unique_ptr<CellReception>
CellReception::MakeRadio(CellChannel& channel)
{
    return std::make_unique<RadioReception>(channel);
}

} // namespace ns3::contentbroadcast
