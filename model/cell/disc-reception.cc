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
        return GetPower(from, to) >= m_channel.m_rxThresholdDbm;
    }

    double FindRange(const CellNetDevice& from) const override
    {
        const auto [distance, loss, exponent] = ReadPlainLoss();
        const double margin = from.m_txPowerDbm - loss - m_channel.m_rxThresholdDbm;
        return exponent > 0.1 && margin > 0.1 && distance > 0
                   ? distance * std::pow(10, margin / 10 / exponent)
                   : NAN;
    }

  private:
    /// @return the reference distance, its loss, and the exponent; all 0 unless the loss is
    /// log-distance alone
    std::array<double, 3> ReadPlainLoss() const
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

    double GetPower(CellNetDevice& from, CellNetDevice& to) const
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
        const auto [plateau, loss, exponent] = ReadPlainLoss();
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
        else if (!m_sites || !m_sites->IsOf(sites, count, plateau))
        {
            m_sites.emplace(sites, count, plateau);
        }
    }

    void ChooseStation(CellUserNetDevice& user, const std::vector<uint32_t>& stations)
    {
        CellStationNetDevice* best = PeekPointer(m_channel.m_stations[stations.front()]);
        if (stations.size() == 1 && best == user.m_serving)
        {
            m_channel.Consider(user, *best, false);
            return;
        }
        double bestPower = -INFINITY;
        std::optional<double> measured;
        for (uint32_t index : stations)
        {
            CellStationNetDevice* station = PeekPointer(m_channel.m_stations[index]);
            const double power = GetPower(*station, user);
            measured = station == user.m_serving ? power : measured;
            if (power > bestPower)
            {
                best = station;
                bestPower = power;
            }
        }
        const double servingPower = measured                    ? *measured
                                    : user.m_serving != nullptr ? GetPower(*user.m_serving, user)
                                                                : -INFINITY;
        const double least = m_channel.m_rxThresholdDbm;
        m_channel.Consider(
            user,
            *best,
            bestPower >= least &&
                (bestPower > servingPower + m_channel.m_hysteresisDb || servingPower < least));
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
