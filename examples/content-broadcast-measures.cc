// SPDX-License-Identifier: GPL-2.0-only

// The comparison on Wi-Fi, with results of the script's own: the latency, the users' energy, and a
// table of receptions.

#include "ns3/basic-energy-source-helper.h"
#include "ns3/content-error.h"
#include "ns3/content-user-application.h"
#include "ns3/double.h"
#include "ns3/selector-comparison.h"
#include "ns3/simulator.h"
#include "ns3/wifi-radio-energy-model-helper.h"

#include <iostream>

using namespace ns3;
using namespace ns3::contentbroadcast;

namespace
{

/// From the start of a slot until a user has all of a content.
void
MeasureLatency(ContentNetwork& network)
{
    const Ptr<ContentMeasure> latency = network.AddMeasure("latency_ms");
    const Callback<void, const ContentReception&> note(
        [latency, slot = network.GetConfig().slotDuration](const ContentReception& reception) {
            latency->Add(1000 * (Simulator::Now() - slot * int64_t{reception.slot}).GetSeconds());
        });
    network.OnInstalled([note](const ApplicationContainer&, const ApplicationContainer& users) {
        for (uint32_t i = 0; i < users.GetN(); ++i)
        {
            users.Get(i)->TraceConnectWithoutContext("ContentReceived", note);
        }
    });
}

/// A row for each content from which a user gains.
void
ListReceptions(ContentNetwork& network)
{
    const Ptr<ContentTable> table =
        network.AddTable("receptions", {"time_s", "user", "bytes", "gain"});
    const Callback<void, const ContentReception&> note([table](const ContentReception& got) {
        table->AddRow({Simulator::Now().GetSeconds(), got.user, got.bytes, got.gain});
    });
    network.OnInstalled([note](const ApplicationContainer&, const ApplicationContainer& users) {
        for (uint32_t i = 0; i < users.GetN(); ++i)
        {
            users.Get(i)->TraceConnectWithoutContext("RewardEarned", note);
        }
    });
}

/// What a user's Wi-Fi radio draws in the whole run, with the warm-up.
void
MeasureEnergy(ContentNetwork& network)
{
    const Ptr<ContentMeasure> joules = network.AddMeasure("energy_j");
    network.AddNote("energy_j counts the warm-up too.");
    joules->SetLabel("Energy of a user's radio (J)");
    BasicEnergySourceHelper battery;
    battery.Set("BasicEnergySourceInitialEnergyJ", DoubleValue(1e6));
    const auto batteries = battery.Install(network.users);
    for (uint32_t i = 0; i < network.users.GetN(); ++i)
    {
        const auto source = batteries.Get(i);
        const Ptr<NetDevice> device = network.users.Get(i)->GetDevice(0);
        const auto radio = DynamicCast<WifiRadioEnergyModel>(
            WifiRadioEnergyModelHelper().Install(device, source).Get(0));
        network.OnFinished([joules, source, radio] {
            // ns-3.37 turns a radio off when it loses its access point, and this model stays off.
            if (radio->GetCurrentState() == WifiPhyState::OFF)
            {
                throw ContentError("a user lost the access point, and ns-3's energy model then "
                                   "stopped counting; keep the users in range");
            }
            joules->Add(source->GetInitialEnergy() - source->GetRemainingEnergy());
        });
    }
}

} // namespace

int
main(int argc, char* argv[])
{
    return RunProgram([&] {
        ComparisonConfig config;
        config.selectors = "simple,local";
        config.output = "results-measures";
        config.scenario.mobility = "static";
        config.scenario.network = [](ContentNetwork& network) {
            network.CreateNodes();
            network.InstallMobility();
            network.InstallLink();
            MeasureLatency(network);
            ListReceptions(network);
            if (network.GetConfig().link == "wifi")
            {
                MeasureEnergy(network);
            }
        };
        ProgramOptions options(__FILE__, "Compares selectors, with latency and energy.");
        config.AddOptions(options);
        options.Parse(argc, argv);
        PrintComparison(std::cout, RunComparison(config));
    });
}
