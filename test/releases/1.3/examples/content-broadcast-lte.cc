// SPDX-License-Identifier: GPL-2.0-only

// Defines ns-3's LTE as a link, and runs the comparison with it. LTE has no broadcast bearer, so
// the station is a server behind the core network, and sends each user a copy.

#include "ns3/constant-position-mobility-model.h"
#include "ns3/content-error.h"
#include "ns3/content-link.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/lte-enb-net-device.h"
#include "ns3/lte-enb-rrc.h"
#include "ns3/lte-helper.h"
#include "ns3/point-to-point-epc-helper.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/selector-comparison.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <iostream>

using namespace ns3;
using namespace ns3::contentbroadcast;

class LteLink : public ContentLink
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("lte").SetParent<ContentLink>().AddConstructor<LteLink>();
        return tid;
    }

  private:
    Facts DoDescribe(const ScenarioConfig& config) const override
    {
        if (config.stations > 1 || config.users > 250U || config.knowledge == "oracle")
        {
            throw ContentError(
                "the lte link has one station and at most 250 users, and needs their reports");
        }
        return {};
    }

    void DoInstall(ContentNetwork& network) override
    {
        const auto core = CreateObject<PointToPointEpcHelper>();
        const auto lte = CreateObject<LteHelper>();
        lte->SetEpcHelper(core);
        // The helpers own parts of the network, so they must last as long.
        Simulator::ScheduleDestroy([lte] {});

        const Ptr<Node> server = network.stations.Get(0);
        InternetStackHelper internet;
        internet.Install(server);
        internet.Install(network.users);
        PointToPointHelper fibre;
        fibre.SetDeviceAttribute("DataRate", StringValue("10Gbps"));
        fibre.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue("1000p"));
        const NetDeviceContainer ends = fibre.Install(server, core->GetPgwNode());
        m_serverDevice = ends.Get(0);
        const Ipv4InterfaceContainer addresses =
            Ipv4AddressHelper("1.0.0.0", "255.0.0.0").Assign(ends);
        RouteAllTo(server, addresses.GetAddress(1));
        network.helper.EnableUnicast(addresses.GetAddress(0));

        // The mast stands where the scenario put the station.
        const auto mast = CreateObject<Node>();
        mast->AggregateObject(CreateObject<ConstantPositionMobilityModel>());
        mast->GetObject<MobilityModel>()->SetPosition(
            server->GetObject<MobilityModel>()->GetPosition());
        const Ptr<NetDevice> enb = lte->InstallEnbDevice(mast).Get(0);
        // Each user needs its own turn to sound the channel.
        DynamicCast<LteEnbNetDevice>(enb)->GetRrc()->SetAttribute(
            "SrsPeriodicity",
            UintegerValue(network.users.GetN() < 60 ? 80 : 320));
        const NetDeviceContainer phones = lte->InstallUeDevice(network.users);
        core->AssignUeIpv4Address(phones);
        for (uint32_t i = 0; i < network.users.GetN(); ++i)
        {
            RouteAllTo(network.users.Get(i), core->GetUeDefaultGatewayAddress());
        }
        lte->Attach(phones, enb);
    }

    std::optional<uint32_t> DoCapture(uint32_t /* station */, const FrameSink& sink) override
    {
        m_serverDevice->TraceConnectWithoutContext("PromiscSniffer", sink);
        return 9; // The pcap format's number for PPP; ns-3's name for it differs between releases
    }

    static void RouteAllTo(Ptr<Node> node, Ipv4Address gateway)
    {
        Ipv4StaticRoutingHelper()
            .GetStaticRouting(node->GetObject<Ipv4>())
            ->SetDefaultRoute(gateway, 1);
    }

    Ptr<NetDevice> m_serverDevice;
};

NS_OBJECT_ENSURE_REGISTERED(LteLink);

int
main(int argc, char* argv[])
{
    return RunProgram([&] {
        ComparisonConfig config;
        config.scenario.link = "lte";
        ProgramOptions options(__FILE__, "The comparison, with LTE as its default link.");
        config.AddOptions(options);
        options.Parse(argc, argv);
        PrintComparison(std::cout, RunComparison(config));
    });
}
