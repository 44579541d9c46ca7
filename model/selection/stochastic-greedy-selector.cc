// SPDX-License-Identifier: GPL-2.0-only

#include "stochastic-greedy-selector.h"

#include "search/greedy-search.h"
#include "search/random-draws.h"

#include "ns3/double.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(StochasticGreedySelector);

TypeId
StochasticGreedySelector::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::StochasticGreedySelector")
            .SetParent<RandomizedSelector>()
            .SetGroupName("ContentBroadcast")
            .AddConstructor<StochasticGreedySelector>()
            .AddAttribute("Epsilon",
                          "Each round samples (n / k) ln(1 / Epsilon) candidates; a smaller value "
                          "is slower and nearer to local.",
                          DoubleValue(0.5),
                          MakeDoubleAccessor(&StochasticGreedySelector::m_epsilon),
                          MakeDoubleChecker<double>(1e-300, 1))
            .AddAttribute("MinSampleSize",
                          "The fewest candidates that a round samples.",
                          UintegerValue(256),
                          MakeUintegerAccessor(&StochasticGreedySelector::m_minSampleSize),
                          MakeUintegerChecker<uint32_t>(1));
    return tid;
}

std::vector<Content>
StochasticGreedySelector::DoSelect(const SelectionProblem& problem)
{
    const PointSet& candidates = problem.GetCandidates();
    const double wanted =
        std::ceil(static_cast<double>(candidates.GetN()) / problem.k * -std::log(m_epsilon));
    const size_t sampleSize = std::max<size_t>(m_minSampleSize, static_cast<size_t>(wanted));
    GreedySearch search(problem);
    std::vector<Content> contents;
    while (contents.size() < problem.k)
    {
        std::vector<uint32_t> open = search.GetPool().List();
        std::optional<Content> winner;
        // A sample with nothing to gain is followed by another, so that no round is wasted.
        for (size_t drawn = 0; !winner && drawn < open.size();)
        {
            std::vector<uint32_t> sample;
            while (sample.size() < sampleSize && drawn < open.size())
            {
                sample.push_back(DrawNext(GetRandom(), open, drawn++));
            }
            winner = search.FindBestOf(sample);
        }
        if (!winner)
        {
            break;
        }
        search.Add(contents.emplace_back(*winner));
        NotifyProgress(static_cast<double>(contents.size()) / problem.k);
    }
    return contents;
}

} // namespace ns3::contentbroadcast
