// SPDX-License-Identifier: GPL-2.0-only

// The comparison on a network of the script's own: a moving station among ad hoc Wi-Fi nodes.

#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/mobility-helper.h"
#include "ns3/rectangle.h"
#include "ns3/selector-comparison.h"
#include "ns3/string.h"
#include "ns3/yans-wifi-helper.h"

#include <iostream>

using namespace ns3;
using namespace ns3::contentbroadcast;

void
BuildAdHoc(ContentNetwork& network)
{
    network.users.Create(*network.Use(&ScenarioConfig::users));
    network.stations.Create(1);
    const NodeContainer nodes(network.users, network.stations);

    const std::string speed = std::to_string(network.Use(&ScenarioConfig::speed));
    const StringValue anywhere("ns3::UniformRandomVariable[Max=100]");
    MobilityHelper mobility;
    mobility.SetPositionAllocator(
        CreateObjectWithAttributes<RandomRectanglePositionAllocator>("X", anywhere, "Y", anywhere));
    mobility.SetMobilityModel("ns3::RandomDirection2dMobilityModel",
                              "Bounds",
                              RectangleValue({0, 100, 0, 100}),
                              "Speed",
                              StringValue("ns3::ConstantRandomVariable[Constant=" + speed + "]"));
    mobility.Install(nodes);

    YansWifiPhyHelper phy;
    phy.SetChannel(YansWifiChannelHelper::Default().Create());
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager");
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    const NetDeviceContainer devices = wifi.Install(phy, mac, nodes);
    InternetStackHelper().Install(nodes);
    Ipv4AddressHelper("10.0.0.0", "255.255.0.0").Assign(devices);
}

int
main(int argc, char* argv[])
{
    return RunProgram([&] {
        ComparisonConfig config;
        config.scenario.network = BuildAdHoc;
        config.scenario.slots = 30;
        config.selectors = "simple,local,reach";
        config.output = "results-adhoc";
        ProgramOptions options(__FILE__, "Compares selectors on an ad hoc network.");
        config.AddOptions(options);
        options.Parse(argc, argv);
        PrintComparison(std::cout, RunComparison(config));
    });
}
