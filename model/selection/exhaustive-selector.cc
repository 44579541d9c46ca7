// SPDX-License-Identifier: GPL-2.0-only

#include "exhaustive-selector.h"

#include "../text/plain-text.h"
#include "search/gain-estimator.h"
#include "search/item-pool.h"

#include "ns3/content-error.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <numeric>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(ExhaustiveSelector);

namespace
{

/**
 * Depth-first search. A node ranks its candidates by gain, and each child may use only its own
 * candidate and the lower-ranked ones, so every multiset is met once. If the reward is submodular,
 * the gains at a node bound all that its subtree can add.
 *
 * Call Run() once. It returns the candidates of the best choice, or throws a ContentError if the
 * work passes the limit.
 */
class MultisetSearch
{
  public:
    MultisetSearch(const SelectionProblem& problem, uint64_t workLimit)
        : m_problem(problem),
          m_empty(problem),
          m_estimator(problem, m_empty),
          m_workLimit(workLimit),
          m_totalWeight(std::accumulate(problem.weights.begin(), problem.weights.end(), 0.0))
    {
    }

    std::vector<uint32_t> Run()
    {
        Visit(m_empty, ItemPool(m_problem).List(), 0);
        return m_best;
    }

  private:
    void CheckWork() const
    {
        if (m_estimator.GetWork() + m_ownWork > m_workLimit)
        {
            throw ContentError(
                "exhaustive refuses " + CountOf(m_problem.GetCandidates().GetN(), "candidate") +
                " with k = " + std::to_string(m_problem.k) +
                ": the search passed its WorkLimit of " + std::to_string(m_workLimit) +
                "; use refined, or raise that attribute");
        }
    }

    /// Keeps the chosen multiset if it is better, or ties and has lower indices.
    void Offer(double reward)
    {
        const auto sorted = [](std::vector<uint32_t> indices) {
            std::sort(indices.begin(), indices.end());
            return indices;
        };
        if (reward * TIE_FACTOR > m_bestReward ||
            (reward >= TIE_FACTOR * m_bestReward && sorted(m_chosen) < sorted(m_best)))
        {
            m_best = m_chosen;
            m_bestReward = std::max(m_bestReward, reward);
        }
    }

    std::vector<Contender> Rank(const Coverage& coverage, const std::vector<uint32_t>& open)
    {
        m_estimator.Follow(coverage);
        std::vector<Contender> ranked;
        for (size_t first = 0; first < open.size(); first += LANES)
        {
            m_estimator.Estimate(&open[first], std::min(LANES, open.size() - first), ranked);
            CheckWork();
        }
        std::stable_sort(ranked.begin(), ranked.end(), [](const Contender& a, const Contender& b) {
            return a.gain.upper > b.gain.upper;
        });
        while (!ranked.empty() && ranked.back().gain.upper <= 0)
        {
            ranked.pop_back();
        }
        return ranked;
    }

    /// @param usedS the seconds of airtime that the chosen contents take
    void Visit(const Coverage& coverage, const std::vector<uint32_t>& open, double usedS)
    {
        const double reward = coverage.GetReward();
        const size_t rounds = m_problem.k - m_chosen.size();
        const std::vector<Contender> ranked =
            rounds > 0 ? Rank(coverage, open) : std::vector<Contender>();
        const size_t stride = m_problem.catalog ? 1 : 0; // A user's point may be taken again
        bool extended = false;
        for (size_t i = 0; i < ranked.size() && m_bestReward < m_totalWeight; ++i)
        {
            double bound = reward;
            for (size_t round = 0; round < rounds && i + round * stride < ranked.size(); ++round)
            {
                bound += ranked[i + round * stride].gain.upper;
            }
            if (coverage.GetRule().IsSubmodular() && bound < TIE_FACTOR * m_bestReward)
            {
                break;
            }
            // Plain arithmetic and a child's lists cost several times a coordinate in a vector
            // pass.
            m_ownWork += 16 * (m_problem.interests.GetValues().size() +
                               (rounds > 1 ? 8 * ranked.size() : 0) + m_problem.k);
            CheckWork();
            const double nextUsedS = usedS + m_problem.GetAirtime(ranked[i].index);
            Coverage next = coverage;
            if (!m_problem.Fits(nextUsedS) ||
                next.Add(m_problem.GetCandidates()[ranked[i].index]) == 0)
            {
                continue;
            }
            std::vector<uint32_t> rest;
            for (size_t j = i + stride; j < ranked.size() && rounds > 1; ++j)
            {
                rest.push_back(static_cast<uint32_t>(ranked[j].index));
            }
            m_chosen.push_back(static_cast<uint32_t>(ranked[i].index));
            Visit(next, rest, nextUsedS);
            m_chosen.pop_back();
            extended = true;
        }
        if (!extended)
        {
            Offer(reward);
        }
    }

    const SelectionProblem& m_problem;
    Coverage m_empty;
    GainEstimator m_estimator;
    uint64_t m_workLimit;
    uint64_t m_ownWork{0};
    double m_totalWeight; //!< No reward is higher, so the search ends if it is reached
    std::vector<uint32_t> m_chosen;
    std::vector<uint32_t> m_best;
    double m_bestReward{0};
};

} // namespace

TypeId
ExhaustiveSelector::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ExhaustiveSelector")
            .SetParent<ContentSelector>()
            .SetGroupName("ContentBroadcast")
            .AddConstructor<ExhaustiveSelector>()
            .AddAttribute("WorkLimit",
                          "The most users' coordinates that the search may read before it refuses.",
                          UintegerValue(20'000'000'000),
                          MakeUintegerAccessor(&ExhaustiveSelector::m_workLimit),
                          MakeUintegerChecker<uint64_t>());
    return tid;
}

std::vector<Content>
ExhaustiveSelector::DoSelect(const SelectionProblem& problem)
{
    std::vector<Content> contents;
    for (uint32_t candidate : MultisetSearch(problem, m_workLimit).Run())
    {
        contents.push_back(problem.MakeContent(candidate));
    }
    return contents;
}

} // namespace ns3::contentbroadcast
