// SPDX-License-Identifier: GPL-2.0-only

#include "cell-rate-tag.h"
#include "cell-reception.h"
#include "radio-meter.h"

#include "ns3/content-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

/// Reception on a channel with a CellRadio. In each round it measures every user's SINR, and until
/// the next one a frame arrives if that SINR allows its rate.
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
        const auto& users = m_channel.m_users;
        m_meter.Prepare(ListAntennas());
        std::vector<Reading> readings;
        std::vector<std::pair<size_t, uint32_t>> order; // The serving station, and the user
        readings.reserve(users.size());
        order.reserve(users.size());
        for (const auto& user : users)
        {
            Reading& reading = readings.emplace_back();
            reading.position = user->GetMobility()->GetPosition();
            if (user->m_serving != nullptr)
            {
                reading.former = user->m_serving->m_index;
            }
            order.emplace_back(readings.back().former.value_or(0), user->m_index);
        }

        // One station's users measure the same sites, which then stay in the processor's cache.
        // That saves 13% of the time among 3,800 sites.
        std::sort(order.begin(), order.end());
        for (const auto& [station, user] : order)
        {
            Read(user, readings[user]);
        }

        for (size_t i = 0; i < readings.size(); ++i)
        {
            CellUserNetDevice& user = *users[i];
            const Reading& reading = readings[i];
            m_channel.Consider(user, *m_channel.m_stations[reading.best], reading.isBetter);
            user.m_measurement =
                user.m_serving->m_index == reading.former ? reading.ofFormer : reading.ofBest;
        }
        return true;
    }

    bool Arrives(CellNetDevice& /* from */, CellNetDevice& to, uint8_t cqi) const override
    {
        if (cqi == 0)
        {
            return true; // The uplink carries every frame that a user was able to send
        }
        const auto& user = static_cast<CellUserNetDevice&>(to);
        return m_meter.Decodes(user.m_index, user.m_measurement.sinr, cqi);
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
        if (user == nullptr)
        {
            return 1; // A broadcast that names no rate is for everybody who is not in outage
        }
        return std::max<uint8_t>(user->m_measurement.reportedCqi, 1);
    }

    bool IsInOutage(const CellUserNetDevice& user) const override
    {
        return user.m_measurement.cqi == 0;
    }

  private:
    /// One user's part in a round of measurements. Stations go by their places in the channel.
    struct Reading
    {
        Vector position;
        std::optional<size_t> former; //!< That serves it so far
        size_t best{0};
        bool isBetter{false}; //!< Whether the best is worth a handover
        CellUserNetDevice::Measurement ofFormer{};
        CellUserNetDevice::Measurement ofBest{}; //!< Only if it may come to serve the user
    };

    /// Fills in all but the position and the former station.
    void Read(uint32_t user, Reading& reading)
    {
        const auto measure = [this](size_t station) {
            const double sinrDb = m_meter.GetSinr(station);
            return CellUserNetDevice::Measurement{sinrDb,
                                                  m_meter.GetCouplingGain(station),
                                                  m_radio.GetCqi(sinrDb),
                                                  m_meter.GetReportedCqi(sinrDb)};
        };
        const std::optional<size_t> former = reading.former;
        reading.best = m_meter.Measure(user, reading.position, former);
        if (former)
        {
            reading.ofFormer = measure(*former);
        }
        if (former && reading.best != *former)
        {
            const double hysteresis = std::pow(10, m_channel.m_hysteresisDb / 10);
            const bool isClearlyStronger =
                m_meter.GetSignalMw(reading.best) > hysteresis * m_meter.GetSignalMw(*former);
            const bool isInOutage = reading.ofFormer.cqi == 0;
            reading.isBetter = isClearlyStronger || isInOutage;
        }
        if (!former || reading.isBetter)
        {
            reading.ofBest = measure(reading.best);
        }
    }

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
