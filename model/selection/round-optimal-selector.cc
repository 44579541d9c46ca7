// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/round-optimal-selector.h"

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

std::vector<Content>
RoundOptimalSelector::DoSelect(const SelectionProblem& problem)
{
    // The search is over the whole space; the base class moves its points to a catalogue's items.
    SelectionProblem free = problem;
    free.catalog = nullptr;
    free.withheld.clear();
    GreedySearch greedy(free);
    const Coverage& coverage = greedy.GetCoverage();
    CentrePolisher polisher(free, greedy.GetField().GetTree().GetOrder());
    const auto polish = [&](const Point& point) {
        std::vector<Content> moved{{point}};
        polisher.Finish(moved, 30);
        return coverage.GetGain(moved[0].point.data()) * TIE_FACTOR > coverage.GetGain(point.data())
                   ? moved[0].point
                   : point;
    };

    m_gaps.clear();
    std::vector<Content> contents;
    for (uint32_t round = 0; round < free.k; ++round)
    {
        const std::optional<Content> start = greedy.FindBest();
        if (!start)
        {
            break;
        }
        polisher.SetCaps(coverage.GetResiduals());
        const CentreSearchResult found =
            SearchCentre(greedy.GetField(), polish(start->point), m_tolerance, m_workBudget);
        contents.push_back({polish(found.centre)});
        const double gain = coverage.GetGain(contents.back().point.data());
        m_gaps.push_back(std::max(0.0, found.upperBound / gain - 1));
        m_roundSolved(round, gain, found.upperBound);
        greedy.Add(contents.back());
    }
    return contents;
}

} // namespace ns3::contentbroadcast
