// SPDX-License-Identifier: GPL-2.0-only

#include "cell-station-net-device.h"

#include "../watched-attribute.h"
#include "cell-frame.h"
#include "cell-rate-tag.h"
#include "cell-reception.h"

#include "ns3/content-error.h"
#include "ns3/double.h"
#include "ns3/ethernet-header.h"
#include "ns3/log.h"
#include "ns3/simulator.h"

namespace ns3::contentbroadcast
{

NS_LOG_COMPONENT_DEFINE("CellStationNetDevice");
NS_OBJECT_ENSURE_REGISTERED(CellStationNetDevice);

TypeId
CellStationNetDevice::GetTypeId()
{
    using Self = CellStationNetDevice;
    static const Usual<DataRateValue> usualRate(DataRate("6Mbps"));
    static TypeId tid =
        TypeId("ns3::CellStationNetDevice")
            .SetParent<CellNetDevice>()
            .SetGroupName("ContentBroadcast")
            .AddConstructor<Self>()
            .AddAttribute("DownlinkRate",
                          "The rate from the station; by default that of Wi-Fi broadcasts.",
                          usualRate,
                          NotedIn(&Self::m_hasGivenRate,
                                  usualRate,
                                  MakeDataRateAccessor(&Self::m_downlinkRate)),
                          MakeDataRateChecker())
            .AddAttribute("UplinkRate",
                          "The rate that the cell's users share; by default enough for 100,000 "
                          "reports in a slot.",
                          DataRateValue(DataRate("1Gbps")),
                          MakeDataRateAccessor(&Self::m_uplinkRate),
                          MakeDataRateChecker())
            .AddAttribute("DownlinkQueueSize",
                          "The limit of the downlink queue.",
                          QueueSizeValue(QueueSize("500p")),
                          MakeQueueSizeAccessor(&Self::m_downlinkQueueSize),
                          MakeQueueSizeChecker())
            .AddAttribute("UplinkQueueSize",
                          "The limit of the uplink queue, for all the cell's users together.",
                          QueueSizeValue(QueueSize("100000p")),
                          MakeQueueSizeAccessor(&Self::m_uplinkQueueSize),
                          MakeQueueSizeChecker())
            .AddAttribute(
                "Azimuth",
                "With a radio, where it faces, in degrees from the x axis. With -1, a site's "
                "stations share the circle from 30 degrees on, and a lone one faces all ways.",
                DoubleValue(-1),
                MakeDoubleAccessor(&Self::m_azimuthDeg),
                MakeDoubleChecker<double>(-360, 360))
            .AddTraceSource("Sniffer",
                            "A frame that the station sent or received, with its Ethernet header.",
                            MakeTraceSourceAccessor(&Self::m_snifferTrace),
                            "ns3::Packet::TracedCallback");
    return tid;
}

void
CellStationNetDevice::SetAntennas(std::vector<CellAntenna> antennas)
{
    if (m_channel && m_channel->m_hasMeasured)
    {
        throw ContentError(
            "a station's antennas cannot change once it is in use; set them before the run");
    }
    for (const CellAntenna& antenna : antennas)
    {
        if (!antenna.mobility || !std::isfinite(antenna.azimuthDeg.value_or(0)) ||
            !std::isfinite(antenna.txPowerDbm.value_or(0)))
        {
            throw ContentError("an antenna needs a mobility model, and a finite azimuth and power");
        }
    }
    m_antennas = std::move(antennas);
}

std::vector<double>
CellStationNetDevice::GetRates() const
{
    const auto radio = GetRadio();
    if (!radio)
    {
        return {static_cast<double>(m_downlinkRate.GetBitRate())};
    }
    std::vector<double> rates = radio->GetRates();
    if (m_antennas.size() > 1)
    {
        // An area needs the extended cyclic prefix, which leaves 12 symbols where there were 14.
        for (double& rate : rates)
        {
            rate *= 12.0 / 14;
        }
    }
    return rates;
}

ContentLinkOffer
CellStationNetDevice::GetOffer() const
{
    return {GetRates(), EthernetHeader(false).GetSerializedSize()};
}

void
CellStationNetDevice::RequestCqi(Packet& packet, uint8_t cqi) const
{
    packet.AddPacketTag(CellRateTag(cqi));
}

void
CellStationNetDevice::DoDispose()
{
    m_antennas.clear();
    m_downlink.queue.clear();
    m_uplink.queue.clear();
    CellNetDevice::DoDispose();
}

std::optional<CellDropReason>
CellStationNetDevice::Enqueue(Ptr<Packet> frame)
{
    return Schedule(frame, m_downlink);
}

std::optional<CellDropReason>
CellStationNetDevice::Schedule(Ptr<Packet> frame, Direction& direction)
{
    const QueueSize& limit = direction.isDownlink ? m_downlinkQueueSize : m_uplinkQueueSize;
    uint64_t sizeWithFrame = direction.bytes + frame->GetSize();
    if (limit.GetUnit() == QueueSizeUnit::PACKETS)
    {
        sizeWithFrame = direction.queue.size() + 1;
    }
    if (sizeWithFrame > limit.GetValue())
    {
        return CellDropReason::QUEUE_FULL;
    }
    direction.queue.push_back(frame);
    direction.bytes += frame->GetSize();
    if (!direction.isBusy)
    {
        StartNext(direction);
    }
    return std::nullopt;
}

void
CellStationNetDevice::StartNext(Direction& direction)
{
    direction.isBusy = !direction.queue.empty();
    if (!direction.isBusy)
    {
        return;
    }
    const DataRate& rate = direction.isDownlink ? m_downlinkRate : m_uplinkRate;
    if (rate.GetBitRate() == 0)
    {
        throw ContentError("a cell's DownlinkRate and UplinkRate must be above 0");
    }
    const Ptr<Packet> frame = direction.queue.front();
    direction.queue.pop_front();
    direction.bytes -= frame->GetSize();
    if (direction.isDownlink)
    {
        direction.cqi = m_channel->m_reception->ChooseCqi(*frame);
    }
    Time airtime;
    if (direction.cqi > 0)
    {
        NS_LOG_DEBUG("Node " << m_nodeId << " sends " << frame->GetSize() << " bytes at CQI "
                             << unsigned{direction.cqi});
        airtime = Seconds(8 * frame->GetSize() / GetRates().at(direction.cqi - 1));
    }
    else
    {
        airtime = rate.CalculateBytesTxTime(frame->GetSize());
    }
    Simulator::Schedule(airtime, &CellStationNetDevice::Complete, this, frame, &direction);
}

void
CellStationNetDevice::Complete(Ptr<Packet> frame, Direction* direction)
{
    if (direction->isDownlink)
    {
        m_snifferTrace(frame);
        m_channel->CarryDown(*this, frame);
    }
    else
    {
        m_channel->CarryUp(*this, frame);
    }
    StartNext(*direction);
}

void
CellStationNetDevice::Receive(const CellFrame& frame)
{
    if (!m_snifferTrace.IsEmpty())
    {
        const Ptr<Packet> whole = frame.payload->Copy();
        whole->AddHeader(frame.header);
        m_snifferTrace(whole);
    }
    CellNetDevice::Receive(frame);
}

} // namespace ns3::contentbroadcast
