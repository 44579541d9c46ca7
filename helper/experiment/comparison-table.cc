// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/text/plain-text.h"
#include "../output/text-table.h"
#include "mean-interval.h"
#include "selector-comparison.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

/// @return the interval over a selector's runs of `measure(summary, index)`
template <typename Measure>
MeanInterval
Over(const SelectorResults& selector, Measure measure)
{
    std::vector<double> samples;
    for (size_t i = 0; i < selector.runs.size(); ++i)
    {
        samples.push_back(measure(selector.runs[i], i));
    }
    return MeanInterval(samples);
}

/// @return the interval of one reward, less another if one is given
MeanInterval
Reward(const SelectorResults& selector,
       double SlotRewards::*reward,
       double SlotRewards::*less = nullptr)
{
    return Over(selector, [=](const RunSummary& run, size_t) {
        return run.rewards.*reward - (less != nullptr ? run.rewards.*less : 0);
    });
}

TextTable
TabulateResults(const std::vector<SelectorResults>& results, int decimals)
{
    const SelectorResults& first = results.front();
    const bool hasBound = Reward(first, &SlotRewards::bound).mean > 0;
    TextTable table{
        {"selector", "planned", "delivered", "vs " + first.label, "fairness", "selection ms"}};
    if (hasBound)
    {
        table.back().emplace_back("share of optimum, at least");
    }
    for (const SelectorResults& selector : results)
    {
        const MeanInterval difference = Over(selector, [&](const RunSummary& run, size_t i) {
            return run.rewards.delivered - first.runs.at(i).rewards.delivered;
        });
        table.push_back(
            {selector.label,
             Reward(selector, &SlotRewards::planned).Format(decimals),
             Reward(selector, &SlotRewards::delivered).Format(decimals),
             &selector == &first ? "-" : difference.Format(decimals, true),
             Over(selector, [](const RunSummary& run, size_t) { return run.fairness; }).Format(3),
             Over(selector, [](const RunSummary& run, size_t) {
                 return run.selectionMs;
             }).Format(3)});
        if (hasBound)
        {
            table.back().push_back(Over(selector, [](const RunSummary& run, size_t) {
                                       return run.rewards.planned / run.rewards.bound;
                                   }).Format(3));
        }
    }
    return table;
}

/// A part of the loss, and the reward that is left after it.
using Step = std::pair<const char*, double SlotRewards::*>;

/// @return the finest split that these rewards allow, and that is true on their link
std::vector<Step>
ListSteps(const SelectorResults& selector)
{
    if (!std::isnan(Reward(selector, &SlotRewards::sent).mean))
    {
        return {{"out of reach", &SlotRewards::reachable},
                {"never sent", &SlotRewards::sent},
                {"user had left", &SlotRewards::audible},
                {"not decoded", &SlotRewards::delivered}};
    }
    if (!std::isnan(Reward(selector, &SlotRewards::lossless).mean))
    {
        return {{"out of reach", &SlotRewards::reachable},
                {"beyond k", &SlotRewards::lossless},
                {"lost on the link", &SlotRewards::hindsight},
                {"stale knowledge", &SlotRewards::baseline},
                {"choice", &SlotRewards::delivered}};
    }
    return {{"out of reach", &SlotRewards::reachable}, {"other losses", &SlotRewards::delivered}};
}

/// @return whether the last step is from the baseline, and so is the selector's own
bool
HasChoice(const std::vector<Step>& steps)
{
    return steps[steps.size() - 2].second == &SlotRewards::baseline;
}

TextTable
TabulateLosses(const std::vector<SelectorResults>& results, int decimals)
{
    const std::vector<Step> steps = ListSteps(results.front());
    TextTable table{{"selector", "max"}};
    for (const auto& [name, reward] : steps)
    {
        table.front().emplace_back(name);
    }
    table.front().emplace_back("delivered");
    for (const SelectorResults& selector : results)
    {
        double SlotRewards::*above = &SlotRewards::max;
        table.push_back({selector.label, Reward(selector, above).Format(decimals)});
        for (const auto& [name, reward] : steps)
        {
            table.back().push_back(
                Reward(selector, std::exchange(above, reward), reward).Format(decimals));
        }
        table.back().push_back(Reward(selector, above).Format(decimals));
    }
    return table;
}

/// @return enough for four digits of a number of this size
int
CountDecimals(double size)
{
    return size > 0 ? static_cast<int>(std::clamp(3 - std::floor(std::log10(size)), 2.0, 15.0)) : 2;
}

TextTable
TabulateMeasures(const std::vector<SelectorResults>& results)
{
    TextTable table(1 + results.size());
    table.front() = {"selector"};
    const MeasureValues& first = results.front().runs.front().measures;
    for (size_t m = 0; m < first.size(); ++m)
    {
        const auto read = [m](const RunSummary& run, size_t) { return run.measures.at(m).second; };
        double size = 0;
        for (const SelectorResults& selector : results)
        {
            size = std::max(size, std::abs(Over(selector, read).mean));
        }
        table.front().push_back(first[m].first);
        for (size_t i = 0; i < results.size(); ++i)
        {
            table[1 + i].resize(1 + m, results[i].label);
            table[1 + i].push_back(Over(results[i], read).Format(CountDecimals(size)));
        }
    }
    return table;
}

} // namespace

void
PrintComparison(std::ostream& os, const std::vector<SelectorResults>& results)
{
    if (results.empty())
    {
        return;
    }
    const int decimals = CountDecimals(Reward(results.front(), &SlotRewards::max).mean);
    const size_t runs = results.front().runs.size();
    os << "Reward a slot: "
       << (runs > 1 ? "mean of " + CountOf(runs, "run") + " ± 95% confidence interval"
                    : "one run, so no intervals")
       << ". 'vs' is the paired difference in delivered reward.\n\n";
    PrintTable(os, TabulateResults(results, decimals));
    os << "\nWhere the max reward went."
       << (!HasChoice(ListSteps(results.front()))
               ? ""
               : " Only 'choice' is the selector's: what it loses against local, or wins if "
                 "negative.")
       << "\n\n";
    PrintTable(os, TabulateLosses(results, decimals));
    if (runs > 0 && !results.front().runs.front().measures.empty())
    {
        os << "\nMeasures: the mean of their values, or of their sum in a slot.\n\n";
        PrintTable(os, TabulateMeasures(results));
    }

    std::set<std::string> notes;
    for (const SelectorResults& selector : results)
    {
        for (const RunSummary& run : selector.runs)
        {
            notes.insert(run.notes.begin(), run.notes.end());
        }
    }
    for (const std::string& note : notes)
    {
        os << "\nNote: " << note << '\n';
    }
}

} // namespace ns3::contentbroadcast
