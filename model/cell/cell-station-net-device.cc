// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/cell-station-net-device.h"

#include "ns3/cell-channel.h"
#include "ns3/drop-tail-queue.h"
#include "ns3/ethernet-header.h"
#include "ns3/simulator.h"

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(CellStationNetDevice);

TypeId
CellStationNetDevice::GetTypeId()
{
    using Self = CellStationNetDevice;
    static TypeId tid =
        TypeId("ns3::CellStationNetDevice")
            .SetParent<CellNetDevice>()
            .SetGroupName("ContentBroadcast")
            .AddConstructor<Self>()
            .AddAttribute("DownlinkRate",
                          "The rate from the station; by default that of Wi-Fi broadcasts.",
                          DataRateValue(DataRate("6Mbps")),
                          MakeDataRateAccessor(&Self::m_downlinkRate),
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
            .AddTraceSource("Sniffer",
                            "A frame that the station sent or received, with its Ethernet header.",
                            MakeTraceSourceAccessor(&Self::m_snifferTrace),
                            "ns3::Packet::TracedCallback");
    return tid;
}

void
CellStationNetDevice::DoDispose()
{
    m_downlink = {};
    m_uplink = {};
    CellNetDevice::DoDispose();
}

std::optional<CellDropReason>
CellStationNetDevice::Enqueue(Ptr<Packet> frame)
{
    return Schedule(frame, true);
}

std::optional<CellDropReason>
CellStationNetDevice::Schedule(Ptr<Packet> frame, bool downlink)
{
    Direction& direction = downlink ? m_downlink : m_uplink;
    if (!direction.queue)
    {
        NS_ABORT_MSG_IF(m_downlinkRate.GetBitRate() == 0 || m_uplinkRate.GetBitRate() == 0,
                        "A cell's data rates must be above 0");
        direction.queue = CreateObject<DropTailQueue<Packet>>();
        direction.queue->SetMaxSize(downlink ? m_downlinkQueueSize : m_uplinkQueueSize);
    }
    if (!direction.queue->Enqueue(frame))
    {
        return CellDropReason::QUEUE_FULL;
    }
    if (!direction.busy)
    {
        StartNext(downlink);
    }
    return std::nullopt;
}

void
CellStationNetDevice::StartNext(bool downlink)
{
    Direction& direction = downlink ? m_downlink : m_uplink;
    const Ptr<Packet> frame = direction.queue->Dequeue();
    direction.busy = static_cast<bool>(frame);
    if (frame)
    {
        Simulator::Schedule(
            (downlink ? m_downlinkRate : m_uplinkRate).CalculateBytesTxTime(frame->GetSize()),
            &CellStationNetDevice::Complete,
            this,
            frame,
            downlink);
    }
}

void
CellStationNetDevice::Complete(Ptr<Packet> frame, bool downlink)
{
    if (downlink)
    {
        m_snifferTrace(frame);
    }
    m_channel->Carry(*this, frame, downlink);
    StartNext(downlink);
}

void
CellStationNetDevice::Receive(Ptr<const Packet> payload, const EthernetHeader& header)
{
    if (!m_snifferTrace.IsEmpty())
    {
        const Ptr<Packet> frame = payload->Copy();
        frame->AddHeader(header);
        m_snifferTrace(frame);
    }
    CellNetDevice::Receive(payload, header);
}

} // namespace ns3::contentbroadcast
