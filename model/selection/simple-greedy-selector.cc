// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/simple-greedy-selector.h"

#include "search/item-pool.h"

#include "ns3/content-reward.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(SimpleGreedySelector);

namespace
{

std::optional<size_t>
FindNeediest(const std::vector<double>& weights, const std::vector<double>& residuals)
{
    double best = 0;
    for (size_t i = 0; i < weights.size(); ++i)
    {
        best = std::max(best, weights[i] * residuals[i]);
    }
    for (size_t i = 0; i < weights.size() && best > 0; ++i)
    {
        if (weights[i] * residuals[i] >= TIE_FACTOR * best)
        {
            return i;
        }
    }
    return std::nullopt;
}

/// Zeroes the weight of every user whom no open item can reach.
void
DropUnreachable(const SelectionProblem& problem, const ItemPool& pool, std::vector<double>& weights)
{
    const InterestMetric metric(problem);
    const std::vector<uint32_t> open = pool.List();
    for (size_t i = 0; i < weights.size(); ++i)
    {
        const auto reaches = [&](uint32_t item) {
            return metric.Match(problem.catalog->points[item], problem.interests[i]) > 0;
        };
        if (weights[i] > 0 && std::none_of(open.begin(), open.end(), reaches))
        {
            weights[i] = 0;
        }
    }
}

} // namespace

TypeId
SimpleGreedySelector::GetTypeId()
{
    static TypeId tid = TypeId("ns3::SimpleGreedySelector")
                            .SetParent<ContentSelector>()
                            .SetGroupName("ContentBroadcast")
                            .AddConstructor<SimpleGreedySelector>();
    return tid;
}

std::vector<Content>
SimpleGreedySelector::DoSelect(const SelectionProblem& problem)
{
    Coverage coverage(problem);
    ItemPool pool(problem);
    std::vector<double> weights = problem.weights;
    std::vector<Content> contents;
    while (contents.size() < problem.k)
    {
        const auto user = FindNeediest(weights, coverage.GetResiduals());
        if (!user)
        {
            break;
        }
        const auto candidate = problem.catalog ? pool.FindNearest(problem.interests[*user]) : user;
        if (candidate && coverage.GetUserGain(problem.GetCandidates()[*candidate], *user) > 0)
        {
            contents.push_back(pool.Take(*candidate));
            coverage.Add(contents.back().point.data());
        }
        else
        {
            weights[*user] = 0;
            DropUnreachable(problem, pool, weights);
        }
    }
    return contents;
}

} // namespace ns3::contentbroadcast
