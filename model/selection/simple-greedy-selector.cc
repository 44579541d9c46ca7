// SPDX-License-Identifier: GPL-2.0-only

#include "simple-greedy-selector.h"

#include "search/item-pool.h"

#include "ns3/content-reward.h"

#include <algorithm>
#include <utility>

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

/// @return the free item that suits a user best; of several, the nearest
std::optional<size_t>
FindFavourite(const SelectionProblem& problem,
              const RewardRule& rule,
              const ItemPool& pool,
              size_t user)
{
    const double* interest = problem.interests[user];
    if (rule.IsLinearSum())
    {
        return pool.FindNearest(interest);
    }
    const InterestMetric metric(problem);
    const size_t place = problem.novelty ? problem.novelty->FindUser(problem.ids[user]) : 0;
    std::optional<size_t> favourite;
    std::pair<double, double> best;
    for (uint32_t item : pool.List())
    {
        const double* point = problem.catalog->points[item];
        const ContentNovelty::Item& novelty = problem.GetNovelty(item);
        const double match = rule.Match({point, problem.catalog->ids[item], novelty.worth},
                                        interest,
                                        problem.ids[user],
                                        novelty.IsNewTo(place));
        const std::pair score(match, -metric.RelativeDistance(point, interest));
        if (!favourite || score > best)
        {
            favourite = item;
            best = score;
        }
    }
    return favourite;
}

/// Zeroes the weight of every user who can gain from no free item.
void
DropUnreachable(const SelectionProblem& problem,
                const Coverage& coverage,
                const ItemPool& pool,
                std::vector<double>& weights)
{
    const std::vector<uint32_t> open = pool.List();
    for (size_t i = 0; i < weights.size(); ++i)
    {
        const auto reaches = [&](uint32_t item) {
            return coverage.GetUserGain(problem.catalog->points[item], i) > 0;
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
        const auto candidate =
            problem.catalog ? FindFavourite(problem, coverage.GetRule(), pool, *user) : user;
        if (candidate && coverage.GetUserGain(problem.GetCandidates()[*candidate], *user) > 0)
        {
            contents.push_back(pool.Take(*candidate));
            coverage.Add(contents.back());
        }
        else
        {
            weights[*user] = 0;
            if (problem.catalog)
            {
                DropUnreachable(problem, coverage, pool, weights);
            }
        }
    }
    return contents;
}

} // namespace ns3::contentbroadcast
