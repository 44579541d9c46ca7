// SPDX-License-Identifier: GPL-2.0-only

#include "greedy-search.h"

#include <cmath>
#include <utility>

namespace ns3::contentbroadcast
{

GreedySearch::GreedySearch(const SelectionProblem& problem)
    : m_problem(problem),
      m_coverage(problem),
      m_pool(problem),
      m_estimator(problem, m_coverage),
      m_filter(MakeFilter(problem, m_estimator))
{
    if (m_filter)
    {
        m_firstBounds = m_filter->BoundAll();
    }
    else if (GainField* field = m_estimator.GetField())
    {
        m_tree.emplace(problem, m_coverage, m_pool, *field);
    }
    else
    {
        m_firstBounds.resize(problem.GetCandidates().GetN(), INFINITY);
    }
    m_bounds = m_firstBounds;
}

void
GreedySearch::Refresh()
{
    if (std::exchange(m_isStale, false))
    {
        m_estimator.Follow(m_coverage);
        if (m_filter)
        {
            m_filter->Follow(m_coverage.GetResiduals());
        }
    }
}

GainField&
GreedySearch::GetField()
{
    Refresh();
    return *m_estimator.GetField();
}

std::optional<Content>
GreedySearch::FindBest()
{
    Refresh();
    const auto winner =
        m_tree     ? m_tree->FindBest()
        : m_filter ? FindBestFiltered(m_problem,
                                      m_coverage,
                                      m_estimator,
                                      *m_filter,
                                      m_pool.List(),
                                      m_bounds)
                   : FindBestLazily(m_problem, m_coverage, m_estimator, m_pool.List(), m_bounds);
    return winner ? std::optional(m_problem.MakeContent(*winner)) : std::nullopt;
}

void
GreedySearch::Add(const Content& content)
{
    m_coverage.Add(content);
    if (content.item)
    {
        m_pool.Take(*content.item);
    }
    m_isStale = true;
}

void
GreedySearch::Complete(std::vector<Content>& contents)
{
    while (contents.size() < m_problem.k)
    {
        const std::optional<Content> best = FindBest();
        if (!best)
        {
            return;
        }
        Add(*best);
        contents.push_back(*best);
    }
}

void
GreedySearch::Restart(const std::vector<Content>& contents)
{
    m_coverage = Coverage(m_problem);
    m_pool = ItemPool(m_problem);
    m_isStale = true;
    for (const Content& content : contents)
    {
        Add(content);
    }
    m_bounds = m_firstBounds;
    if (m_tree)
    {
        m_tree->Reset();
    }
}

} // namespace ns3::contentbroadcast
