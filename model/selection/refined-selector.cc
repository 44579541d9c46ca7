// SPDX-License-Identifier: GPL-2.0-only

#include "refined-selector.h"

#include "complex-greedy-selector.h"
#include "search/centre-polisher.h"
#include "search/gain-order.h"
#include "search/greedy-search.h"
#include "search/random-draws.h"

#include "ns3/double.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(RefinedSelector);

namespace
{

/// @return the trials at Effort 1, where @p size is users times dimensions times k. Few users make
/// a rugged reward that needs many, and many users a smooth one.
double
CountTrials(double size)
{
    return std::clamp(std::min(500'000 / size, std::max(200.0, 50'000 / size)), 4.0, 600.0);
}

/// Every so many trials begins afresh; the others change the present solution.
constexpr uint64_t RESTART_PERIOD = 25;

/// A start between users is the best of up to this many.
constexpr size_t BETWEEN_SAMPLES = 12;

/// Contents with their true reward, by which trials are compared.
struct Solution
{
    std::vector<Content> contents;
    double reward{0};
};

/**
 * An iterated local search for one slot. Call StartFrom() for each start, Try() for each trial, and
 * then GetBest().
 *
 * The current solution may get worse, which lets the search leave a local optimum. The best is kept
 * apart, and never gets worse.
 */
class Refinement
{
  public:
    Refinement(const SelectionProblem& problem, UniformRandomVariable& random)
        : m_problem(problem),
          m_random(random),
          m_greedy(problem),
          m_totalWeight(std::accumulate(problem.weights.begin(), problem.weights.end(), 0.0))
    {
        if (!problem.catalog && m_greedy.GetCoverage().GetRule().IsLinearSum())
        {
            m_polisher.emplace(problem, m_greedy.GetField().GetTree().GetOrder());
        }
    }

    /// Completes @p contents greedily and improves them. The best is then no worse than they were.
    void StartFrom(std::vector<Content> contents, const std::function<void(double)>& notify = {})
    {
        m_greedy.Restart(contents);
        m_greedy.Complete(contents, notify);
        Keep(Score(contents));
        Consider(Improve(contents));
        m_current = m_best;
    }

    void Try(bool restart)
    {
        std::vector<Content> contents = restart ? std::vector<Content>() : m_current.contents;
        const size_t removals = 1 + DrawIndex(m_random, 2);
        for (size_t i = 0; i < removals && !contents.empty(); ++i)
        {
            contents.erase(contents.begin() +
                           static_cast<std::ptrdiff_t>(DrawIndex(m_random, contents.size())));
        }
        m_greedy.Restart(contents);
        // Random contents lead somewhere new; greedy ones make the best of the rest.
        for (size_t draws = 1 + DrawIndex(m_random, m_problem.k - contents.size()); draws > 0;
             --draws)
        {
            if (const auto drawn = Draw())
            {
                m_greedy.Add(*drawn);
                contents.push_back(*drawn);
            }
        }
        m_greedy.Complete(contents);
        const Solution trial = Improve(contents);
        Consider(trial);
        if (restart || trial.reward >= 0.995 * m_current.reward)
        {
            m_current = trial;
        }
    }

    bool CanImprove() const
    {
        return m_best.reward > 0 && m_best.reward < m_totalWeight;
    }

    const std::vector<Content>& GetBest() const
    {
        return m_best.contents;
    }

  private:
    Solution Score(const std::vector<Content>& contents) const
    {
        return {contents, ComputeReward(m_problem, contents)};
    }

    void Keep(const Solution& solution)
    {
        if (solution.reward > m_best.reward)
        {
            m_best = solution;
        }
    }

    /// @return what user @p i can still earn
    double GetLeft(size_t i) const
    {
        return m_problem.weights[i] * m_greedy.GetCoverage().GetResiduals()[i];
    }

    /// @return a content for a user drawn in proportion to what it can still earn
    std::optional<Content> Draw()
    {
        auto drawn =
            DrawWeighted(m_random, m_problem.GetNUsers(), [&](size_t i) { return GetLeft(i); });
        if (drawn && m_problem.catalog)
        {
            drawn = m_greedy.GetPool().FindNearest(m_problem.interests[*drawn]);
        }
        else if (drawn && DrawIndex(m_random, 3) > 0)
        {
            return Content{DrawBetween(*drawn)};
        }
        return drawn ? std::optional(m_problem.MakeContent(*drawn)) : std::nullopt;
    }

    /**
     * Some peaks lie between users, where no climb from a user's own point reaches them.
     * @return the best of a few points between @p user and a neighbour. In the 1-norm many peaks
     * are at corners, which take each coordinate from one user or another.
     */
    Point DrawBetween(size_t user)
    {
        const InterestMetric metric(m_problem);
        const double* own = m_problem.interests[user];
        std::vector<const double*> neighbours;
        for (size_t i = 0; i < m_problem.GetNUsers(); ++i)
        {
            if (i != user && GetLeft(i) > 0 &&
                metric.RelativeDistance(own, m_problem.interests[i]) < 2)
            {
                neighbours.push_back(m_problem.interests[i]);
            }
        }
        Point best = m_problem.interests.Get(user);
        Point point = best;
        double bestGain = 0;
        const bool atCorners = m_problem.norm == 1 && DrawIndex(m_random, 2) == 0;
        for (size_t samples = 1 + DrawIndex(m_random, BETWEEN_SAMPLES);
             samples > 0 && !neighbours.empty();
             --samples)
        {
            const double* other = neighbours[DrawIndex(m_random, neighbours.size())];
            for (size_t d = 0; d < point.size(); ++d)
            {
                const double share = m_random.GetValue(0, 1);
                if (atCorners)
                {
                    point[d] = share < 0.5 ? own[d] : other[d];
                }
                else
                {
                    point[d] = own[d] + share * (other[d] - own[d]);
                }
            }
            const double gain = m_greedy.GetCoverage().GetGain(point.data());
            if (gain > bestGain && !std::equal(point.begin(), point.end(), own) &&
                !std::equal(point.begin(), point.end(), other))
            {
                best = point;
                bestGain = gain;
            }
        }
        return best;
    }

    Solution Improve(std::vector<Content> contents)
    {
        if (!m_polisher)
        {
            return SwapContents(Score(contents));
        }
        m_polisher->Climb(contents, 0.03, 20);
        return Score(contents);
    }

    /// Spends the fine polish only on a rough solution that it could make the best.
    void Consider(Solution rough)
    {
        const auto isFinished = [&](double reward) {
            return std::abs(rough.reward - reward) < 1e-5 * reward;
        };
        Keep(rough);
        if (!m_polisher || rough.reward < 0.997 * m_bestRough ||
            std::any_of(m_finished.begin(), m_finished.end(), isFinished))
        {
            return;
        }
        m_bestRough = std::max(m_bestRough, rough.reward);
        m_finished.push_back(rough.reward);
        // Many users smooth the reward themselves, and leave the fine polish little to find.
        m_polisher->Finish(rough.contents, m_problem.GetNUsers() > 2000 ? 2 : 40);
        Keep(Score(rough.contents));
    }

    /// Replaces one content at a time with the best candidate for the others, until none changes.
    Solution SwapContents(Solution solution)
    {
        for (size_t unchanged = 0; unchanged < solution.contents.size(); ++unchanged)
        {
            std::vector<Content> others(solution.contents.begin() + 1, solution.contents.end());
            m_greedy.Restart(others);
            m_greedy.Complete(others);
            if (m_greedy.GetCoverage().GetReward() * TIE_FACTOR > solution.reward)
            {
                solution = Score(others);
                unchanged = 0;
            }
            else
            {
                std::rotate(solution.contents.begin(),
                            solution.contents.begin() + 1,
                            solution.contents.end());
            }
        }
        return solution;
    }

    const SelectionProblem& m_problem;
    UniformRandomVariable& m_random;
    GreedySearch m_greedy;
    std::optional<CentrePolisher> m_polisher; //!< For free points under the paper's reward
    double m_totalWeight;
    Solution m_best;
    Solution m_current;
    double m_bestRough{0};
    std::vector<double> m_finished; //!< Rough rewards already polished; a repeat is the same peak
};

} // namespace

TypeId
RefinedSelector::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::RefinedSelector")
            .SetParent<RandomizedSelector>()
            .SetGroupName("ContentBroadcast")
            .AddConstructor<RefinedSelector>()
            .AddAttribute(
                "Effort",
                "Multiplies the number of swaps and restarts. At 0 the starts are only improved.",
                DoubleValue(1),
                MakeDoubleAccessor(&RefinedSelector::m_effort),
                MakeDoubleChecker<double>(0, 1e6))
            .AddAttribute("ComplexStartLimit",
                          "The most users for which the choice of complex, whose time is "
                          "quadratic, is a start.",
                          UintegerValue(5000),
                          MakeUintegerAccessor(&RefinedSelector::m_complexStartLimit),
                          MakeUintegerChecker<uint32_t>());
    return tid;
}

std::vector<Content>
RefinedSelector::DoSelect(const SelectionProblem& problem)
{
    Refinement search(problem, GetRandom());
    search.StartFrom({}, [this](double share) { NotifyProgress(share / 4); });
    const bool isLinearSum = RewardRule(problem).IsLinearSum();
    if (isLinearSum && problem.GetNUsers() <= m_complexStartLimit)
    {
        search.StartFrom(CreateObject<ComplexGreedySelector>()->Select(problem));
    }
    // With another reward no search is pruned, and a trial reads every user for each candidate.
    const double size = static_cast<double>(problem.interests.GetValues().size()) * problem.k *
                        (isLinearSum ? 1 : static_cast<double>(problem.GetCandidates().GetN()));
    const auto trials = static_cast<uint64_t>(std::ceil(m_effort * CountTrials(size)));
    for (uint64_t trial = 1; trial <= trials && search.CanImprove(); ++trial)
    {
        search.Try(trial % RESTART_PERIOD == 0);
        NotifyProgress(0.25 + 0.75 * static_cast<double>(trial) / static_cast<double>(trials));
    }
    return OrderByGain(problem, search.GetBest());
}

} // namespace ns3::contentbroadcast
