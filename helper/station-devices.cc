// SPDX-License-Identifier: GPL-2.0-only

#include "station-devices.h"

#include "ns3/cell-channel.h"
#include "ns3/content-device.h"

#include <cmath>
#include <map>

namespace ns3::contentbroadcast
{

Ptr<CellRadio>
FindRadio(const NodeContainer& stations)
{
    for (auto node = stations.Begin(); node != stations.End(); ++node)
    {
        for (uint32_t i = 0; i < (*node)->GetNDevices(); ++i)
        {
            if (const auto device = DynamicCast<CellNetDevice>((*node)->GetDevice(i));
                device && device->GetRadio())
            {
                return device->GetRadio();
            }
        }
    }
    return nullptr;
}

Ptr<CellStationNetDevice>
FindCellStation(const Node& node)
{
    for (uint32_t i = 0; i < node.GetNDevices(); ++i)
    {
        if (const auto device = DynamicCast<CellStationNetDevice>(node.GetDevice(i)))
        {
            return device;
        }
    }
    return nullptr;
}

double
MirrorAzimuth(double degrees)
{
    return std::fmod(450 - degrees, 360);
}

std::vector<TraceAntenna>
ListAntennas(const NodeContainer& stations)
{
    std::map<Ptr<CellStationNetDevice>, uint32_t> numbers;
    Ptr<CellChannel> channel;
    for (uint32_t i = 0; i < stations.GetN(); ++i)
    {
        if (const auto device = FindCellStation(*stations.Get(i)))
        {
            numbers.emplace(device, i);
            channel = device->GetAntennas().empty()
                          ? channel
                          : DynamicCast<CellChannel>(device->GetChannel());
        }
    }
    if (!channel)
    {
        return {};
    }
    std::vector<TraceAntenna> antennas;
    for (const auto& [device, antenna] : channel->ListAntennas())
    {
        if (numbers.count(device) > 0)
        {
            const auto& azimuthDeg = antenna.azimuthDeg;
            antennas.push_back(
                {numbers[device],
                 antenna.mobility->GetPosition(),
                 azimuthDeg ? std::optional(MirrorAzimuth(*azimuthDeg)) : std::nullopt});
        }
    }
    return antennas;
}

std::vector<double>
FindRates(const NodeContainer& stations)
{
    for (auto node = stations.Begin(); node != stations.End(); ++node)
    {
        for (uint32_t i = 0; i < (*node)->GetNDevices(); ++i)
        {
            if (const auto* device = ContentDevice::Find((*node)->GetDevice(i));
                device != nullptr && !device->GetOffer().rates.empty())
            {
                return device->GetOffer().rates;
            }
        }
    }
    return {};
}

} // namespace ns3::contentbroadcast
