// SPDX-License-Identifier: GPL-2.0-only

// Platoons of vehicles pass three roadside stations on the cell link. Each platoon has a taste of
// its own, so a station that plans for the platoon that has just left wastes its slot.

#include "ns3/cell-helper.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/content-broadcast-helper.h"
#include "ns3/interest-helper.h"
#include "ns3/program-options.h"
#include "ns3/selector-factory.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <iostream>

using namespace ns3;
using namespace ns3::contentbroadcast;

namespace
{

void
Place(Ptr<Node> node, const Vector& position, double speed)
{
    const auto mobility = CreateObject<ConstantVelocityMobilityModel>();
    mobility->SetPosition(position);
    mobility->SetVelocity({speed, 0, 0});
    node->AggregateObject(mobility);
}

RunSummary
Simulate(const std::string& selector, double speed)
{
    const NodeContainer stations(3);
    for (uint32_t i = 0; i < stations.GetN(); ++i)
    {
        Place(stations.Get(i), {90.0 * i, 10, 0}, 0);
    }

    const NodeContainer vehicles(120);
    const auto generator =
        CreateObjectWithAttributes<PopulationGenerator>("Clusters", UintegerValue(12));
    generator->AssignStreams(0);
    const Population population = generator->Generate(vehicles.GetN());
    InterestHelper().Install(vehicles, population);
    for (uint32_t i = 0; i < vehicles.GetN(); ++i)
    {
        Place(vehicles.Get(i), {-60.0 * (population.clusters[i] + 1) - i % 20, 0, 0}, speed);
    }

    const CellHelper cell;
    cell.InstallStations(stations);
    cell.InstallUsers(vehicles);

    ContentBroadcastHelper broadcast;
    broadcast.SetTransport(ContentBroadcastHelper::Transport::PACKET_SOCKET);
    broadcast.SetSelector(selector);
    broadcast.InstallStations(stations);
    broadcast.InstallUsers(vehicles);
    broadcast.AssignStreams(100);
    const Ptr<SatisfactionTracker> tracker = broadcast.Track();

    Simulator::Stop(Seconds(50));
    Simulator::Run();
    Simulator::Destroy();
    return tracker->GetSummary();
}

} // namespace

int
main(int argc, char* argv[])
{
    return RunProgram([&] {
        std::string selectors = "local,reach";
        uint32_t speed = 20;
        ProgramOptions options(__FILE__, "Vehicles pass three stations, and hand over.");
        options.Add("selectors", "The selectors to try", selectors);
        options.Add("speed", "The vehicles' speed in metres a second", speed);
        options.Parse(argc, argv);
        for (const auto& [label, description] : ParseSelectorList(selectors))
        {
            const RunSummary summary = Simulate(description, speed);
            std::cout << label << ": delivered " << summary.rewards.delivered << " a slot, "
                      << summary.rewards.hindsight << " with hindsight, " << summary.handovers
                      << " handovers a slot\n";
        }
    });
}
