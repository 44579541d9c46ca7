// SPDX-License-Identifier: GPL-2.0-only

#include "content-rate-selectors.h"
#include "local-greedy-selector.h"
#include "rate-rules.h"
#include "search/item-pool.h"
#include "search/pair-search.h"

#include "ns3/uinteger.h"

#include <algorithm>
#include <numeric>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(JointSelector);

namespace
{

/// The pool takes candidates up to this many times users, besides those that the starts choose.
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
    return Search(problem, cqis, [&](size_t user, uint8_t cqi) {
        return static_cast<double>(cqi == 0 || problem.cqis[user] >= cqi);
    });
}

std::vector<Content>
JointSelector::Search(const SelectionProblem& problem,
                      const std::vector<uint8_t>& cqis,
                      const std::function<double(size_t user, uint8_t cqi)>& chance) const
{
    if (cqis.empty())
    {
        return {}; // Everybody is in outage
    }
    PairSearch search(problem, cqis, chance);
    const std::vector<uint32_t> open = ItemPool(problem).List();
    const size_t taken = std::min(open.size(), POOL_MATCHES / problem.GetNUsers());
    for (size_t i = 0; i < taken; ++i)
    {
        search.AddCandidate(open[i * open.size() / taken]);
    }
    search.StartFrom(CreateObject<UnicastSelector>()->Select(problem));
    // With every candidate in the pool, the search makes these starts itself.
    for (size_t i = 0; taken < open.size() && i < cqis.size(); ++i)
    {
        search.StartFrom(SelectAtCqi(*CreateObject<LocalGreedySelector>(), problem, cqis[i]));
    }
    search.TryGreedy();
    search.Improve(m_workBudget);
    return search.GetBest();
}

} // namespace ns3::contentbroadcast
