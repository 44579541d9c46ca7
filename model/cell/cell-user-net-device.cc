// SPDX-License-Identifier: GPL-2.0-only

#include "cell-user-net-device.h"

#include "cell-reception.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <utility>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(CellUserNetDevice);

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
    return GetRadio() ? std::optional(m_measurement.reportedCqi) : std::nullopt;
}

std::optional<CellDropReason>
CellUserNetDevice::Enqueue(Ptr<Packet> frame)
{
    if (m_serving != nullptr && m_channel->m_reception->IsInOutage(*this))
    {
        return CellDropReason::TOO_WEAK;
    }
    return m_serving != nullptr ? m_serving->Schedule(frame, false) : CellDropReason::NO_STATION;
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
