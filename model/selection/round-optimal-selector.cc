// SPDX-License-Identifier: GPL-2.0-only

#include "round-optimal-selector.h"

#include "search/centre-polisher.h"
#include "search/centre-search.h"
#include "search/greedy-search.h"

#include "ns3/double.h"
#include "ns3/trace-source-accessor.h"
#include "ns3/uinteger.h"

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(RoundOptimalSelector);

TypeId
RoundOptimalSelector::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::RoundOptimalSelector")
            .SetParent<ContentSelector>()
            .SetGroupName("ContentBroadcast")
            .AddConstructor<RoundOptimalSelector>()
            .AddAttribute("Tolerance",
                          "A round ends when no point can gain more than the best by this share.",
                          DoubleValue(1e-4),
                          MakeDoubleAccessor(&RoundOptimalSelector::m_tolerance),
                          MakeDoubleChecker<double>(1e-9, 1))
            .AddAttribute("WorkBudget",
                          "The most users' coordinates that the search may read in one round.",
                          UintegerValue(200'000'000),
                          MakeUintegerAccessor(&RoundOptimalSelector::m_workBudget),
                          MakeUintegerChecker<uint64_t>())
            .AddTraceSource("RoundSolved",
                            "A round's search has ended, with its gain and the proven upper bound.",
                            MakeTraceSourceAccessor(&RoundOptimalSelector::m_roundSolved),
                            "ns3::contentbroadcast::RoundOptimalSelector::RoundSolvedCallback");
    return tid;
}

void
RoundOptimalSelector::DoCheckRules(const SelectionProblem& rules)
{
    RequireThePapersReward(rules, "the selector round-optimal, unlike local and refined,");
}

std::vector<Content>
RoundOptimalSelector::DoSelect(const SelectionProblem& problem)
{
    GreedySearch greedy(problem);
    const Coverage& coverage = greedy.GetCoverage();
    std::optional<CentrePolisher> polisher;
    if (!problem.catalog)
    {
        polisher.emplace(problem, greedy.GetField().GetTree().GetOrder());
    }
    const auto polish = [&](const Point& point) {
        std::vector<Content> moved{{point}};
        polisher->Finish(moved, 30);
        return coverage.GetGain(moved[0].point.data()) * TIE_FACTOR > coverage.GetGain(point.data())
                   ? moved[0].point
                   : point;
    };

    m_gaps.clear();
    std::vector<Content> contents;
    for (uint32_t round = 0; round < problem.k; ++round)
    {
        const std::optional<Content> start = greedy.FindBest();
        if (!start)
        {
            break;
        }
        std::optional<double> upperBound; // The best free item needs no other proof
        contents.push_back(*start);
        if (!problem.catalog)
        {
            polisher->SetCaps(coverage.GetResiduals());
            const CentreSearchResult found =
                SearchCentre(greedy.GetField(), polish(start->point), m_tolerance, m_workBudget);
            contents.back() = {polish(found.centre)};
            upperBound = found.upperBound;
        }
        const double gain = coverage.GetGain(contents.back());
        m_gaps.push_back(std::max(0.0, upperBound.value_or(gain) / gain - 1));
        m_roundSolved(round, gain, upperBound.value_or(gain));
        greedy.Add(contents.back());
        NotifyProgress((round + 1.0) / problem.k);
    }
    return contents;
}

} // namespace ns3::contentbroadcast
