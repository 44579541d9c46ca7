// SPDX-License-Identifier: GPL-2.0-only

#include "node-channels.h"

#include "ns3/loopback-net-device.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-phy.h"

#include <cstdint>

namespace ns3::contentbroadcast
{

std::vector<const Channel*>
ListChannels(const NetDevice& device)
{
    // A Wi-Fi device whose links are on several channels aborts if it is asked for its channel.
    const auto* wifi = dynamic_cast<const WifiNetDevice*>(&device);
    if (wifi == nullptr)
    {
        return {PeekPointer(device.GetChannel())};
    }
    std::vector<const Channel*> channels;
    for (const Ptr<WifiPhy>& phy : wifi->GetPhys())
    {
        channels.push_back(PeekPointer(phy->GetChannel()));
    }
    return channels;
}

std::vector<const Channel*>
ListChannels(const Node& node)
{
    std::vector<const Channel*> channels;
    for (uint32_t i = 0; i < node.GetNDevices(); ++i)
    {
        if (!DynamicCast<LoopbackNetDevice>(node.GetDevice(i)))
        {
            const std::vector<const Channel*> own = ListChannels(*node.GetDevice(i));
            channels.insert(channels.end(), own.begin(), own.end());
        }
    }
    return channels;
}

} // namespace ns3::contentbroadcast
