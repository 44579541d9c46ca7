// SPDX-License-Identifier: GPL-2.0-only

// A user's script for the tests: it has measures, reads and writes files, and can be told to fail.

#include "ns3/buildings-helper.h"
#include "ns3/cell-helper.h"
#include "ns3/config-store.h"
#include "ns3/config.h"
#include "ns3/content-rate-selectors.h"
#include "ns3/content-selector.h"
#include "ns3/content-station-application.h"
#include "ns3/content-user-application.h"
#include "ns3/double.h"
#include "ns3/itu-r-1238-propagation-loss-model.h"
#include "ns3/mobility-helper.h"
#include "ns3/pointer.h"
#include "ns3/rectangle.h"
#include "ns3/selector-comparison.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <fstream>
#include <iostream>

using namespace ns3;
using namespace ns3::contentbroadcast;

namespace
{

std::string g_fault;

class Faulty : public ContentSelector
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("Faulty").SetParent<ContentSelector>().AddConstructor<Faulty>();
        return tid;
    }

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override
    {
        if (problem.slot == 5 && g_fault == "fatal")
        {
            NS_FATAL_ERROR("on purpose");
        }
        return {problem.MakeContent(problem.ids.at(problem.slot == 5 ? 999 : 0) * 0)};
    }
};

NS_OBJECT_ENSURE_REGISTERED(Faulty);

/// Halves in every odd second.
class Flickering : public ContentMatch
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("Flickering").SetParent<ContentMatch>().AddConstructor<Flickering>();
        return tid;
    }

  private:
    double DoMatch(const MatchQuery& query) const override
    {
        return std::max(0.0, 1 - query.GetDistance()) /
               (1 + Simulator::Now().GetMilliSeconds() / 1000 % 2);
    }
};

NS_OBJECT_ENSURE_REGISTERED(Flickering);

void
AddMeasures(ContentNetwork& network, const std::string& scaleFile)
{
    double scale = 1;
    std::ifstream(scaleFile) >> scale;
    const auto gains = network.AddMeasure("gains", ContentMeasure::SUM);
    const Callback<void, const ContentReception&> note(
        [=](const ContentReception& reception) { gains->Add(scale * reception.gain); });
    network.OnInstalled([note](const ApplicationContainer&, const ApplicationContainer& users) {
        for (uint32_t i = 0; i < users.GetN(); ++i)
        {
            users.Get(i)->TraceConnectWithoutContext("ContentReceived", note);
        }
    });
    // At the very start of each slot, before the tracker's own event.
    const auto second = network.AddMeasure("second");
    for (int i = 0; i < 20; ++i)
    {
        Simulator::Schedule(Seconds(i), [=] { second->Add(i); });
    }
    network.OnFinished([&network, last = network.AddMeasure("share")] {
        last->Add(static_cast<double>(100 * network.GetRun() + network.GetLabel().size()));
        std::ofstream("last-label.txt") << network.GetLabel();
    });
}

/// A row for each reception. With @p changes, the second run has another column.
void
AddReceptionTable(ContentNetwork& network,
                  const std::string& name,
                  const std::string& column,
                  bool changes)
{
    const bool isChanged = changes && network.GetRun() == 2;
    const auto table = network.AddTable(name, {"user", "text", isChanged ? "other" : column});
    const Callback<void, const ContentReception&> note([=](const ContentReception& reception) {
        table->AddRow({reception.user, "=1+1,\n\"é\"", reception.gain});
    });
    network.OnInstalled([note](const ApplicationContainer&, const ApplicationContainer& users) {
        for (uint32_t i = 0; i < users.GetN(); ++i)
        {
            users.Get(i)->TraceConnectWithoutContext("ContentReceived", note);
        }
    });
    network.OnFinished([&network] {
        network.AddNote("<b>Run " + std::to_string(network.GetRun()) + "</b> is over.");
    });
}

/// Counts the receptions to which `robust` gave about 50%, 80% and 95%, and those that happened.
void
CountPredictions(ContentNetwork& network)
{
    using Key = std::array<uint32_t, 4>; // Station, slot, round and user
    const auto awaited = std::make_shared<std::map<Key, Ptr<ContentMeasure>>>();
    std::map<int, std::pair<Ptr<ContentMeasure>, Ptr<ContentMeasure>>> bins;
    for (const int percent : {50, 80, 95})
    {
        bins[percent] = {
            network.AddMeasure("given_" + std::to_string(percent), ContentMeasure::SUM),
            network.AddMeasure("happened_" + std::to_string(percent), ContentMeasure::SUM)};
    }
    const auto predict = [=](const RobustSelector& selector, const SlotPlan& plan) {
        for (uint32_t round = 0; round < plan.contents.size(); ++round)
        {
            for (size_t i = 0; i < plan.problem.GetNUsers(); ++i)
            {
                for (const auto& [percent, measures] : bins)
                {
                    if (std::abs(100 * selector.GetChance(i, plan.contents[round].cqi) - percent) <=
                        4)
                    {
                        measures.first->Add(1);
                        (*awaited)[{plan.station, plan.slot, round, plan.problem.ids[i]}] =
                            measures.second;
                    }
                }
            }
        }
    };
    const Callback<void, const ContentReception&> note([=](const ContentReception& got) {
        if (const auto found = awaited->find({got.station, got.slot, got.round, got.user});
            found != awaited->end())
        {
            found->second->Add(1);
        }
    });
    network.OnInstalled(
        [=](const ApplicationContainer& stations, const ApplicationContainer& users) {
            for (uint32_t i = 0; i < stations.GetN(); ++i)
            {
                PointerValue selector;
                stations.Get(i)->GetAttribute("Selector", selector);
                stations.Get(i)->TraceConnectWithoutContext(
                    "Selected",
                    Callback<void, const SlotPlan&>([=](const SlotPlan& plan) {
                        predict(*selector.Get<RobustSelector>(), plan);
                    }));
            }
            for (uint32_t i = 0; i < users.GetN(); ++i)
            {
                users.Get(i)->TraceConnectWithoutContext("ContentReceived", note);
            }
        });
}

/// Builds all by hand, and reads just the flag --radio.
void
BuildOwnCell(ContentNetwork& network)
{
    CellHelper cell;
    network.users.Create(9);
    network.stations = CellHelper::CreateSites({{0, 0, 0}});
    if (const std::string& radio = network.Use(&ScenarioConfig::radio); radio != "disc")
    {
        cell.SetRadio(radio);
    }
    MobilityHelper walk;
    walk.SetPositionAllocator("ns3::UniformDiscPositionAllocator", "rho", DoubleValue(45));
    walk.SetMobilityModel("ns3::RandomDirection2dMobilityModel");
    walk.Install(network.users);
    cell.InstallStations(network.stations);
    cell.InstallUsers(network.users);
    network.helper.SetTransport(ContentBroadcastHelper::Transport::PACKET_SOCKET);
}

void
UseConfigStore(const std::string& file, const std::string& mode)
{
    Config::SetDefault("ns3::ConfigStore::Filename", StringValue(file));
    Config::SetDefault("ns3::ConfigStore::Mode", StringValue(mode));
    ConfigStore().ConfigureDefaults();
}

/// Makes a third of the users stand, a third walk, and a third drive.
void
MixSpeeds(const NodeContainer& users)
{
    for (uint32_t i = 0; i < users.GetN(); ++i)
    {
        const double speeds[]{1e-5, 1.5, 25};
        MobilityHelper walk;
        walk.SetPositionAllocator("ns3::RandomDiscPositionAllocator",
                                  "Rho",
                                  StringValue("ns3::UniformRandomVariable[Max=600]"));
        walk.SetMobilityModel("ns3::RandomDirection2dMobilityModel",
                              "Bounds",
                              RectangleValue({-650, 650, -650, 650}),
                              "Speed",
                              PointerValue(CreateObjectWithAttributes<ConstantRandomVariable>(
                                  "Constant",
                                  DoubleValue(speeds[i % 3]))));
        walk.Install(users.Get(i));
    }
}

} // namespace

int
main(int argc, char* argv[])
{
    return RunProgram([&] {
        std::string scaleFile;
        std::string logFile;
        bool buildings = false;
        bool predictions = false;
        bool mixed = false;
        bool ownItems = false;
        bool ownCell = false;
        std::string store;
        std::string table;
        std::string column = "gain";
        std::ofstream log;
        ComparisonConfig config;
        config.scenario.link = "cell";
        config.scenario.network = [&](ContentNetwork& network) {
            if (ownCell)
            {
                BuildOwnCell(network);
                return;
            }
            network.CreateNodes();
            const NodeContainer users = network.users;
            if (mixed)
            {
                MixSpeeds(users);
                network.users = {};
            }
            network.InstallMobility();
            network.users = users;
            network.InstallLink();
            if (buildings)
            {
                BuildingsHelper::Install({network.stations, network.users});
            }
            if (ownItems)
            {
                network.helper.SetCatalog(std::make_shared<Catalog>(
                    Catalog{network.GetPopulation().GetFirst(2).interests, {"a", "b"}}));
            }
            AddMeasures(network, scaleFile);
            if (!table.empty())
            {
                AddReceptionTable(network, table, column, g_fault == "columns");
            }
            if (predictions)
            {
                CountPredictions(network);
            }
            network.OnFinished([&] { log << network.GetLabel() << std::endl; });
        };
        ProgramOptions options(__FILE__, "");
        options.Add("scale", "A file with a factor for the gains", scaleFile);
        options.Add("log", "A file that stays open", logFile);
        options.Add("fault", "How Faulty fails, or outdoors for an indoor loss model", g_fault);
        options.Add("buildings", "Whether nodes know of buildings", buildings);
        options.Add("predictions", "Whether to check robust's chances", predictions);
        options.Add("mixed", "Whether users stand, walk and drive", mixed);
        options.Add("ownItems", "Whether the script gives a catalogue", ownItems);
        options.Add("ownCell", "Whether the script builds the whole network", ownCell);
        options.Add("store", "Save or Load the defaults, in defaults.txt", store);
        options.Add("table", "The name of a table of receptions", table);
        options.Add("column", "The name of its last column", column);
        config.AddOptions(options);
        options.Parse(argc, argv);
        if (g_fault == "outdoors")
        {
            Config::SetDefault("ns3::CellChannel::PropagationLossModel",
                               PointerValue(CreateObject<ItuR1238PropagationLossModel>()));
        }
        if (!store.empty())
        {
            UseConfigStore("defaults.txt", store);
        }
        log.open(logFile);
        log << "header\n";
        PrintComparison(std::cout, RunComparison(config));
    });
}
