// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/optimum-bound.h"

#include "search/centre-search.h"
#include "search/greedy-search.h"
#include "search/relaxation.h"

#include <algorithm>
#include <cfloat>
#include <numeric>

// For any prices l in [0, 1]^n, min(1, s) <= (1 - l) + l s. So no k contents earn more than
//
//     sum_i w_i (1 - l_i)  +  the most that k contents gain, uncapped, with weights w_i l_i.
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

} // namespace

double
ComputeOptimumBound(const SelectionProblem& problem)
{
    problem.Validate();
    RequireThePapersReward(problem, "the bound");
    const size_t n = problem.GetNUsers();
    if (n == 0)
    {
        return 0;
    }
    GreedySearch greedy(problem);
    std::vector<Content> start;
    greedy.Complete(start);
    if (start.empty())
    {
        return 0;
    }
    GainField& field = greedy.GetField();
    const uint64_t firstWork = field.GetWork();
    Relaxation relaxation(problem, start);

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
        const Pricing pricing = problem.catalog
                                    ? PriceItems(problem, field)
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

} // namespace ns3::contentbroadcast
