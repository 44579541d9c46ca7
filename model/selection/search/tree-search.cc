// SPDX-License-Identifier: GPL-2.0-only

#include "tree-search.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

namespace
{

/// @return up to how many candidates a node costs less to estimate than to bound
uint32_t
ChooseSmallNodeSize(const SelectionProblem& problem, const GainField& field)
{
    if (!field.CanBeRough() || problem.GetNUsers() >= 45'000)
    {
        return 0;
    }
    return problem.GetNUsers() < 15'000 ? 2 * LANES : LANES;
}

} // namespace

TreeSearch::TreeSearch(const SelectionProblem& problem,
                       const Coverage& coverage,
                       const ItemPool& pool,
                       GainField& field)
    : m_problem(problem),
      m_coverage(coverage),
      m_pool(pool),
      m_field(field),
      m_boundsPoints(field.CanBeRough() && problem.GetNUsers() > 400'000),
      m_smallNodeSize(ChooseSmallNodeSize(problem, field))
{
    if (problem.catalog)
    {
        m_catalogTree.emplace(problem.catalog->points);
    }
    m_nodeBounds.resize(GetTree().GetNNodes(), INFINITY);
    m_candidateBounds.resize(GetTree().GetOrder().size(), INFINITY);
}

void
TreeSearch::Reset()
{
    std::fill(m_nodeBounds.begin(), m_nodeBounds.end(), INFINITY);
    std::fill(m_candidateBounds.begin(), m_candidateBounds.end(), INFINITY);
}

void
TreeSearch::PushNode(uint32_t node, double upper)
{
    m_nodeBounds[node] = std::min(m_nodeBounds[node], upper);
    m_queue.push({{0, m_nodeBounds[node]}, node, WHOLE_NODE, false});
}

void
TreeSearch::VisitNode(Entry entry)
{
    const PointTree& tree = GetTree();
    const double* low = tree.GetLow(entry.node);
    const double* high = tree.GetHigh(entry.node);
    if (std::equal(low, low + m_problem.interests.GetDimensions(), high))
    {
        VisitCopies(entry.node);
    }
    else if (!entry.isFresh &&
             tree.GetNode(entry.node).end - tree.GetNode(entry.node).begin > m_smallNodeSize &&
             InterestMetric(m_problem).RelativeDistance(low, high) < 2)
    {
        // The bound of a box wider than a ball would rule nothing out, and is not worth its pass.
        const double bound =
            m_field.CanBeRough() ? m_field.RoughBound(low, high) : m_field.Bound(low, high);
        entry.gain.upper = std::min(entry.gain.upper, bound);
        m_nodeBounds[entry.node] = entry.gain.upper;
        entry.isFresh = true;
        m_queue.push(entry);
    }
    else
    {
        m_opened.push_back(entry.node);
        const uint32_t right = tree.GetNode(entry.node).right;
        if (right != 0)
        {
            PushNode(entry.node + 1, entry.gain.upper);
            PushNode(right, entry.gain.upper);
        }
        else
        {
            OpenLeaf(entry.node);
        }
    }
}

void
TreeSearch::OpenLeaf(uint32_t node)
{
    const auto [begin, end, right] = GetTree().GetNode(node);
    // A batch costs about as much as three candidates alone.
    const auto isLikely = [this](double bound) {
        return std::isinf(bound) || (m_bestLowerBound > 0 && bound >= m_bestLowerBound);
    };
    std::vector<Contender> batch;
    if (!m_boundsPoints && std::count_if(m_candidateBounds.begin() + begin,
                                         m_candidateBounds.begin() + end,
                                         isLikely) >= (m_field.CanBeRough() ? 1 : 3))
    {
        batch.reserve(LANES);
        m_field.Estimate(m_problem.GetCandidates(),
                         &GetTree().GetOrder()[begin],
                         end - begin,
                         batch,
                         m_field.CanBeRough());
    }
    for (uint32_t i = begin; i < end; ++i)
    {
        const GainEstimate gain =
            batch.empty() ? GainEstimate{0, std::min(m_candidateBounds[i], m_nodeBounds[node])}
                          : batch[i - begin].gain;
        m_candidateBounds[i] = m_pool.Has(GetTree().GetOrder()[i]) ? gain.upper : 0;
        if (m_candidateBounds[i] > 0 && gain.upper >= TIE_FACTOR * m_bestLowerBound)
        {
            m_bestLowerBound = std::max(m_bestLowerBound, gain.lower);
            m_queue.push({gain, node, i, !batch.empty()});
        }
    }
}

void
TreeSearch::VisitCopies(uint32_t node)
{
    size_t lowest = SIZE_MAX;
    for (uint32_t i = GetTree().GetNode(node).begin; i < GetTree().GetNode(node).end; ++i)
    {
        if (const size_t candidate = GetTree().GetOrder()[i]; m_pool.Has(candidate))
        {
            lowest = std::min(lowest, candidate);
        }
    }
    const GainEstimate gain =
        lowest < SIZE_MAX ? m_field.Estimate(GetTree().GetLow(node)) : GainEstimate{0, 0};
    m_nodeBounds[node] = gain.upper;
    AddContender(lowest, gain);
}

void
TreeSearch::VisitCandidate(const Entry& entry)
{
    const size_t candidate = GetTree().GetOrder()[entry.position];
    const double* point = m_problem.GetCandidates()[candidate];
    if (m_boundsPoints && !entry.isFresh)
    {
        const double width =
            InterestMetric(m_problem).RelativeDistance(GetTree().GetLow(entry.node),
                                                       GetTree().GetHigh(entry.node));
        const double upper =
            std::min(entry.gain.upper, m_field.RoughBound(point, point, std::min(width, 0.1) / 6));
        m_candidateBounds[entry.position] = upper;
        m_queue.push({{0, upper}, entry.node, entry.position, true});
        return;
    }
    const GainEstimate gain =
        entry.isFresh && !m_field.CanBeRough() ? entry.gain : m_field.Estimate(point);
    m_candidateBounds[entry.position] = gain.upper;
    AddContender(candidate, gain);
}

void
TreeSearch::AddContender(size_t candidate, const GainEstimate& gain)
{
    m_bestLowerBound = std::max(m_bestLowerBound, gain.lower);
    m_contenders.push_back({candidate, gain});
}

void
TreeSearch::TightenOpened()
{
    // A child is opened after its parent, so going backwards carries bounds up to the root.
    for (; !m_opened.empty(); m_opened.pop_back())
    {
        const uint32_t node = m_opened.back();
        const auto [begin, end, right] = GetTree().GetNode(node);
        const double highest = right != 0 ? std::max(m_nodeBounds[node + 1], m_nodeBounds[right])
                                          : *std::max_element(m_candidateBounds.begin() + begin,
                                                              m_candidateBounds.begin() + end);
        m_nodeBounds[node] = std::min(m_nodeBounds[node], highest);
    }
}

std::optional<size_t>
TreeSearch::FindBest()
{
    m_queue = {};
    m_contenders.clear();
    m_bestLowerBound = 0;
    PushNode(0, INFINITY);
    while (!m_queue.empty() && m_queue.top().gain.upper > 0 &&
           m_queue.top().gain.upper >= TIE_FACTOR * m_bestLowerBound)
    {
        const Entry entry = m_queue.top();
        m_queue.pop();
        if (entry.position == WHOLE_NODE)
        {
            VisitNode(entry);
        }
        else
        {
            VisitCandidate(entry);
        }
    }
    TightenOpened();
    const PointSet& candidates = m_problem.GetCandidates();
    return PickWinner(m_contenders, [&](size_t i) { return m_coverage.GetGain(candidates[i]); });
}

} // namespace ns3::contentbroadcast
