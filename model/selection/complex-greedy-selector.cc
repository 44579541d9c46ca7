// SPDX-License-Identifier: GPL-2.0-only

#include "complex-greedy-selector.h"

#include "geometry/enclosing-ball.h"
#include "search/gain-field.h"
#include "search/item-pool.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(ComplexGreedySelector);

namespace
{

/// A step must raise the gain by more than this factor.
constexpr double STEP_FACTOR = 1 + 1e-9;

/// Where the walk from one user ended. It is reused until a content changes what it would meet.
struct Walk
{
    Point centre;
    GainEstimate gain{};
    double rangeRadii{
        INFINITY}; //!< How far from its start it looked, in radii; infinite until walked
};

/**
 * Climbs from a user's point; call Run() for each start. A step adds to a group the user outside it
 * who gains the most from the centre, and moves the centre to the middle of the group. The walk
 * ends at the first step that would not raise the gain.
 */
class Walker
{
  public:
    Walker(const SelectionProblem& problem, const Coverage& coverage, GainField& field)
        : m_problem(problem),
          m_coverage(coverage),
          m_field(field),
          m_metric(problem),
          m_ball(problem.interests.GetDimensions(), std::ldexp(1.0, -std::ilogb(problem.radius)))
    {
    }

    void Run(uint32_t start, Walk& walk)
    {
        const double* origin = m_problem.interests[start];
        walk.centre.assign(origin, origin + m_problem.interests.GetDimensions());
        walk.gain = m_field.Estimate(origin);
        walk.rangeRadii = 0;
        m_members.assign(1, start);
        m_ball.Reset(origin);
        while (const auto member = FindNextMember(walk.centre))
        {
            m_members.push_back(*member);
            const Point& next = FindMiddle();
            if (next == walk.centre)
            {
                return;
            }
            walk.rangeRadii =
                std::max(walk.rangeRadii, m_metric.RelativeDistance(origin, next.data()));
            const GainEstimate gain = m_field.Estimate(next.data());
            const bool rises = gain.lower > walk.gain.upper * STEP_FACTOR ||
                               (gain.upper > walk.gain.lower * STEP_FACTOR &&
                                m_coverage.GetGain(next.data()) >
                                    m_coverage.GetGain(walk.centre.data()) * STEP_FACTOR);
            if (!rises)
            {
                return;
            }
            walk.centre = next;
            walk.gain = gain;
        }
    }

  private:
    /// @p centre must be the one that the field estimated last.
    std::optional<uint32_t> FindNextMember(const Point& centre)
    {
        m_field.ListStrongest(m_members, m_strongest);
        double best = 0;
        for (uint32_t user : m_strongest)
        {
            best = std::max(best, m_coverage.GetUserGain(centre.data(), user));
        }
        if (best == 0)
        {
            return std::nullopt;
        }
        std::sort(m_strongest.begin(), m_strongest.end());
        // If no earlier user ties with the best, the last one is the best.
        return *std::find_if(m_strongest.begin(), m_strongest.end() - 1, [&](uint32_t user) {
            return m_coverage.GetUserGain(centre.data(), user) >= TIE_FACTOR * best;
        });
    }

    const Point& FindMiddle()
    {
        const PointSet& interests = m_problem.interests;
        if (m_problem.norm == 2)
        {
            m_ball.Add(interests[m_members.back()]);
            return m_ball.GetCentre();
        }
        m_middle.resize(interests.GetDimensions());
        for (size_t d = 0; d < m_middle.size(); ++d)
        {
            const auto [low, high] = std::minmax_element(
                m_members.begin(),
                m_members.end(),
                [&](uint32_t a, uint32_t b) { return interests[a][d] < interests[b][d]; });
            m_middle[d] = (interests[*low][d] + interests[*high][d]) / 2;
        }
        return m_middle;
    }

    const SelectionProblem& m_problem;
    const Coverage& m_coverage;
    GainField& m_field;
    InterestMetric m_metric;
    EnclosingBall m_ball;
    std::vector<uint32_t> m_members;
    std::vector<uint32_t> m_strongest;
    Point m_middle;
};

} // namespace

TypeId
ComplexGreedySelector::GetTypeId()
{
    static TypeId tid = TypeId("ns3::ComplexGreedySelector")
                            .SetParent<ContentSelector>()
                            .SetGroupName("ContentBroadcast")
                            .AddConstructor<ComplexGreedySelector>();
    return tid;
}

void
ComplexGreedySelector::DoCheckRules(const SelectionProblem& rules)
{
    RequireThePapersReward(rules, "the selector complex, unlike local and refined,");
}

std::vector<Content>
ComplexGreedySelector::DoSelect(const SelectionProblem& problem)
{
    if (problem.novelty)
    {
        // It walks among points, which have no age and which nobody remembers. They then move to
        // items that gain.
        SelectionProblem afresh = problem;
        afresh.novelty = nullptr;
        return DoSelect(afresh);
    }
    const InterestMetric metric(problem);
    Coverage coverage(problem);
    GainField field(problem);
    Walker walker(problem, coverage, field);
    std::vector<Walk> walks(problem.GetNUsers());
    std::vector<Content> contents;
    while (contents.size() < problem.k)
    {
        std::vector<Contender> contenders;
        contenders.reserve(walks.size());
        for (uint32_t user : field.GetTree().GetOrder())
        {
            // A walk repeats itself unless the last content reached a user whom it looked at.
            Walk& walk = walks[user];
            if (contents.empty() ||
                metric.RelativeDistance(contents.back().point.data(), problem.interests[user]) <
                    (walk.rangeRadii + 2) * STEP_FACTOR)
            {
                walker.Run(user, walk);
            }
            contenders.push_back({user, walk.gain});
        }
        const auto winner = PickWinner(std::move(contenders), [&](size_t i) {
            return coverage.GetGain(walks[i].centre.data());
        });
        if (!winner)
        {
            break;
        }
        contents.push_back({walks[*winner].centre});
        coverage.Add(contents.back());
        field.SetResiduals(coverage.GetResiduals());
        NotifyProgress(static_cast<double>(contents.size()) / problem.k);
    }
    return FillRounds(problem, contents);
}

} // namespace ns3::contentbroadcast
