// SPDX-License-Identifier: GPL-2.0-only

#include "comparison-plan.h"

#include "../../model/given-defaults.h"
#include "../../model/text/plain-text.h"
#include "../scenario/scenario-flags.h"
#include "../support/warnings.h"
#include "comparison-flags.h"
#include "machine-limits.h"
#include "side-by-side.h"

#include "ns3/boolean.h"
#include "ns3/content-error.h"
#include "ns3/content-selector-wrapper.h"
#include "ns3/optimum-bound.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/string.h"

#include <algorithm>
#include <iterator>

namespace ns3::contentbroadcast
{

namespace
{

/// By default users are traced if one run has at most this many users times slots.
constexpr uint64_t SMALL_RUN = 10'000;

uint64_t
CheckRuns(const ComparisonConfig& config)
{
    GetComparisonFlags().CheckValues(config);
    if (RngSeedManager::GetRun() > (uint64_t{1} << 50U))
    {
        throw ContentError("--RngRun must be at most 2^50");
    }
    return RngSeedManager::GetRun();
}

/// @return how many Python processes a run of this selector, or of the one that it wraps, starts
double
CountInterpreters(const std::string& description, uint32_t stations)
{
    const Ptr<ContentSelector> selector = CreateSelector(description);
    if (BooleanValue isApart; selector->GetAttributeFailSafe("OwnProcess", isApart))
    {
        return isApart.Get() ? stations : 1;
    }
    StringValue inner;
    const bool wraps =
        DynamicCast<SelectorWrapper>(selector) && selector->GetAttributeFailSafe("Inner", inner);
    return wraps ? CountInterpreters(inner.Get(), stations) : 0;
}

} // namespace

ComparisonPlan::ComparisonPlan(const ComparisonConfig& given)
    : selectors(ParseSelectorList(given.selectors)),
      firstRun(CheckRuns(given)),
      scenario(given.scenario),
      config(given)
{
    config.scenario = scenario.GetConfig();
    config.traceUsers = given.traceUsers.value_or(
        uint64_t{*config.scenario.users} * *config.scenario.slots <= SMALL_RUN);
}

void
ComparisonPlan::Check() const
{
    // A script's hooks may count or print, so they are called once more only if that was asked for.
    const bool rehearses = config.check || !config.scenario.network;
    SelectionProblem rules = rehearses ? scenario.Rehearse() : scenario.GetRules();
    if (!rehearses && !rules.catalog)
    {
        rules.catalog = std::make_shared<Catalog>(); // They may yet give one
    }
    for (const LabelledSelector& selector : selectors)
    {
        CreateSelector(selector.description)->CheckRules(rules);
    }
    if (config.bound)
    {
        RequireBoundableRules(rules, "--bound");
    }
    if (config.pcap && !scenario.CanCapture())
    {
        throw ContentError("--pcap needs a link that can capture");
    }
}

TraceDescription
ComparisonPlan::Describe() const
{
    TraceDescription description{config.scenario.dimensions,
                                 {},
                                 firstRun,
                                 config.runs,
                                 {},
                                 scenario.GetStationPositions(),
                                 scenario.GetRange(),
                                 scenario.GetRules().HasCqis(),
                                 scenario.GetRules().HasBudget(),
                                 scenario.GetStationAzimuths(),
                                 scenario.GetAntennas()};
    ComparisonConfig resolved = config;
    resolved.scenario.autoArea = false;
    ProgramOptions options("", "");
    resolved.AddOptions(options);
    std::set<std::string> skipped = scenario.GetUnusedFlags();
    skipped.insert("jobs"); // The files are the same for any number
    for (const auto& flags : {options.GetValues(), ProgramOptions::GetLastParsed()})
    {
        std::copy_if(flags.begin(),
                     flags.end(),
                     std::back_inserter(description.parameters),
                     [&](const TraceParameter& flag) { return skipped.insert(flag.name).second; });
    }
    description.tables = scenario.GetTableNames();
    description.labels = ProgramOptions::GetLastLabels();
    for (const LabelledSelector& selector : selectors)
    {
        description.selectors.push_back(selector.label);
    }
    return description;
}

uint32_t
ComparisonPlan::CountJobs() const
{
    if (config.jobs != 1U && HasOpenOutputFile())
    {
        Warn("the runs go one at a time, as the script has a file open for writing, and each job "
             "would write its buffer again; open such a file within each run");
        return 1;
    }
    // A generous guess at the memory of one run.
    const ScenarioConfig& run = config.scenario;
    const double each = (HasCellLink(run) && !run.network ? 5e3 : 2e5) + 100.0 * run.dimensions;
    double interpreters = 0;
    for (const LabelledSelector& selector : selectors)
    {
        interpreters =
            std::max(interpreters, CountInterpreters(selector.description, run.stations));
    }
    return config.jobs ? *config.jobs
                       : MachineLimits::Find().CountAffordableJobs(
                             1e8 + 1e8 * interpreters + each * (*run.users + run.stations));
}

} // namespace ns3::contentbroadcast
