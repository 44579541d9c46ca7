// SPDX-License-Identifier: GPL-2.0-only

// The comparison with a router between the station and its users: by unicast, or by IPv4 multicast.

#include "ns3/inet-socket-address.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/selector-comparison.h"
#include "ns3/simple-net-device-helper.h"

#include <iostream>

using namespace ns3;
using namespace ns3::contentbroadcast;

void
Build(ContentNetwork& network, bool multicast)
{
    network.CreateNodes();
    const NodeContainer router(1);
    InternetStackHelper().InstallAll();
    const SimpleNetDeviceHelper wire;
    const NetDeviceContainer core = wire.Install({network.stations, router});
    const NetDeviceContainer access = wire.Install({router, network.users});
    const Ipv4Address station = Ipv4AddressHelper("10.1.0.0", "/16").Assign(core).GetAddress(0);
    Ipv4AddressHelper("10.2.0.0", "/16").Assign(access);
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();
    if (!multicast)
    {
        network.helper.EnableUnicast(station);
        return;
    }
    const Ipv4Address group("225.1.2.3");
    Ipv4StaticRoutingHelper routing;
    routing.SetDefaultMulticastRoute(network.stations.Get(0), core.Get(0));
    routing.AddMulticastRoute(router.Get(0), station, group, core.Get(1), access.Get(0));
    network.helper.SetAttribute("BroadcastAddress", AddressValue(InetSocketAddress(group, 5000)));
}

int
main(int argc, char* argv[])
{
    return RunProgram([&] {
        bool multicast = false;
        ComparisonConfig config;
        config.scenario.network = [&](ContentNetwork& network) { Build(network, multicast); };
        ProgramOptions options(__FILE__, "A station behind a router.");
        options.Add("multicast", "Send to a group, not to each user", multicast);
        config.AddOptions(options);
        options.Parse(argc, argv);
        PrintComparison(std::cout, RunComparison(config));
    });
}
