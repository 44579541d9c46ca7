// SPDX-License-Identifier: GPL-2.0-only

#include "content-rate-selectors.h"
#include "local-greedy-selector.h"
#include "rate-rules.h"
#include "search/gain-order.h"
#include "search/pair-search.h"

#include "ns3/uinteger.h"

#include <algorithm>
#include <numeric>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(JointSelector);

namespace
{

/// The pool takes candidates up to this many times users, besides those that the starts have
/// chosen.
constexpr size_t POOL_MATCHES = 1'000'000;

} // namespace

TypeId
JointSelector::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::JointSelector")
            .SetParent<ContentSelector>()
            .SetGroupName("ContentBroadcast")
            .AddConstructor<JointSelector>()
            .AddAttribute("WorkBudget",
                          "The most matches that it reads to improve on its best start.",
                          UintegerValue(1'000'000),
                          MakeUintegerAccessor(&JointSelector::m_workBudget),
                          MakeUintegerChecker<uint64_t>(0, uint64_t{1} << 60U));
    return tid;
}

bool
JointSelector::ChoosesRates() const
{
    return true;
}

std::vector<Content>
JointSelector::DoSelect(const SelectionProblem& problem)
{
    // With equal sizes, a CQI that no user has does no better than the next that one has.
    std::vector<uint8_t> cqis = ListCqis(problem);
    if (problem.HasCqis() && HasUnequalSizes(problem) && !cqis.empty())
    {
        cqis.resize(cqis.front());
        std::iota(cqis.rbegin(), cqis.rend(), 1);
    }
    std::vector<std::vector<Content>> starts{CreateObject<UnicastSelector>()->Select(problem)};
    const auto local = CreateObject<LocalGreedySelector>();
    for (uint8_t cqi : cqis)
    {
        starts.push_back(SelectAtCqi(*local, problem, cqi));
    }

    PairSearch search(problem);
    const size_t candidates = problem.GetCandidates().GetN();
    const size_t taken = std::min(candidates, POOL_MATCHES / problem.GetNUsers());
    for (size_t i = 0; i < taken; ++i)
    {
        if (const size_t candidate = i * candidates / taken; problem.IsAvailable(candidate))
        {
            search.Add(problem.MakeContent(candidate));
        }
    }
    for (const std::vector<Content>& start : starts)
    {
        std::for_each(start.begin(), start.end(), [&](const Content& content) {
            search.Add(content);
        });
    }
    for (const std::vector<Content>& start : starts)
    {
        search.StartFrom(start);
    }
    search.TryGreedy();
    search.Improve(m_workBudget);
    return OrderByGain(problem, search.GetBest());
}

} // namespace ns3::contentbroadcast
