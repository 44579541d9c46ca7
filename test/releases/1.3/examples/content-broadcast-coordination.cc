// SPDX-License-Identifier: GPL-2.0-only

// Two selectors that know more than the paper's: one sees the other stations' tables, and one sees
// a value of the script's own in each report.

#include "ns3/content-user-application.h"
#include "ns3/reweighting-selector.h"
#include "ns3/selector-comparison.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <iostream>

using namespace ns3;
using namespace ns3::contentbroadcast;

namespace
{

/// Plans each user only at the station that has its freshest report.
class Freshest : public ReweightingSelector
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = WithInnerAttribute(
            TypeId("Freshest").SetParent<ReweightingSelector>().AddConstructor<Freshest>());
        return tid;
    }

    bool SeesAllStations() const override
    {
        return true;
    }

  private:
    std::vector<double> DoReweight(const SelectionProblem& problem) override
    {
        std::map<uint32_t, double> freshest; // By user: the least age of a report elsewhere
        for (const SelectionProblem* other : problem.others)
        {
            for (size_t i = 0; i < other->status.size(); ++i)
            {
                double& age = freshest.try_emplace(other->ids[i], INFINITY).first->second;
                age = std::min(age, other->status[i].age);
            }
        }
        std::vector<double> weights = problem.weights;
        for (size_t i = 0; i < problem.status.size(); ++i)
        {
            if (const auto found = freshest.find(problem.ids[i]);
                found != freshest.end() && found->second < problem.status[i].age)
            {
                weights[i] = 0;
            }
        }
        return weights;
    }
};

NS_OBJECT_ENSURE_REGISTERED(Freshest);

/// Counts each user by the battery level that it reports.
class Charged : public ReweightingSelector
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = WithInnerAttribute(
            TypeId("Charged").SetParent<ReweightingSelector>().AddConstructor<Charged>());
        return tid;
    }

  private:
    std::vector<double> DoReweight(const SelectionProblem& problem) override
    {
        std::vector<double> weights = problem.weights;
        for (size_t i = 0; i < weights.size(); ++i)
        {
            weights[i] *= problem.userValues[i].at(0);
        }
        return weights;
    }
};

NS_OBJECT_ENSURE_REGISTERED(Charged);

/// Lets a user's battery lose a tenth of its level every five seconds.
void
Drain(Ptr<ContentUserApplication> user, double level)
{
    user->SetReportValues({level});
    Simulator::Schedule(Seconds(5), &Drain, user, 0.9 * level);
}

void
BuildNetwork(ContentNetwork& network)
{
    network.CreateNodes();
    network.InstallMobility();
    network.InstallLink();
    network.OnInstalled([](const ApplicationContainer&, const ApplicationContainer& users) {
        for (uint32_t i = 0; i < users.GetN(); ++i)
        {
            Drain(DynamicCast<ContentUserApplication>(users.Get(i)), 1.0 / (1 + i % 4));
        }
    });
}

} // namespace

int
main(int argc, char* argv[])
{
    return RunProgram([&] {
        ComparisonConfig config;
        config.selectors = "local,Freshest,Charged";
        config.scenario.network = &BuildNetwork;
        config.scenario.link = "cell";
        config.scenario.users = 100;
        config.scenario.stations = 4;
        config.scenario.speed = 10;
        config.scenario.slots = 30;
        config.scenario.warmup = 12;
        config.output = "results-coordination";

        ProgramOptions options(__FILE__,
                               "Stations that coordinate, and users who report their battery.");
        config.AddOptions(options);
        options.Parse(argc, argv);
        PrintComparison(std::cout, RunComparison(config));
    });
}
