// SPDX-License-Identifier: GPL-2.0-only

#include "greedy-search.h"

#include "ns3/log.h"

#include <cmath>
#include <queue>
#include <unordered_map>
#include <utility>

namespace ns3::contentbroadcast
{

NS_LOG_COMPONENT_DEFINE("ContentGreedySearch");

namespace
{

/// @return whether a tree would skip too few users to be worth its slower arithmetic
bool
IsDense(const SelectionProblem& problem, GainField* field)
{
    const PointSet& candidates = problem.GetCandidates();
    const double pairs =
        static_cast<double>(problem.GetNUsers()) * static_cast<double>(candidates.GetN());
    // In few dimensions the tree also rules out whole boxes of candidates, which pays from about
    // this many pairs.
    const double limit = 4e6 * std::pow(8.0, static_cast<double>(candidates.GetDimensions()) - 2);
    if (field == nullptr || pairs < 4e6)
    {
        return field == nullptr || pairs > 1000;
    }
    constexpr size_t PROBES = 8;
    size_t near = 0;
    for (size_t i = 0; i < PROBES && pairs < limit; ++i)
    {
        near += field->CountNear(candidates[i * candidates.GetN() / PROBES]);
    }
    return 40 * near > PROBES * problem.GetNUsers();
}

} // namespace

GreedySearch::GreedySearch(const SelectionProblem& problem)
    : m_problem(problem),
      m_coverage(problem),
      m_pool(problem),
      m_estimator(problem, m_coverage),
      m_bounds(problem.GetCandidates().GetN(), INFINITY)
{
    if (DenseFilter::Knows(problem) && IsDense(problem, m_estimator.GetField()))
    {
        m_filter = std::make_unique<DenseFilter>(problem);
        if (!m_filter->IsSharp())
        {
            m_filter.reset();
        }
    }
    m_areCopiesAlike =
        m_filter && !problem.novelty &&
        (!problem.catalog || !problem.match || problem.match->DependsOnPointsAlone());
}

void
GreedySearch::Refresh()
{
    if (m_isStale)
    {
        m_isStale = false;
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
    if (m_filter && m_firstBounds.empty())
    {
        m_filter->Follow(std::vector<double>(m_problem.GetNUsers(), 1));
        m_firstBounds = m_filter->BoundAll();
        for (size_t i = 0; m_problem.novelty && i < m_firstBounds.size(); ++i)
        {
            if (m_firstBounds[i] > 0)
            {
                m_firstBounds[i] *= m_problem.GetNovelty(i).worth;
            }
        }
        m_bounds = m_firstBounds;
        m_isStale = true;
    }
    if (m_filter || m_estimator.GetField() == nullptr)
    {
        return FindBestOf(m_pool.List());
    }
    GainField& field = GetField();
    if (!m_tree)
    {
        m_tree.emplace(m_problem, m_coverage, m_pool, field);
    }
    const auto winner = m_tree->FindBest();
    return winner ? std::optional(m_problem.MakeContent(*winner)) : std::nullopt;
}

std::optional<Content>
GreedySearch::FindBestOf(const std::vector<uint32_t>& sample)
{
    const auto winner = FindBestRow(sample);
    return winner ? std::optional(m_problem.MakeContent(*winner)) : std::nullopt;
}

std::optional<size_t>
GreedySearch::FindBestRow(const std::vector<uint32_t>& sample)
{
    Refresh();
    const PointSet& candidates = m_problem.GetCandidates();
    // An entry is a bound and a negated index, so that the lowest index leads among equal bounds.
    using Entry = std::pair<double, int64_t>;
    std::vector<Entry> open;
    open.reserve(sample.size());
    for (uint32_t candidate : sample)
    {
        const double bound = m_coverage.GetRule().IsSubmodular() ? m_bounds[candidate] : INFINITY;
        if (bound > 0)
        {
            open.emplace_back(bound, -int64_t{candidate});
        }
    }
    std::priority_queue<Entry> queue(std::less<Entry>(), std::move(open));
    std::vector<bool> isFresh(candidates.GetN(), !m_filter);
    std::unordered_map<std::string_view, uint32_t> firstCopies;
    std::vector<Contender> contenders;
    double bestLowerBound = 0;
    const auto canWin = [&] {
        return !queue.empty() && queue.top().first > 0 &&
               queue.top().first >= TIE_FACTOR * bestLowerBound;
    };
    while (canWin())
    {
        // The leaders' bounds are renewed by any filter, and if they still lead, they are estimated
        // closely.
        const bool areFresh = isFresh[-queue.top().second];
        size_t batchLimit = 1;
        if (!areFresh)
        {
            batchLimit = 16 * DOT_ROWS;
        }
        else if (m_estimator.GetField() != nullptr)
        {
            batchLimit = LANES;
        }
        std::vector<uint32_t> batch;
        for (; canWin() && batch.size() < batchLimit && isFresh[-queue.top().second] == areFresh;
             queue.pop())
        {
            const auto candidate = static_cast<uint32_t>(-queue.top().second);
            const std::string_view bytes(reinterpret_cast<const char*>(candidates[candidate]),
                                         candidates.GetDimensions() * sizeof(double));
            if (areFresh && m_areCopiesAlike)
            {
                uint32_t& first = firstCopies.try_emplace(bytes, candidate).first->second;
                first = std::min(first, candidate);
                if (first < candidate)
                {
                    continue;
                }
            }
            batch.push_back(candidate);
        }
        if (areFresh)
        {
            m_estimator.Estimate(batch.data(), batch.size(), contenders);
            for (size_t i = contenders.size() - batch.size(); i < contenders.size(); ++i)
            {
                m_bounds[contenders[i].index] = contenders[i].gain.upper;
                bestLowerBound = std::max(bestLowerBound, contenders[i].gain.lower);
            }
            continue;
        }
        m_filter->Tighten(batch, m_bounds);
        for (uint32_t candidate : batch)
        {
            isFresh[candidate] = true;
            queue.emplace(m_bounds[candidate], -int64_t{candidate});
        }
    }
    return PickWinner(contenders, [&](size_t i) { return m_coverage.GetGain(candidates[i]); });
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
GreedySearch::Complete(std::vector<Content>& contents, const std::function<void(double)>& notify)
{
    while (contents.size() < m_problem.k)
    {
        const std::optional<Content> best = FindBest();
        if (!best)
        {
            NS_LOG_INFO("The search ends with "
                        << contents.size() << " contents, as no free candidate gains anything");
            return;
        }
        Add(*best);
        contents.push_back(*best);
        if (notify)
        {
            notify(static_cast<double>(contents.size()) / m_problem.k);
        }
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
    m_bounds.resize(m_problem.GetCandidates().GetN(), INFINITY);
    if (m_tree)
    {
        m_tree->Reset();
    }
}

} // namespace ns3::contentbroadcast
