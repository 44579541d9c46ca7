// SPDX-License-Identifier: GPL-2.0-only

#include "cell-reception.h"
#include "loss-needs.h"
#include "site-index.h"

#include "ns3/double.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::contentbroadcast
{

/// Reception on a channel without a CellRadio. A frame arrives if its power reaches the channel's
/// threshold, whatever its rate, and there is no interference. Under a loss that depends on
/// distance alone, a station therefore covers a disc.
class DiscReception : public CellReception
{
  public:
    explicit DiscReception(CellChannel& channel)
        : m_channel(channel)
    {
    }

    bool Measure() override
    {
        const auto& stations = m_channel.m_stations;
        std::vector<uint32_t> all(stations.size());
        std::iota(all.begin(), all.end(), 0);
        if (stations.size() > 1)
        {
            IndexSites();
        }
        for (const auto& user : m_channel.m_users)
        {
            if (stations.size() == 1)
            {
                m_channel.Consider(*user, *stations.front(), false);
            }
            else
            {
                ChooseStation(*user,
                              m_sites ? m_sites->ListNear(user->GetMobility()->GetPosition())
                                      : all);
            }
        }
        return stations.size() > 1;
    }

    bool Arrives(CellNetDevice& from, CellNetDevice& to, uint8_t /* cqi */) const override
    {
        return GetPowerDbm(from, to) >= m_channel.m_rxThresholdDbm;
    }

    double FindRange(const CellNetDevice& from) const override
    {
        const auto [referenceDistanceM, referenceLossDb, exponent] = ReadLogDistanceLoss();
        const double marginDb = from.m_txPowerDbm - referenceLossDb - m_channel.m_rxThresholdDbm;
        if (exponent > 0.1 && marginDb > 0.1 && referenceDistanceM > 0)
        {
            return referenceDistanceM * std::pow(10, marginDb / 10 / exponent);
        }
        return NAN;
    }

  private:
    /// @return the reference distance, its loss, and the exponent; all 0 unless the loss is
    /// log-distance alone
    std::array<double, 3> ReadLogDistanceLoss() const
    {
        PropagationLossModel& model = *m_channel.m_loss;
        std::array<DoubleValue, 3> values{0, 0, 0};
        if (IsExactly<LogDistancePropagationLossModel>(model) && !model.GetNext())
        {
            model.GetAttribute("ReferenceDistance", values[0]);
            model.GetAttribute("ReferenceLoss", values[1]);
            model.GetAttribute("Exponent", values[2]);
        }
        return {values[0].Get(), values[1].Get(), values[2].Get()};
    }

    double GetPowerDbm(CellNetDevice& from, CellNetDevice& to) const
    {
        return CalcCheckedPower(m_channel.m_loss,
                                from.m_txPowerDbm,
                                from.GetMobility(),
                                to.GetMobility());
    }

    /// Keeps m_sites up to date; null if every station must be measured.
    void IndexSites()
    {
        // Under log-distance loss alone, the nearest of equally strong stations is the strongest.
        // Within the reference distance the loss is constant, so all the stations there are
        // candidates.
        const auto [referenceDistanceM, referenceLossDb, exponent] = ReadLogDistanceLoss();
        bool isNearestBest = exponent > 0;
        std::vector<Vector> sites;
        for (const auto& station : m_channel.m_stations)
        {
            sites.push_back(station->GetMobility()->GetPosition());
            isNearestBest = isNearestBest &&
                            station->m_txPowerDbm == m_channel.m_stations.front()->m_txPowerDbm &&
                            station->GetMobility()->GetVelocity().GetLength() == 0;
        }
        const size_t count = std::max<size_t>(m_channel.m_measuredStations, isNearestBest ? 1 : 0);
        if (count == 0)
        {
            m_sites.reset();
        }
        else if (!m_sites || !m_sites->IsOf(sites, count, referenceDistanceM))
        {
            m_sites.emplace(sites, count, referenceDistanceM);
        }
    }

    /// Offers the channel the strongest of @p stations. It is worth a handover if it is audible,
    /// and either beats the serving station by the hysteresis or that one is no longer audible.
    void ChooseStation(CellUserNetDevice& user, const std::vector<uint32_t>& stations)
    {
        CellStationNetDevice* best = PeekPointer(m_channel.m_stations[stations.front()]);
        if (stations.size() == 1 && best == user.m_serving)
        {
            m_channel.Consider(user, *best, false);
            return;
        }
        double bestPowerDbm = -INFINITY;
        std::optional<double> measuredDbm;
        for (uint32_t index : stations)
        {
            CellStationNetDevice* station = PeekPointer(m_channel.m_stations[index]);
            const double powerDbm = GetPowerDbm(*station, user);
            if (station == user.m_serving)
            {
                measuredDbm = powerDbm;
            }
            if (powerDbm > bestPowerDbm)
            {
                best = station;
                bestPowerDbm = powerDbm;
            }
        }
        // A loss model may draw random numbers, so the serving station is not measured twice.
        double servingPowerDbm = -INFINITY;
        if (measuredDbm)
        {
            servingPowerDbm = *measuredDbm;
        }
        else if (user.m_serving != nullptr)
        {
            servingPowerDbm = GetPowerDbm(*user.m_serving, user);
        }
        const double thresholdDbm = m_channel.m_rxThresholdDbm;
        m_channel.Consider(user,
                           *best,
                           bestPowerDbm >= thresholdDbm &&
                               (bestPowerDbm > servingPowerDbm + m_channel.m_hysteresisDb ||
                                servingPowerDbm < thresholdDbm));
    }

    CellChannel& m_channel;
    std::optional<SiteIndex> m_sites;
};

std::unique_ptr<CellReception>
CellReception::MakeDisc(CellChannel& channel)
{
    return std::make_unique<DiscReception>(channel);
}

} // namespace ns3::contentbroadcast
