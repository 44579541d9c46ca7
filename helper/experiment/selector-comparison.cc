// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/selector-comparison.h"

#include "../../model/text/plain-text.h"
#include "../output/earlier-results.h"
#include "../output/progress-meter.h"
#include "../output/warnings.h"
#include "../python/episodes.h"
#include "record-bytes.h"
#include "side-by-side.h"

#include "ns3/content-error.h"
#include "ns3/content-reward.h"
#include "ns3/content-scenario.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/selector-factory.h"

#include <algorithm>
#include <filesystem>
#include <iostream>

namespace ns3::contentbroadcast
{

namespace
{

/// By default users are traced if one run has at most this many users times slots.
constexpr uint64_t SMALL_RUN = 10'000;

TraceDescription
Describe(ComparisonConfig resolved,
         const Scenario& scenario,
         const std::vector<LabelledSelector>& selectors)
{
    ProgramOptions options("", "");
    resolved.AddOptions(options);
    TraceDescription description{resolved.scenario.dimensions,
                                 {},
                                 RngSeedManager::GetRun(),
                                 resolved.runs,
                                 options.GetValues(),
                                 scenario.GetStationPositions(),
                                 scenario.GetRange(),
                                 scenario.GetRules().HasCqis(),
                                 scenario.GetRules().HasBudget()};
    for (const TraceParameter& own : ProgramOptions::GetLastParsed())
    {
        std::vector<TraceParameter>& all = description.parameters;
        if (std::none_of(all.begin(), all.end(), [&](const TraceParameter& known) {
                return known.name == own.name;
            }))
        {
            all.push_back(own);
        }
    }
    // The files are the same for any number.
    const auto isJobs = [](const TraceParameter& flag) { return flag.name == "jobs"; };
    description.parameters.erase(
        std::remove_if(description.parameters.begin(), description.parameters.end(), isJobs),
        description.parameters.end());
    for (const LabelledSelector& selector : selectors)
    {
        description.selectors.push_back(selector.label);
    }
    return description;
}

/// @return a generous guess at the memory of one run
double
GuessBytes(const ScenarioConfig& config)
{
    const double each =
        (config.link == "cell" && !config.network ? 5e3 : 2e5) + 100.0 * config.dimensions;
    return 1e8 + each * (config.users.value() + config.stations);
}

} // namespace

void
ComparisonConfig::AddOptions(ProgramOptions& options)
{
    options.AddYielding([&] {
        options.Add("selectors",
                    "Short or TypeId names, each with any attributes and label; see the manual",
                    selectors);
        scenario.AddOptions(options);
        options.Add("runs", "Replications, numbered from RngRun", runs);
        options.Add("output", "Folder for the trace files", output);
        options.Add("overwrite", "Replace earlier results in that folder", overwrite);
        options.Add("traceUsers",
                    "Write users.csv; auto does if users times slots is at most 10000",
                    traceUsers);
        options.Add("pcap", "Capture each station's frames", pcap);
        options.Add("bound", "Prove an upper bound on each slot's optimum (slow)", bound);
        options.Add("losses",
                    "Split the loss into its parts, at up to two more selections a slot",
                    losses);
        options.Add(
            "jobs",
            "Runs at once, each in its own process; auto is as many as the cores and memory allow",
            jobs);
        options.Add("check", "Only check the flags and input files", check);
    });
}

std::vector<SelectorResults>
RunComparison(const ComparisonConfig& config)
{
    const std::vector<LabelledSelector> selectors = ParseSelectorList(config.selectors);
    const uint64_t firstRun = RngSeedManager::GetRun();
    if (config.runs < 1 || config.runs > 1'000'000)
    {
        throw ContentError("--runs must be from 1 to 1000000");
    }
    if (config.jobs.value_or(1) < 1 || config.jobs.value_or(1) > 512)
    {
        throw ContentError("--jobs must be from 1 to 512, or auto");
    }
    if (firstRun > (uint64_t{1} << 50U))
    {
        throw ContentError("--RngRun must be at most 2^50");
    }
    const WarningScope warnings;
    const Scenario scenario(config.scenario);
    if (ServeEpisodes(config, scenario, selectors.front().description))
    {
        return {};
    }
    for (const LabelledSelector& selector : selectors)
    {
        CreateSelector(selector.description)->CheckRules(scenario.GetRules());
    }
    if (config.bound)
    {
        RequireThePapersReward(scenario.GetRules(), "--bound");
    }
    if (config.pcap && !scenario.CanCapture())
    {
        throw ContentError("--pcap needs a link that can capture");
    }
    if (config.check)
    {
        return {};
    }

    ComparisonConfig resolved = config;
    resolved.scenario = scenario.GetConfig();
    const uint32_t users = *resolved.scenario.users;
    const uint32_t slots = *resolved.scenario.slots;
    resolved.traceUsers = config.traceUsers.value_or(uint64_t{users} * slots <= SMALL_RUN);
    const auto captures =
        config.pcap ? ListCaptures(config.output) : std::vector<std::filesystem::path>();
    const auto earlier = captures.empty() ? captures : ListEarlierResults(config.output);
    for (const auto& capture : captures)
    {
        if (std::find(earlier.begin(), earlier.end(), capture) == earlier.end())
        {
            RefuseToReplace(capture);
        }
    }
    TraceWriter writer({config.output,
                        config.overwrite,
                        *resolved.traceUsers,
                        config.bound,
                        scenario.GetDimensionNames(),
                        config.losses},
                       Describe(resolved, scenario, selectors));
    if (config.pcap)
    {
        std::filesystem::create_directory(config.output + "/pcap");
    }
    std::cerr << CountOf(users, "user") << " on "
              << (config.scenario.network ? "the script's network" : config.scenario.link) << ", "
              << CountOf(config.runs, "run") << " of " << CountOf(slots, "slot")
              << " for each selector; traces go to " << config.output << '\n';

    std::vector<SelectorResults> results(selectors.size());
    ProgressMeter progress(static_cast<double>(selectors.size()) * config.runs *
                           (slots + (config.jobs == 1U ? 0 : 1)));
    // Run by run, so that whatever is finished after an interruption is paired.
    const size_t n = selectors.size();
    Tasks tasks{n * config.runs,
                [&](uint64_t task) {
                    return "run " + std::to_string(firstRun + task / n) + ", " +
                           selectors[task % n].label;
                },
                {},
                {},
                {}};
    const auto simulate = [&](uint64_t task, const std::function<void(const SlotRecord&)>& onSlot) {
        const uint64_t run = firstRun + task / n;
        const std::string capture = config.output + "/pcap/selector" + std::to_string(task % n) +
                                    "-run" + std::to_string(run) + "-station";
        return scenario.Run(selectors[task % n].description,
                            run,
                            {onSlot, config.bound, config.pcap ? capture : "", config.losses});
    };
    const auto finish = [&](uint64_t task, RunSummary summary) {
        writer.EndRun(summary);
        summary.attributes.clear(); // They are in run.json, and large
        results[task % n].label = selectors[task % n].label;
        results[task % n].runs.push_back(std::move(summary));
        writer.BeginRun(selectors[(task + 1) % n].label, firstRun + (task + 1) / n);
    };
    writer.BeginRun(selectors.front().label, firstRun);
    const uint32_t jobs =
        config.jobs ? *config.jobs : CountAffordableJobs(GuessBytes(resolved.scenario));
    if (jobs == 1 || tasks.count == 1)
    {
        for (uint64_t task = 0; task < tasks.count; ++task)
        {
            finish(task, simulate(task, [&](const SlotRecord& slot) {
                       writer.WriteSlot(slot);
                       progress.Step(tasks.name(task));
                   }));
        }
        return results;
    }

    // A run sends its slots, then its summary. Only the next message tells which was the last.
    const bool withUsers = *resolved.traceUsers;
    std::string last;
    tasks.work = [&](uint64_t task, const Tasks::Send& send) {
        send(Pack(simulate(task, [&](const SlotRecord& slot) { send(Pack(slot, withUsers)); })));
    };
    tasks.notice = [&](uint64_t task) { progress.Step(tasks.name(task)); };
    tasks.take = [&](uint64_t task, std::string_view message) {
        if (RunSummary summary; message.empty())
        {
            Unpack(last, summary);
            finish(task, summary);
        }
        else if (SlotRecord slot; !last.empty())
        {
            Unpack(last, slot, withUsers);
            writer.WriteSlot(slot);
        }
        last = message;
    };
    RunSideBySide(tasks, jobs);
    return results;
}

} // namespace ns3::contentbroadcast
