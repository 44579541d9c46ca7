// SPDX-License-Identifier: GPL-2.0-only

#include "selector-comparison.h"

#include "../../model/text/plain-text.h"
#include "../output/earlier-results.h"
#include "../output/progress-meter.h"
#include "../output/trace-folder.h"
#include "../output/trace-rows.h"
#include "../python/episodes.h"
#include "../support/warnings.h"
#include "comparison-flags.h"
#include "comparison-plan.h"
#include "side-by-side.h"

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <iostream>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

/// The numbers that every RunSummary has. Any other is one of its measures.
struct Totals
{
    uint64_t slots;
    SlotRewards rewards;
    double fairness;
    double selectionMs;
    double handovers;
};

/// Simulates one run. Its messages are a tick for each slot, and rows under their table's name;
/// then its summary, with the totals last.
void
Simulate(const ComparisonPlan& plan,
         const TraceOptions& options,
         TraceDescription description,
         uint64_t task,
         const Tasks::Send& send)
{
    const auto& [label, selector] = plan.GetSelector(task);
    const uint64_t run = plan.GetRun(task);
    TraceRows rows(options, description, send);
    rows.BeginRun(label, run);
    const std::string capture = options.directory + "/pcap/selector" +
                                std::to_string(task % plan.selectors.size()) + "-run" +
                                std::to_string(run) + "-station";
    const RunSummary summary =
        plan.scenario.Run(selector,
                          run,
                          {[&](const SlotRecord& slot) { rows.WriteSlot(slot); },
                           options.bound,
                           plan.config.pcap ? capture : "",
                           options.losses,
                           {},
                           label,
                           [&] { send("tick", ""); }});
    rows.EndRun(summary, true);
    for (const std::string& note : summary.notes)
    {
        send("note " + summary.noteTopics.at(note), note);
    }
    for (const auto& [name, values] : summary.attributes)
    {
        for (const std::string& value : values)
        {
            send("attribute " + name, value);
        }
    }
    for (const auto& [name, value] : summary.measures)
    {
        send("measure " + name, FormatNumber(value));
    }
    for (const auto& [name, text] : summary.labels)
    {
        send("label " + name, text);
    }
    const Totals totals{summary.slots,
                        summary.rewards,
                        summary.fairness,
                        summary.selectionMs,
                        summary.handovers};
    send("totals", {reinterpret_cast<const char*>(&totals), sizeof(totals)});
}

/// Takes the messages of Simulate(), run after run, into the folder and the results.
struct ComparisonSink
{
    void Take(uint64_t task, std::string_view topic, std::string_view text)
    {
        const std::string name(topic.substr(topic.find(' ') + 1));
        if (StartsWith(topic, "note "))
        {
            summary.AddNote(name, std::string(text));
        }
        else if (StartsWith(topic, "attribute "))
        {
            summary.attributes[name].emplace_back(text);
        }
        else if (StartsWith(topic, "measure "))
        {
            summary.measures.emplace_back(name, ParseNumber(text).value());
        }
        else if (StartsWith(topic, "label "))
        {
            summary.labels[name] = text;
        }
        else if (topic == "totals")
        {
            Totals totals{};
            std::memcpy(&totals, text.data(), sizeof(totals));
            std::tie(summary.slots,
                     summary.rewards,
                     summary.fairness,
                     summary.selectionMs,
                     summary.handovers) = std::tie(totals.slots,
                                                   totals.rewards,
                                                   totals.fairness,
                                                   totals.selectionMs,
                                                   totals.handovers);
            SelectorResults& own = results[task % results.size()];
            own.label = plan.GetSelector(task).label;
            folder.EndRun(own.label, plan.GetRun(task), summary);
            summary.attributes.clear(); // They are in run.json, and large
            own.runs.push_back(std::exchange(summary, {}));
        }
        else if (topic != "tick")
        {
            folder.Append(topic, text);
        }
    }

    const ComparisonPlan& plan;
    TraceFolder folder;
    std::vector<SelectorResults> results;
    RunSummary summary{};
};

/// Refuses to write captures over files that no earlier run wrote.
void
CheckCaptures(const std::string& folder)
{
    const auto captures = ListCaptures(folder);
    const auto earlier = captures.empty() ? captures : ListEarlierResults(folder);
    for (const auto& capture : captures)
    {
        if (std::find(earlier.begin(), earlier.end(), capture) == earlier.end())
        {
            RefuseToReplace(capture);
        }
    }
}

void
WarnOfFlagsThatEpisodesIgnore(const ComparisonConfig& config)
{
    const auto isTyped = [&](const char* flag) {
        return config.scenario.flags.typed.count(flag) > 0;
    };
    if (isTyped("runs") || isTyped("output") || config.traceUsers == true || config.pcap ||
        config.bound || config.jobs != 1U)
    {
        Warn("an environment plays one run at a time and writes no files, so it does not use "
             "--runs, --output, --traceUsers, --pcap, --bound or --jobs");
    }
}

} // namespace

void
ComparisonConfig::AddOptions(ProgramOptions& options)
{
    options.AddYielding(
        [&] {
            GetComparisonFlags().AddOptions(*this, options);
            scenario.AddOptions(options);
        },
        &scenario.flags);
}

std::vector<SelectorResults>
RunComparison(const ComparisonConfig& config)
{
    const WarningScope warnings;
    const ComparisonPlan plan(config);
    if (IsStartedByEnvironment())
    {
        WarnOfFlagsThatEpisodesIgnore(config);
        ServeEpisodes(plan.scenario, plan.selectors.front().description);
        return {};
    }
    plan.Check();
    if (config.check)
    {
        return {};
    }
    if (config.pcap)
    {
        CheckCaptures(config.output);
    }

    const uint32_t jobs = plan.CountJobs();
    const TraceOptions options{config.output,
                               config.overwrite,
                               *plan.config.traceUsers,
                               config.bound,
                               plan.scenario.GetDimensionNames(),
                               config.losses};
    const TraceDescription description = plan.Describe();
    ComparisonSink sink{plan,
                        {options, description},
                        std::vector<SelectorResults>(plan.selectors.size())};
    if (config.pcap)
    {
        std::filesystem::create_directory(config.output + "/pcap");
    }
    const ScenarioConfig& scenario = plan.config.scenario;
    std::cerr << CountOf(*scenario.users, "user") << " on "
              << (scenario.network ? "the script's network" : scenario.link) << ", "
              << CountOf(config.runs, "run") << " of " << CountOf(*scenario.slots, "slot")
              << " for each selector; traces go to " << config.output << '\n';

    Tasks tasks{plan.selectors.size() * config.runs, {}, {}, {}, {}};
    // A run's set-up and tear-down count as one more slot.
    ProgressMeter progress(static_cast<double>(tasks.count) *
                           (1.0 + *scenario.warmup + *scenario.slots));
    tasks.name = [&](uint64_t task) {
        return "run " + std::to_string(plan.GetRun(task)) + ", " + plan.GetSelector(task).label;
    };
    tasks.work = [&](uint64_t task, const Tasks::Send& send) {
        Simulate(plan, options, description, task, send);
    };
    tasks.notice = [&](uint64_t task, std::string_view topic) {
        if (topic == "tick")
        {
            const bool areAllTimed = task + 1 >= plan.selectors.size();
            progress.Step(tasks.name(task) + (areAllTimed ? "" : "; others may be slower"));
        }
    };
    tasks.take = [&](uint64_t task, auto topic, auto text) { sink.Take(task, topic, text); };
    RunTasks(tasks, jobs);
    return std::move(sink.results);
}

} // namespace ns3::contentbroadcast
