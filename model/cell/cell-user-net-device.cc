// SPDX-License-Identifier: GPL-2.0-only

#include "cell-user-net-device.h"

#include "../text/plain-text.h"
#include "cell-reception.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <utility>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(CellUserNetDevice);

namespace
{

/// @return where the antenna of @p station that is nearest to @p place stands
Vector
FindNearestAntenna(const CellStationNetDevice& station, const Vector& place)
{
    Vector nearest = station.GetNode()->GetObject<MobilityModel>()->GetPosition();
    for (const CellAntenna& antenna : station.GetAntennas())
    {
        const Vector other = antenna.mobility->GetPosition();
        if (CalculateDistance(other, place) < CalculateDistance(nearest, place))
        {
            nearest = other;
        }
    }
    return nearest;
}

} // namespace

TypeId
CellUserNetDevice::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::CellUserNetDevice")
            .SetParent<CellNetDevice>()
            .SetGroupName("ContentBroadcast")
            .AddConstructor<CellUserNetDevice>()
            .AddTraceSource("Handover",
                            "The device changed its serving station.",
                            MakeTraceSourceAccessor(&CellUserNetDevice::m_handoverTrace),
                            "ns3::contentbroadcast::CellUserNetDevice::HandoverCallback");
    return tid;
}

void
CellUserNetDevice::DoDispose()
{
    m_serving = m_candidate = nullptr;
    CellNetDevice::DoDispose();
}

Ptr<CellStationNetDevice>
CellUserNetDevice::GetServingStation() const
{
    return m_serving;
}

std::optional<uint8_t>
CellUserNetDevice::GetReportedCqi() const
{
    if (!GetRadio())
    {
        return std::nullopt;
    }
    return m_measurement.reportedCqi;
}

std::optional<ContentSignal>
CellUserNetDevice::GetSignal() const
{
    const Ptr<CellRadio> radio = GetRadio();
    if (!radio)
    {
        return std::nullopt;
    }
    const bool isFading =
        m_measurement.cqi > 0 && radio->GetDecodeChance(m_measurement.sinr, 1) < 1;
    return ContentSignal{m_serving, m_measurement.sinr, m_measurement.cqi, isFading};
}

std::map<std::string, std::string>
CellUserNetDevice::ListWarnings(uint32_t user) const
{
    if (!GetRadio() || m_serving == nullptr)
    {
        return {};
    }
    const CellRadio::Environment limits = GetRadio()->GetEnvironment();
    const Vector position = m_mobility->GetPosition(); // It is known, as the channel has measured
    const Vector site = FindNearestAntenna(*m_serving, position);
    std::map<std::string, std::string> warnings;
    if (position.z > limits.highestUser || site.z > limits.highestStation)
    {
        warnings["radio heights"] =
            "user " + std::to_string(user) + " has a height of " + FormatFixed(position.z, 1) +
            " m, and its station of " + FormatFixed(site.z, 1) +
            " m; the radio holds for users up to " + FormatNumber(limits.highestUser) +
            " m above the ground, below an ordinary mast. For a file with altitudes, give "
            "--userHeight or --stationHeight";
    }
    if (std::hypot(position.x - site.x, position.y - site.y) > limits.longestDistance)
    {
        warnings["radio distances"] =
            "user " + std::to_string(user) + " is more than " +
            FormatNumber(limits.longestDistance / 1000) +
            " km from its station, where the radio's path loss does not hold";
    }
    return warnings;
}

std::optional<CellDropReason>
CellUserNetDevice::Enqueue(Ptr<Packet> frame)
{
    if (m_serving == nullptr)
    {
        return CellDropReason::NO_STATION;
    }
    if (m_channel->m_reception->IsInOutage(*this))
    {
        return CellDropReason::TOO_WEAK;
    }
    return m_serving->Schedule(frame, m_serving->m_uplink);
}

void
CellUserNetDevice::Receive(const CellFrame& frame)
{
    // ARP gives up on a station after four silent seconds, and would not ask again for a hundred. A
    // change of link makes it start afresh.
    if (!m_linkChanged.IsEmpty() &&
        Simulator::Now() - std::exchange(m_lastHeard, Simulator::Now()) > Seconds(2))
    {
        m_linkChanged();
    }
    CellNetDevice::Receive(frame);
}

void
CellUserNetDevice::HandOver(CellStationNetDevice& station)
{
    const auto findPlace = [this](std::vector<CellUserNetDevice*>& served) {
        return std::partition_point(served.begin(), served.end(), [this](const auto* other) {
            return other->m_index < m_index;
        });
    };
    CellStationNetDevice* former = std::exchange(m_serving, &station);
    if (former != nullptr)
    {
        former->m_served.erase(findPlace(former->m_served));
    }
    station.m_served.insert(findPlace(station.m_served), this);
    m_candidate = nullptr;
    if (former != nullptr)
    {
        m_linkChanged();
        m_handoverTrace(former->m_nodeId, station.m_nodeId);
    }
}

} // namespace ns3::contentbroadcast
