// SPDX-License-Identifier: GPL-2.0-only

#include "station-capture.h"

#include "scenario-link.h"

#include "ns3/content-error.h"
#include "ns3/simulator.h"
#include "ns3/trace-helper.h"
#include "ns3/wifi-phy.h"

namespace ns3::contentbroadcast
{

namespace
{

void
WriteFrame(Ptr<PcapFileWrapper> file, Ptr<const Packet> frame)
{
    if (!file->Fail())
    {
        file->Write(Simulator::Now(), frame);
    }
}

void
WriteSentFrame(Ptr<PcapFileWrapper> file, Ptr<const Packet> frame, double /* watts */)
{
    WriteFrame(file, frame);
}

/// PhyRxEnd would also give the frames that failed to decode.
void
WriteReceivedFrame(Ptr<PcapFileWrapper> file,
                   Ptr<const Packet> frame,
                   uint16_t /* frequency */,
                   WifiTxVector /* vector */,
                   MpduInfo /* unit */,
                   SignalNoiseDbm /* power */,
                   uint16_t /* station */)
{
    WriteFrame(file, frame);
}

} // namespace

StationCapture::StationCapture(Ptr<NetDevice> device, bool isWifi, std::string path)
    : m_path(std::move(path))
{
    m_file->Open(m_path, std::ios::out);
    Check();
    m_file->Init(isWifi ? PcapHelper::DLT_IEEE802_11 : PcapHelper::DLT_EN10MB);
    if (isWifi)
    {
        GetWifiPhy(device)->TraceConnectWithoutContext("PhyTxBegin",
                                                       MakeBoundCallback(&WriteSentFrame, m_file));
        GetWifiPhy(device)->TraceConnectWithoutContext(
            "MonitorSnifferRx",
            MakeBoundCallback(&WriteReceivedFrame, m_file));
    }
    else
    {
        device->TraceConnectWithoutContext("Sniffer", MakeBoundCallback(&WriteFrame, m_file));
    }
}

void
StationCapture::Close()
{
    m_file->Close();
    Check();
}

void
StationCapture::Check() const
{
    if (m_file->Fail())
    {
        throw ContentError(m_path + ": cannot write the capture; is the disk full?");
    }
}

} // namespace ns3::contentbroadcast
