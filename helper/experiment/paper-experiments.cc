// SPDX-License-Identifier: GPL-2.0-only

#include "paper-experiments.h"

#include "../../model/text/plain-text.h"
#include "../output/csv-table.h"
#include "../output/progress-meter.h"
#include "../output/result-folder.h"
#include "../output/text-table.h"
#include "mean-interval.h"

#include "ns3/content-error.h"
#include "ns3/content-reward.h"
#include "ns3/interest-population.h"
#include "ns3/object-factory.h"
#include "ns3/optimum-bound.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/selector-factory.h"
#include "ns3/uinteger.h"

#include <cmath>
#include <map>

namespace ns3::contentbroadcast
{

namespace
{

constexpr uint32_t MAX_INSTANCES = 100'000;
constexpr int64_t STREAMS_PER_INSTANCE = 4; //!< Three for the users, one for a selector

/// One point of the paper's grids.
struct Setting
{
    uint32_t dimensions;
    uint32_t users;
    uint32_t maxWeight;
    double norm;
    uint32_t k;
    double radius;
};

/// For each selector, a ratio for every instance.
using Shares = std::map<std::string, std::vector<double>>;

/// The results for one dimension and norm.
struct Group
{
    Shares ofReference; //!< Of `exhaustive` in 2-D and `complex` in 3-D, as in the paper
    Shares ofRefined;
    Shares ofBound;
};

std::vector<Setting>
ListSettings()
{
    std::vector<Setting> settings;
    for (const auto& [dimensions, users] : {std::pair(2U, 10U), {2U, 40U}, {3U, 40U}, {3U, 160U}})
    {
        for (uint32_t maxWeight : {5U, 1U})
        {
            for (double norm : {2.0, 1.0})
            {
                for (uint32_t k : {2U, 4U})
                {
                    for (double radius : {1.0, 1.5, 2.0})
                    {
                        settings.push_back({dimensions, users, maxWeight, norm, k, radius});
                    }
                }
            }
        }
    }
    return settings;
}

std::vector<std::string>
ListSelectorsFor(uint32_t dimensions)
{
    std::vector<std::string>
        names{"simple", "local", "complex", "round-optimal", "refined", "kmeans", "random"};
    if (dimensions == 2)
    {
        names.insert(names.begin() + 4, "exhaustive");
    }
    return names;
}

SelectionProblem
MakeInstance(const Setting& setting, int64_t stream)
{
    const auto generator =
        CreateObjectWithAttributes<PopulationGenerator>("Dimensions",
                                                        UintegerValue(setting.dimensions),
                                                        "MaxWeight",
                                                        UintegerValue(setting.maxWeight));
    generator->AssignStreams(stream);
    const Population users = generator->Generate(setting.users);
    SelectionProblem problem;
    for (size_t i = 0; i < users.GetN(); ++i)
    {
        problem.AddUser(users.interests.Get(i), users.weights[i]);
    }
    problem.k = setting.k;
    problem.radius = setting.radius;
    problem.norm = setting.norm;
    return problem;
}

std::vector<Content>
Solve(const std::string& name, const SelectionProblem& problem, int64_t stream)
{
    const Ptr<ContentSelector> selector = CreateSelector(name);
    selector->AssignStreams(stream + STREAMS_PER_INSTANCE - 1);
    return selector->Select(problem);
}

/// Writes the approximation ratios of the paper's two theorems. They are formulae, so no selector
/// runs.
void
WriteCurves(ResultFolder& folder)
{
    for (uint32_t users : {10U, 40U})
    {
        for (uint32_t k = 1; k <= users; ++k)
        {
            folder.Append("curves.csv",
                          CsvTable()
                              .StartRow()
                              .Put("users", users)
                              .Put("k", k)
                              .Put("theorem_1", 1 - std::pow(1 - 1.0 / k, k))
                              .Put("theorem_2", 1 - std::pow(1 - 1.0 / users, k))
                              .GetText());
        }
    }
}

TextTable
WriteExample(ResultFolder& folder)
{
    const SelectionProblem problem = MakeInstance({2, 40, 5, 2, 4, 1}, 0);
    for (size_t i = 0; i < problem.GetNUsers(); ++i)
    {
        folder.Append("example-users.csv",
                      CsvTable()
                          .StartRow()
                          .Put("user", i)
                          .Put("weight", problem.weights[i])
                          .PutPoint(problem.interests[i], 2)
                          .GetText());
    }
    TextTable table{{"selector", "round 1", "round 2", "round 3", "round 4", "total"}};
    for (const std::string& name : ListSelectorsFor(2))
    {
        Coverage coverage(problem);
        std::vector<std::string> row{name};
        for (const Content& content : Solve(name, problem, 0))
        {
            const double gain = coverage.Add(content.point.data());
            folder.Append("example.csv",
                          CsvTable()
                              .StartRow()
                              .Put("selector", name)
                              .Put("round", row.size())
                              .Put("gain", gain)
                              .Put("total", coverage.GetReward())
                              .PutPoint(content.point.data(), 2)
                              .GetText());
            row.push_back(FormatFixed(gain, 4));
        }
        row.resize(1 + problem.k, "-");
        row.push_back(FormatFixed(coverage.GetReward(), 4));
        table.push_back(row);
    }
    return table;
}

void
RunInstance(const Setting& setting,
            uint32_t instance,
            int64_t stream,
            ResultFolder& folder,
            Group& group)
{
    const SelectionProblem problem = MakeInstance(setting, stream);
    const double bound = setting.dimensions == 2 ? ComputeOptimumBound(problem) : NAN;
    std::map<std::string, double> rewards;
    for (const std::string& name : ListSelectorsFor(setting.dimensions))
    {
        rewards[name] = ComputeReward(problem, Solve(name, problem, stream));
        folder.Append("grid.csv",
                      CsvTable()
                          .StartRow()
                          .Put("dimensions", setting.dimensions)
                          .Put("users", setting.users)
                          .Put("weights", setting.maxWeight == 1 ? "equal" : "1 to 5")
                          .Put("norm", setting.norm)
                          .Put("k", setting.k)
                          .Put("radius", setting.radius)
                          .Put("instance", instance)
                          .Put("selector", name)
                          .Put("reward", rewards[name])
                          .Put("bound", bound)
                          .GetText());
    }
    for (const auto& [name, reward] : rewards)
    {
        group.ofReference[name].push_back(
            reward / rewards.at(setting.dimensions == 2 ? "exhaustive" : "complex"));
        group.ofRefined[name].push_back(reward / rewards.at("refined"));
        group.ofBound[name].push_back(reward / bound);
    }
}

/// @return the share that the paper reports, reading its "greedy 1, 2, 3" as Algorithms 2, 3 and 4
std::string
GetPublished(uint32_t dimensions, double norm, const std::string& name)
{
    static const std::map<std::tuple<uint32_t, double, std::string>, std::string> published{
        {{2, 2, "local"}, "0.689"},
        {{2, 2, "simple"}, "0.560"},
        {{2, 2, "complex"}, "0.842"},
        {{2, 1, "local"}, "0.688"},
        {{2, 1, "simple"}, "0.570"},
        {{2, 1, "complex"}, "0.828"},
        {{3, 1, "local"}, "0.610"},
        {{3, 1, "simple"}, "0.311"}};
    const auto found = published.find({dimensions, norm, name});
    return found == published.end() ? "-" : found->second;
}

void
PrintGroup(std::ostream& os, uint32_t dimensions, double norm, const Group& group)
{
    os << '\n'
       << dimensions << "-D, " << norm << "-norm: mean share over "
       << CountOf(group.ofRefined.at("local").size(), "instance")
       << " ± 95% confidence interval\n\n";
    TextTable table{{"selector",
                     dimensions == 2 ? "of exhaustive" : "of complex",
                     "in the paper",
                     "of refined",
                     "of the bound"}};
    for (const std::string& name : ListSelectorsFor(dimensions))
    {
        table.push_back({name,
                         MeanInterval(group.ofReference.at(name)).Format(3),
                         GetPublished(dimensions, norm, name),
                         MeanInterval(group.ofRefined.at(name)).Format(3),
                         MeanInterval(group.ofBound.at(name)).Format(3)});
    }
    PrintTable(os, table);
}

} // namespace

void
PaperConfig::AddOptions(ProgramOptions& options)
{
    options.Add("instances", "Random instances for each point of the grids", instances);
    options.Add("output", "Folder for the CSV files", output);
    options.Add("overwrite", "Replace earlier results in that folder", overwrite);
}

void
RunPaperExperiments(const PaperConfig& config, std::ostream& os)
{
    if (config.instances < 1 || config.instances > MAX_INSTANCES)
    {
        throw ContentError("--instances must be from 1 to " + std::to_string(MAX_INSTANCES));
    }
    ResultFolder folder(config.output, config.overwrite);
    const auto commit = [&](const char* finished) {
        folder.Commit(
            {{"kind", JsonString("paper")},
             {"finished", finished},
             {"first_run", std::to_string(RngSeedManager::GetRun())},
             {"parameters", JsonObject({{"instances", std::to_string(config.instances)}})}});
    };
    commit("false");
    WriteCurves(folder);
    const TextTable example = WriteExample(folder);

    const std::vector<Setting> settings = ListSettings();
    std::map<std::pair<uint32_t, double>, Group> groups;
    {
        ProgressMeter progress(static_cast<double>(settings.size()) * config.instances);
        for (uint32_t instance = 0; instance < config.instances; ++instance)
        {
            for (size_t i = 0; i < settings.size(); ++i)
            {
                // The stride is the limit on instances, so that asking for more leaves the earlier
                // ones as they were.
                const int64_t stream =
                    (static_cast<int64_t>(i + 1) * MAX_INSTANCES + instance) * STREAMS_PER_INSTANCE;
                RunInstance(settings[i],
                            instance,
                            stream,
                            folder,
                            groups[{settings[i].dimensions, settings[i].norm}]);
                progress.Step("instance " + std::to_string(instance));
            }
        }
    }
    commit("true");
    os << "Gains on one instance, as in Table I (40 users, k = 4, r = 1, 2-norm)\n\n";
    PrintTable(os, example);
    for (const auto& [key, group] : groups)
    {
        PrintGroup(os, key.first, key.second, group);
    }
}

} // namespace ns3::contentbroadcast
