// SPDX-License-Identifier: GPL-2.0-only

// The part of CellChannel that measures users, and hands them over.

#include "radio-meter.h"
#include "site-index.h"

#include "ns3/cell-channel.h"
#include "ns3/content-error.h"
#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::contentbroadcast
{

NS_LOG_COMPONENT_DEFINE("CellChannelHandover");

void
CellChannel::IndexSites()
{
    // Under log-distance loss alone, the nearest of equally strong stations is the strongest.
    DoubleValue plateau(0);
    DoubleValue exponent(0);
    const auto isAsStrong = [this](const auto& station) {
        return station->m_txPower == m_stations.front()->m_txPower;
    };
    if (m_loss->GetInstanceTypeId() == LogDistancePropagationLossModel::GetTypeId() &&
        !m_loss->GetNext() && std::all_of(m_stations.begin(), m_stations.end(), isAsStrong))
    {
        m_loss->GetAttribute("ReferenceDistance", plateau);
        m_loss->GetAttribute("Exponent", exponent);
    }
    const size_t count = std::max<size_t>(m_measuredStations, exponent.Get() > 0 ? 1 : 0);
    std::vector<Vector> sites;
    bool areStill = true;
    for (size_t i = 0; i < m_stations.size() && count > 0; ++i)
    {
        sites.push_back(m_stations[i]->GetMobility()->GetPosition());
        areStill = areStill && m_stations[i]->GetMobility()->GetVelocity().GetLength() == 0;
    }
    if (count == 0 || (!areStill && m_measuredStations == 0))
    {
        m_sites.reset();
    }
    else if (!m_sites || !m_sites->IsOf(sites, count, plateau.Get()))
    {
        m_sites = std::make_unique<SiteIndex>(sites, count, plateau.Get());
    }
}

void
CellChannel::HandOver(CellUserNetDevice& user, CellStationNetDevice& station)
{
    const auto findPlace = [&user](std::vector<CellUserNetDevice*>& served) {
        return std::partition_point(
            served.begin(),
            served.end(),
            [&user](const CellUserNetDevice* other) { return other->m_index < user.m_index; });
    };
    if (user.m_serving != nullptr)
    {
        user.m_serving->m_served.erase(findPlace(user.m_serving->m_served));
    }
    station.m_served.insert(findPlace(station.m_served), &user);
    user.HandOver(station);
}

void
CellChannel::MeasureRadio()
{
    const auto isChanged = [](const Object& object, const std::string& name) {
        TypeId::AttributeInformation attribute;
        object.GetInstanceTypeId().LookupAttributeByName(name, &attribute);
        const Ptr<AttributeValue> value = attribute.checker->Create();
        attribute.accessor->Get(&object, *value);
        return value->SerializeToString(attribute.checker) !=
               attribute.originalInitialValue->SerializeToString(attribute.checker);
    };
    const bool hasDiscSettings = m_hasGivenLoss || m_loss->GetNext() || m_measuredStations > 0 ||
                                 isChanged(*this, "RxThreshold");
    std::vector<RadioMeter::Station> stations;
    for (const auto& station : m_stations)
    {
        if (hasDiscSettings || isChanged(*station, "DownlinkRate"))
        {
            throw ContentError("a radio takes the place of PropagationLossModel, RxThreshold, "
                               "MeasuredStations and DownlinkRate; leave them unset");
        }
        station->m_txPower =
            isChanged(*station, "TxPower") ? station->m_txPower : m_radio->GetEnvironment().txPower;
        stations.push_back(
            {station->GetMobility()->GetPosition(), station->m_txPower, station->m_azimuth});
    }
    m_meter->Prepare(stations);
    const double hysteresis = std::pow(10, m_hysteresis / 10);
    for (const auto& user : m_users)
    {
        PrefetchMobility(m_users, user->m_index);
        const std::vector<double>& powers =
            m_meter->Measure(user->m_index, user->GetMobility()->GetPosition());
        const size_t best = std::max_element(powers.begin(), powers.end()) - powers.begin();
        const size_t former = user->m_serving != nullptr ? user->m_serving->m_index : best;
        Consider(*user,
                 *m_stations[best],
                 best != former && (powers[best] > hysteresis * powers[former] ||
                                    m_radio->GetCqi(m_meter->GetSinr(former)) == 0));
        const size_t serving = user->m_serving->m_index;
        const double sinr = m_meter->GetSinr(serving);
        user->m_measurement = {sinr,
                               10 * std::log10(powers[serving]) - stations[serving].txPower,
                               m_radio->GetCqi(sinr),
                               m_meter->GetReportedCqi(sinr)};
    }
}

void
CellChannel::Measure()
{
    m_hasMeasured = true;
    if (m_radio && !m_stations.empty())
    {
        MeasureRadio();
        m_measurement = Simulator::Schedule(m_measurementInterval, &CellChannel::Measure, this);
        return;
    }
    std::vector<uint32_t> all(m_stations.size());
    std::iota(all.begin(), all.end(), 0);
    if (m_stations.size() > 1)
    {
        IndexSites();
    }
    for (const auto& user : m_users)
    {
        PrefetchMobility(m_users, user->m_index);
        __builtin_prefetch(
            &m_users[std::min<size_t>(user->m_index + 12, m_users.size() - 1)]->m_serving);
        if (m_stations.size() > 1)
        {
            ChooseStation(*user,
                          m_sites ? m_sites->ListNear(user->GetMobility()->GetPosition()) : all);
        }
        else if (!m_stations.empty() && user->m_serving == nullptr)
        {
            HandOver(*user, *m_stations.front());
        }
    }
    if (m_stations.size() > 1)
    {
        m_measurement = Simulator::Schedule(m_measurementInterval, &CellChannel::Measure, this);
    }
}

void
CellChannel::ChooseStation(CellUserNetDevice& user, const std::vector<uint32_t>& stations)
{
    CellStationNetDevice* best = PeekPointer(m_stations[stations.front()]);
    if (stations.size() == 1 && best == user.m_serving)
    {
        user.m_candidate = nullptr;
        return;
    }
    double bestPower = -INFINITY;
    std::optional<double> measured;
    for (uint32_t index : stations)
    {
        const auto& station = m_stations[index];
        const double power = GetPower(*station, user);
        if (PeekPointer(station) == user.m_serving)
        {
            measured = power;
        }
        if (power > bestPower)
        {
            best = PeekPointer(station);
            bestPower = power;
        }
    }
    const double servingPower = measured                    ? *measured
                                : user.m_serving != nullptr ? GetPower(*user.m_serving, user)
                                                            : -INFINITY;
    const bool isBetter = bestPower >= m_rxThreshold &&
                          (bestPower > servingPower + m_hysteresis || servingPower < m_rxThreshold);
    Consider(user, *best, isBetter);
}

void
CellChannel::Consider(CellUserNetDevice& user, CellStationNetDevice& best, bool isBetter)
{
    if (user.m_serving != nullptr && !isBetter)
    {
        user.m_candidate = nullptr;
        return;
    }
    if (std::exchange(user.m_candidate, &best) != &best)
    {
        user.m_candidateSince = Simulator::Now();
    }
    if (user.m_serving == nullptr || Simulator::Now() - user.m_candidateSince >= m_timeToTrigger)
    {
        NS_LOG_INFO("Node " << user.m_nodeId << " is now served by node " << best.m_nodeId);
        HandOver(user, best);
    }
}

} // namespace ns3::contentbroadcast
