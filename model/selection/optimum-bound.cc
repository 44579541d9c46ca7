// SPDX-License-Identifier: GPL-2.0-only

#include "optimum-bound.h"

#include "content-rate-selectors.h"
#include "rate-rules.h"
#include "search/centre-search.h"
#include "search/greedy-search.h"
#include "search/relaxation.h"

#include "ns3/content-error.h"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <numeric>

// For any prices l in [0, 1]^n, min(1, s) <= (1 - l) + l s. So no k contents earn more than
//
//     sum_i w_i (1 - l_i)  +  the most that k contents gain, uncapped, with weights w_i l_i.
//
// Under a budget, the contents are any that fit it, each at any CQI.
//
// Every choice of l gives a true bound. Relaxation only proposes good ones, by column generation.

namespace ns3::contentbroadcast
{

namespace
{

constexpr int MAX_PASSES = 60;
constexpr double TOLERANCE = 5e-4;
constexpr uint64_t SEARCH_BUDGET = 100'000'000; //!< For one pass, as GainField counts work
constexpr uint64_t TOTAL_BUDGET = 1'000'000'000;

struct Pricing
{
    double upperBound; //!< On the uncapped gain of k contents
    std::vector<Content> columns;
    bool finished;
};

Pricing
PriceItems(const SelectionProblem& problem, GainField& field)
{
    const std::vector<uint32_t> open = ItemPool(problem).List();
    std::vector<Contender> gains;
    field.Estimate(problem.catalog->points, open.data(), open.size(), gains);
    std::stable_sort(gains.begin(), gains.end(), [](const Contender& a, const Contender& b) {
        return a.gain.upper > b.gain.upper;
    });
    Pricing pricing{0, {}, true};
    for (size_t i = 0; i < std::min<size_t>(problem.k, gains.size()); ++i)
    {
        pricing.upperBound += gains[i].gain.upper;
        pricing.columns.push_back(problem.MakeContent(gains[i].index));
    }
    return pricing;
}

Pricing
PricePoints(const SelectionProblem& problem, GainField& field, const Point& start)
{
    const CentreSearchResult found = SearchCentre(field, start, TOLERANCE, SEARCH_BUDGET);
    return {problem.k * found.upperBound, {{found.centre}}, found.finished};
}

/// Prices every CQI, where the airtime is what limits a slot.
Pricing
PriceAirtime(const SelectionProblem& problem,
             GainField& field,
             const std::vector<double>& weights,
             const Point& start)
{
    struct Offer
    {
        double gain;
        double cost;
        Content content;
    };

    Pricing pricing{0, {}, true};
    std::vector<std::vector<Offer>> offers(problem.catalog ? problem.catalog->ids.size() : 0);
    const std::vector<uint32_t> open =
        problem.catalog ? ItemPool(problem).List() : std::vector<uint32_t>();
    double bestRatio = 0;
    for (uint8_t cqi : ListCqis(problem))
    {
        const Content atCqi{start, {}, cqi};
        std::vector<double> decoding = weights;
        for (size_t i = 0; i < decoding.size(); ++i)
        {
            decoding[i] *= problem.Reaches(atCqi, i) ? 1 : 0;
        }
        field.SetWeights(decoding);
        std::vector<Contender> gains;
        field.Estimate(problem.GetCandidates(), open.data(), open.size(), gains);
        for (const auto& [item, gain] : gains)
        {
            if (const double cost = problem.GetAirtime(item, cqi); problem.Fits(cost))
            {
                offers[item].push_back({gain.upper, cost, {{}, item, cqi}});
                bestRatio = std::max(bestRatio, gain.upper / cost);
            }
        }
        if (const double cost = problem.GetAirtime(atCqi); !problem.catalog && problem.Fits(cost))
        {
            const CentreSearchResult found =
                SearchCentre(field, start, TOLERANCE, SEARCH_BUDGET / 4);
            bestRatio = std::max(bestRatio, found.upperBound / cost);
            pricing.columns.push_back({found.centre, {}, cqi});
            pricing.finished = pricing.finished && found.finished;
        }
    }
    const double budget = problem.airtime * (1 + 1e-9);
    pricing.upperBound = budget * bestRatio;

    // An item goes out once. At any price for a second, the items' surpluses and the budget's worth
    // add up to a bound. Bisection finds the price at which they fill the budget.
    double low = 0;
    double high = bestRatio;
    for (int step = 0; problem.catalog && step < 30; ++step)
    {
        const double price = (low + high) / 2;
        double bound = price * budget;
        double used = 0;
        std::vector<const Offer*> taken;
        for (const std::vector<Offer>& item : offers)
        {
            const auto surplus = [price](const Offer& offer) {
                return offer.gain - price * offer.cost;
            };
            const auto best =
                std::max_element(item.begin(), item.end(), [&](const Offer& a, const Offer& b) {
                    return surplus(a) < surplus(b);
                });
            if (best != item.end() && surplus(*best) > 0)
            {
                bound += surplus(*best);
                used += best->cost;
                taken.push_back(&*best);
            }
        }
        pricing.upperBound = std::min(pricing.upperBound, bound * (1 + 1e-9));
        (used > budget ? low : high) = price;
        if (used > budget || low == 0)
        {
            pricing.columns.clear();
            for (const Offer* offer : taken)
            {
                pricing.columns.push_back(problem.MakeContent(offer->content.item.value()));
                pricing.columns.back().cqi = offer->content.cqi;
            }
        }
    }
    return pricing;
}

/// @param byAirtime whether to bound by the budget alone; otherwise by k alone, for one rate
double
FindBound(const SelectionProblem& problem, bool byAirtime)
{
    const size_t n = problem.GetNUsers();
    if (n == 0)
    {
        return 0;
    }
    GreedySearch greedy(problem);
    std::vector<Content> start;
    if (byAirtime)
    {
        start = CreateObject<JointSelector>()->Select(problem);
    }
    else
    {
        greedy.Complete(start);
    }
    if (start.empty())
    {
        return 0;
    }
    GainField& field = greedy.GetField();
    const uint64_t firstWork = field.GetWork();
    Relaxation relaxation(problem, start, byAirtime);

    const double total = std::accumulate(problem.weights.begin(), problem.weights.end(), 0.0);
    double bound = total;
    double width = 0.2;
    for (int pass = 0;
         pass < MAX_PASSES && field.GetWork() - firstWork + relaxation.GetWork() < TOTAL_BUDGET;
         ++pass)
    {
        // The first prices are all 1, which is tight when no user nears its cap.
        const std::vector<double> prices =
            pass == 0 ? std::vector<double>(n, 1.0) : relaxation.Solve(width);
        std::vector<double> weights(n);
        double unpriced = 0;
        for (size_t i = 0; i < n; ++i)
        {
            weights[i] = problem.weights[i] * prices[i];
            unpriced += problem.weights[i] - weights[i];
        }
        field.SetWeights(weights);
        const Pricing pricing =
            byAirtime         ? PriceAirtime(problem, field, weights, relaxation.GetBestColumn())
            : problem.catalog ? PriceItems(problem, field)
                              : PricePoints(problem, field, relaxation.GetBestColumn());
        const double rounding = static_cast<double>(n + problem.k + 4) * 2 * DBL_EPSILON * total;
        bound = std::min(bound, unpriced + pricing.upperBound + rounding);
        if (bound <= relaxation.GetReward() * (1 + 3 * TOLERANCE) ||
            (!pricing.finished && pass > 2))
        {
            break;
        }
        for (const Content& column : pricing.columns)
        {
            relaxation.Add(column);
        }
        width = std::max(0.005, width * 0.8);
    }
    return bound;
}

} // namespace

void
RequireBoundableRules(const SelectionProblem& rules, const std::string& what)
{
    RequireThePapersReward(rules, what);
    if (rules.novelty)
    {
        throw ContentError(what + " does not hold for items that age, or users who remember");
    }
}

double
ComputeOptimumBound(const SelectionProblem& problem)
{
    problem.Validate();
    RequireBoundableRules(problem, "the bound");
    const std::vector<uint8_t> cqis = ListCqis(problem);
    if (cqis.empty() || problem.GetNUsers() == 0 || problem.GetCandidates().GetN() == 0)
    {
        return 0;
    }
    // By number: as if all who are not in outage could decode the fastest user's rate.
    SelectionProblem byNumber = AtCqi(problem, 1);
    if (problem.HasCqis())
    {
        byNumber.rates = {problem.rates[cqis.front() - 1]};
    }
    byNumber.k = problem.HasBudget() ? CountFitting(byNumber) : problem.k;
    byNumber.airtime = INFINITY;
    if (byNumber.k == 0)
    {
        return 0;
    }
    if (!problem.HasBudget() || (cqis.size() == 1 && !HasUnequalSizes(problem)))
    {
        return FindBound(byNumber, false);
    }
    return std::min(FindBound(problem, true),
                    byNumber.k == problem.k ? FindBound(byNumber, false) : INFINITY);
}

} // namespace ns3::contentbroadcast
