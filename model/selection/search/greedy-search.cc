// SPDX-License-Identifier: GPL-2.0-only

#include "greedy-search.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

GreedySearch::GreedySearch(const SelectionProblem& problem)
    : m_problem(problem),
      m_coverage(problem),
      m_pool(problem),
      m_field(problem)
{
    if (problem.catalog)
    {
        m_catalogTree.emplace(problem.catalog->points);
    }
    PushNode(0, INFINITY);
}

GainField&
GreedySearch::GetField()
{
    if (m_fieldIsStale)
    {
        m_field.SetResiduals(m_coverage.GetResiduals());
        m_fieldIsStale = false;
    }
    return m_field;
}

void
GreedySearch::Add(const Content& content)
{
    m_coverage.Add(content.point.data());
    if (content.item)
    {
        m_pool.Take(*content.item);
    }
    m_fieldIsStale = true;
    ++m_round;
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
    m_fieldIsStale = true;
    for (const Content& content : contents)
    {
        Add(content);
    }
    m_queue = {};
    PushNode(0, INFINITY);
}

void
GreedySearch::PushNode(uint32_t node, double upper)
{
    const double* low = GetTree().GetLow(node);
    const bool isPoint =
        std::equal(low, low + m_problem.interests.GetDimensions(), GetTree().GetHigh(node));
    m_queue.push({{0, upper}, node, 0, isPoint ? Entry::COPIES : Entry::BOX});
}

void
GreedySearch::Open(Entry entry)
{
    const PointTree& tree = GetTree();
    const PointTree::Node& node = tree.GetNode(entry.index);
    const double* low = tree.GetLow(entry.index);
    const double* high = tree.GetHigh(entry.index);
    // The bound of a box wider than a ball rules nothing out, and is not worth its pass.
    if (entry.round != m_round && InterestMetric(m_problem).RelativeDistance(low, high) < 2)
    {
        entry.gain.upper = std::min(entry.gain.upper, m_field.Bound(low, high));
        entry.round = m_round;
        m_queue.push(entry);
    }
    else if (node.right != 0)
    {
        PushNode(entry.index + 1, entry.gain.upper);
        PushNode(node.right, entry.gain.upper);
    }
    else
    {
        std::vector<Contender> leaf;
        leaf.reserve(LANES);
        m_field.Estimate(m_problem.GetCandidates(),
                         &tree.GetOrder()[node.begin],
                         node.end - node.begin,
                         leaf);
        for (const auto& [index, gain] : leaf)
        {
            m_queue.push({gain, static_cast<uint32_t>(index), m_round, Entry::SINGLE});
        }
    }
}

std::optional<size_t>
GreedySearch::FindCandidate(const Entry& entry) const
{
    if (entry.kind == Entry::SINGLE)
    {
        return m_pool.Has(entry.index) ? std::optional<size_t>(entry.index) : std::nullopt;
    }
    std::optional<size_t> lowest;
    const PointTree::Node& node = GetTree().GetNode(entry.index);
    for (uint32_t i = node.begin; i < node.end; ++i)
    {
        const size_t candidate = GetTree().GetOrder()[i];
        if (m_pool.Has(candidate) && (!lowest || candidate < *lowest))
        {
            lowest = candidate;
        }
    }
    return lowest;
}

std::optional<Content>
GreedySearch::FindBest()
{
    GainField& field = GetField();
    const PointSet& candidates = m_problem.GetCandidates();
    std::vector<Contender> contenders;
    std::vector<Entry> setAside;
    double reached = 0;
    while (!m_queue.empty() && m_queue.top().gain.upper > 0 &&
           m_queue.top().gain.upper >= TIE_FACTOR * reached)
    {
        Entry entry = m_queue.top();
        m_queue.pop();
        if (entry.kind == Entry::BOX)
        {
            Open(entry);
        }
        else if (const auto candidate = FindCandidate(entry))
        {
            if (entry.round != m_round)
            {
                entry.gain = field.Estimate(candidates[*candidate]);
                entry.round = m_round;
            }
            reached = std::max(reached, entry.gain.lower);
            contenders.push_back({*candidate, entry.gain});
            setAside.push_back(entry);
        }
    }
    for (const Entry& entry : setAside)
    {
        m_queue.push(entry);
    }
    const auto winner = PickWinner(std::move(contenders),
                                   [&](size_t i) { return m_coverage.GetGain(candidates[i]); });
    return winner ? std::optional(m_problem.MakeContent(*winner)) : std::nullopt;
}

} // namespace ns3::contentbroadcast
