// SPDX-License-Identifier: GPL-2.0-only

#include "station-capture.h"

#include "ns3/content-error.h"
#include "ns3/simulator.h"

namespace ns3::contentbroadcast
{

Callback<void, Ptr<const Packet>>
StationCapture::GetSink() const
{
    return Callback<void, Ptr<const Packet>>([file = m_file](Ptr<const Packet> frame) {
        if (!file->Fail())
        {
            file->Write(Simulator::Now(), frame);
        }
    });
}

void
StationCapture::Open(const std::string& path, uint32_t linkType)
{
    m_path = path;
    m_file->Open(m_path, std::ios::out);
    Check();
    m_file->Init(linkType);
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
