// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_STATION_CAPTURE_H
#define CONTENT_BROADCAST_STATION_CAPTURE_H

#include "ns3/pcap-file-wrapper.h"

#include <cstdint>
#include <string>

namespace ns3::contentbroadcast
{

// Link types of the pcap format. ns-3's names for them differ between its releases.
constexpr uint32_t PCAP_ETHERNET = 1;
constexpr uint32_t PCAP_IEEE_802_11 = 105;

/// A pcap file of what one station sends and receives. Unlike ns-3's helpers, it notices a failed
/// write. Call Open(), connect GetSink() to the device's traces, and call Close() after the run.
class StationCapture
{
  public:
    /// @return what takes the frames, once Open() has been called
    Callback<void, Ptr<const Packet>> GetSink() const;

    void Open(const std::string& path, uint32_t linkType);

    /// @throws ContentError if any of it could not be written
    void Close();

  private:
    void Check() const;

    std::string m_path;
    Ptr<PcapFileWrapper> m_file{CreateObject<PcapFileWrapper>()};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_STATION_CAPTURE_H
