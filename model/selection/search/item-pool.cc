// SPDX-License-Identifier: GPL-2.0-only

#include "item-pool.h"

#include "../../reward/nearest-item.h"

namespace ns3::contentbroadcast
{

ItemPool::ItemPool(const SelectionProblem& problem)
    : m_problem(&problem),
      m_closed(problem.withheld),
      m_hasBudget(problem.HasBudget() && !problem.HasCqis())
{
    if (problem.catalog)
    {
        m_closed.resize(problem.catalog->ids.size());
    }
}

std::vector<uint32_t>
ItemPool::List() const
{
    std::vector<uint32_t> open;
    for (uint32_t i = 0; i < m_problem->GetCandidates().GetN(); ++i)
    {
        if (Has(i))
        {
            open.push_back(i);
        }
    }
    return open;
}

Content
ItemPool::Take(size_t candidate)
{
    if (!m_closed.empty())
    {
        m_closed[candidate] = true;
        m_usedS += m_problem->GetAirtime(candidate);
    }
    return m_problem->MakeContent(candidate);
}

std::optional<size_t>
ItemPool::FindNearest(const double* point) const
{
    return contentbroadcast::FindNearest(*m_problem, point, List());
}

std::vector<Content>
FillRounds(const SelectionProblem& problem, std::vector<Content> points)
{
    for (size_t i = 0; problem.catalog && i < points.size() && points.size() < problem.k; ++i)
    {
        points.push_back({points[i].point});
    }
    return points;
}

} // namespace ns3::contentbroadcast
