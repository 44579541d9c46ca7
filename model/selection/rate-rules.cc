// SPDX-License-Identifier: GPL-2.0-only

#include "rate-rules.h"

#include "search/item-pool.h"

#include "ns3/content-limits.h"
#include "ns3/log.h"

#include <algorithm>
#include <array>

namespace ns3::contentbroadcast
{

NS_LOG_COMPONENT_DEFINE("ContentRates");

namespace
{

std::array<size_t, MAX_CQI + 1>
CountByCqi(const SelectionProblem& problem)
{
    std::array<size_t, MAX_CQI + 1> counts{};
    for (uint8_t cqi : problem.cqis)
    {
        ++counts.at(cqi);
    }
    return counts;
}

} // namespace

uint8_t
FindPercentileCqi(const SelectionProblem& problem, double outage)
{
    const auto counts = CountByCqi(problem);
    const double allowed = outage * static_cast<double>(problem.cqis.size() - counts[0]) + 1e-9;
    uint8_t highest = 1;
    size_t lost = 0;
    for (uint8_t cqi = 1; cqi <= MAX_CQI && static_cast<double>(lost) <= allowed;
         lost += counts[cqi++])
    {
        highest = counts[cqi] > 0 ? cqi : highest;
    }
    return highest;
}

std::vector<uint8_t>
ListCqis(const SelectionProblem& problem)
{
    const auto counts = CountByCqi(problem);
    if (!problem.HasCqis())
    {
        return {0};
    }
    std::vector<uint8_t> cqis;
    for (uint8_t cqi = MAX_CQI; cqi > 0; --cqi)
    {
        if (counts[cqi] > 0)
        {
            cqis.push_back(cqi);
        }
    }
    return cqis;
}

SelectionProblem
AtCqi(const SelectionProblem& problem, uint8_t cqi)
{
    if (!problem.HasCqis())
    {
        return problem;
    }
    std::vector<uint32_t> decoders;
    for (uint32_t i = 0; i < problem.GetNUsers(); ++i)
    {
        if (problem.cqis[i] >= cqi)
        {
            decoders.push_back(i);
        }
    }
    SelectionProblem narrowed = problem.KeepUsers(decoders);
    NS_LOG_INFO("At CQI " << unsigned{cqi} << ", the choice is for " << decoders.size() << " of "
                          << problem.GetNUsers() << " users");
    narrowed.rates = {problem.rates.at(cqi - 1)};
    narrowed.cqis.clear();
    return narrowed;
}

std::vector<Content>
SelectAtCqi(ContentSelector& selector, const SelectionProblem& problem, uint8_t cqi)
{
    std::vector<Content> contents = selector.Select(AtCqi(problem, cqi));
    for (Content& content : contents)
    {
        content.cqi = cqi;
    }
    return contents;
}

uint32_t
CountFitting(const SelectionProblem& problem)
{
    std::vector<double> times;
    for (uint32_t item : problem.catalog ? ItemPool(problem).List() : std::vector<uint32_t>())
    {
        times.push_back(problem.GetAirtime(item));
    }
    std::sort(times.begin(), times.end());
    const size_t most = problem.catalog ? std::min<size_t>(problem.k, times.size()) : problem.k;
    double used = 0;
    for (uint32_t count = 0; count < most; ++count)
    {
        used += problem.catalog ? times[count] : problem.GetAirtime(Content());
        if (!problem.Fits(used))
        {
            return count;
        }
    }
    return most;
}

bool
HasUnequalSizes(const SelectionProblem& problem)
{
    for (size_t i = 1; problem.HasBudget() && problem.catalog && i < problem.catalog->ids.size();
         ++i)
    {
        if (problem.GetAirtime(i) != problem.GetAirtime(0))
        {
            return true;
        }
    }
    return false;
}

} // namespace ns3::contentbroadcast
