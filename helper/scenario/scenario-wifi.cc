// SPDX-License-Identifier: GPL-2.0-only

#include "scenario-defaults.h"
#include "scenario-link.h"
#include "scenario-streams.h"

#include "ns3/double.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/pointer.h"
#include "ns3/propagation-delay-model.h"
#include "ns3/ssid.h"
#include "ns3/string.h"
#include "ns3/wifi-net-device.h"
#include "ns3/yans-wifi-channel.h"
#include "ns3/yans-wifi-helper.h"

namespace ns3::contentbroadcast
{

LinkFacts
GetWifiFacts()
{
    constexpr double SECONDS_PER_BYTE = 8 / 6e6;
    constexpr double HEADER_BYTES =
        8 + 20 + 8 + 24 + 4 + 3; // UDP, IPv4, LLC, MAC, checksum, service and tail
    constexpr double WAIT_SECONDS = (20 + 34 + 7.5 * 9) * 1e-6; // Preamble, DIFS, mean backoff
    const auto get = [](const char* name) { return GetDefault<DoubleValue>("ns3::WifiPhy", name); };
    const double threshold =
        std::max(get("RxSensitivity"),
                 GetDefault<DoubleValue>("ns3::ThresholdPreambleDetectionModel", "MinimumRssi"));
    return {FindRange(GetLossModel(CreateObject<YansWifiChannel>()),
                      get("TxPowerStart") + get("TxGain"),
                      threshold - get("RxGain")),
            SECONDS_PER_BYTE,
            HEADER_BYTES * SECONDS_PER_BYTE + WAIT_SECONDS};
}

NetDeviceContainer
InstallWifi(const ScenarioConfig& config, const NodeContainer& stations, const NodeContainer& users)
{
    const auto channel = CreateObject<YansWifiChannel>();
    channel->SetPropagationLossModel(GetLossModel(channel));
    if (config.fading)
    {
        AddFading(GetLossModel(channel));
    }
    PointerValue delay;
    channel->GetAttribute("PropagationDelayModel", delay);
    if (!delay.GetObject())
    {
        channel->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
    }
    YansWifiPhyHelper phy;
    phy.SetChannel(channel);
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager");
    WifiMacHelper mac;
    const SsidValue ssid(Ssid("content-broadcast"));
    mac.SetType("ns3::ApWifiMac", "Ssid", ssid);
    NetDeviceContainer stationDevices = wifi.Install(phy, mac, stations);
    mac.SetType("ns3::StaWifiMac", "Ssid", ssid);
    const NetDeviceContainer devices(stationDevices, wifi.Install(phy, mac, users));

    const NodeContainer nodes(stations, users);
    InternetStackHelper internet;
    internet.SetIpv6StackInstall(false);
    internet.SetRoutingHelper(Ipv4StaticRoutingHelper());
    internet.Install(nodes);
    Ipv4AddressHelper("10.0.0.0", "255.255.0.0").Assign(devices);

    int64_t stream = LINK_STREAMS;
    stream += channel->AssignStreams(stream);
    stream +=
        wifi.AssignStreams(devices, stream); // NOLINT(readability-static-accessed-through-instance)
    internet.AssignStreams(nodes, stream);
    return stationDevices;
}

Ptr<Object>
GetWifiPhy(Ptr<NetDevice> device)
{
    return DynamicCast<WifiNetDevice>(device)->GetPhy();
}

} // namespace ns3::contentbroadcast
