// SPDX-License-Identifier: GPL-2.0-only

// The smallest whole script: an access point broadcasts to twenty walking users over Wi-Fi.

#include "ns3/content-broadcast-helper.h"
#include "ns3/interest-helper.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/mobility-helper.h"
#include "ns3/program-options.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/yans-wifi-helper.h"

#include <iostream>

using namespace ns3;
using namespace ns3::contentbroadcast;

int
main(int argc, char* argv[])
{
    return RunProgram([&] {
        TraceOptions traces{"results-minimal"};
        ProgramOptions options(__FILE__, "One access point and twenty walking users.");
        options.Add("output", "Folder for the trace files", traces.directory);
        options.Add("overwrite", "Replace earlier results in that folder", traces.overwrite);
        options.Parse(argc, argv);

        // An ordinary Wi-Fi network.
        const NodeContainer station(1);
        const NodeContainer users(20);
        MobilityHelper mobility;
        mobility.SetPositionAllocator("ns3::UniformDiscPositionAllocator",
                                      "rho",
                                      StringValue("20"));
        mobility.Install(station);
        mobility.SetMobilityModel("ns3::RandomDirection2dMobilityModel");
        mobility.Install(users);
        YansWifiPhyHelper phy;
        phy.SetChannel(YansWifiChannelHelper::Default().Create());
        WifiHelper wifi;
        wifi.SetStandard(WIFI_STANDARD_80211a);
        WifiMacHelper mac;
        mac.SetType("ns3::ApWifiMac");
        NetDeviceContainer devices = wifi.Install(phy, mac, station);
        mac.SetType("ns3::StaWifiMac");
        devices.Add(wifi.Install(phy, mac, users));
        InternetStackHelper().InstallAll();
        Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(devices);

        // The module: interests, a station, users, and traces after three seconds of warm-up.
        InterestHelper().Install(users,
                                 CreateObject<PopulationGenerator>()->Generate(users.GetN()));
        ContentBroadcastHelper broadcast;
        broadcast.SetSelector("complex");
        broadcast.InstallStations(station);
        broadcast.InstallUsers(users);
        const Ptr<SatisfactionTracker> tracker = broadcast.EnableTraces(traces, Seconds(3));

        Simulator::Stop(Seconds(63));
        Simulator::Run();
        Simulator::Destroy();
        const SlotRewards mean = tracker->GetSummary().rewards;
        std::cout << "planned " << mean.planned << ", delivered " << mean.delivered << " of "
                  << mean.max << " a slot\n";
    });
}
