// SPDX-License-Identifier: GPL-2.0-only

// Platoons of vehicles pass three roadside stations on the cell link. Each platoon has a taste of
// its own, so a station that plans for the platoon that has just left wastes its slot.

#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/selector-comparison.h"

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

void
BuildHighway(ContentNetwork& network)
{
    network.CreateNodes();
    for (uint32_t i = 0; i < network.stations.GetN(); ++i)
    {
        Place(network.stations.Get(i), {90.0 * i, 10, 0}, 0);
    }
    const std::vector<uint32_t>& platoons = network.GetPopulation().clusters;
    for (uint32_t i = 0; i < network.users.GetN(); ++i)
    {
        const uint32_t platoon = platoons.empty() ? i / 10 : platoons[i];
        Place(network.users.Get(i),
              {-60.0 * (platoon + 1) - i % 20, 0, 0},
              network.Use(&ScenarioConfig::speed));
    }
    network.InstallLink();
}

} // namespace

int
main(int argc, char* argv[])
{
    return RunProgram([&] {
        ComparisonConfig config;
        config.selectors = "local,reach";
        config.output = "results-highway";
        ScenarioConfig& road = config.scenario;
        road.network = BuildHighway;
        road.link = "cell";
        road.stations = 3;
        road.users = 120;
        road.population = "clustered";
        road.clusters = 12;
        road.speed = 20;
        road.slots = 50;
        road.warmup = 0;

        ProgramOptions options(__FILE__, "Vehicles pass three stations, and hand over.");
        config.AddOptions(options);
        options.Parse(argc, argv);
        PrintComparison(std::cout, RunComparison(config));
    });
}
