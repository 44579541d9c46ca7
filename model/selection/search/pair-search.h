// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_PAIR_SEARCH_H
#define CONTENT_BROADCAST_PAIR_SEARCH_H

#include "ns3/content-limits.h"
#include "ns3/content-reward.h"

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * Searches for pairs of content and CQI, within k and the budget, among a pool of contents.
 *
 * A user has a *state* for each CQI that may turn out to be its fastest, with its weight times the
 * chance of that. So the reward of the states is the expected reward. One pass over the users that
 * a content matches gives its gain at every CQI.
 *
 * Call AddCandidate() and StartFrom() first, then TryGreedy(), Improve() and GetBest(), in that
 * order. Every solution that it builds fits k and the budget, and the best is replaced only by one
 * with a higher reward. It is a heuristic: it proves no bound on the optimum.
 */
class PairSearch
{
  public:
    /// The chance that the user in a row decodes a CQI. It must not rise with the CQI.
    using Chance = std::function<double(size_t user, uint8_t cqi)>;

    /// The problem must outlive the search.
    /// @param cqis those to choose among, fastest first; just 0 on a link with one rate
    PairSearch(const SelectionProblem& problem, std::vector<uint8_t> cqis, const Chance& chance);

    /// Adds a row of the problem's candidates to the pool. Add them in order, so that the first
    /// wins a tie.
    void AddCandidate(size_t candidate);

    /// Adds @p contents, which fit, as a start for TryGreedy() to complete. Copies of an
    /// item become one broadcast.
    void StartFrom(const std::vector<Content>& contents);

    /// Closes the pool, and tries greedy choices: at each fixed rate as `local` does, by gain for
    /// each second, and by gain less several prices for a second.
    void TryGreedy();

    /// Changes a few contents of the best solution at a time, until none helps or @p budget
    /// matches have been read.
    void Improve(uint64_t budget);

    /// @return the best solution, in order of gain
    std::vector<Content> GetBest();

  private:
    /// A level is a place in m_cqis, so higher levels are slower.
    using ByLevel = std::array<double, MAX_CQI + 1>;

    /// A match above 0 for one user, whose states have consecutive levels.
    struct Match
    {
        double value;
        uint32_t firstState;
        uint16_t firstLevel;
        uint16_t endLevel;
    };

    /// A content of the pool.
    struct Column
    {
        Content content;
        double bytes;
        uint32_t ownLevel; //!< From which the user whose point it is can decode it
        std::vector<Match> matches;
        ByLevel gains; //!< With nothing else sent
    };

    /// One broadcast: a content of the pool, and the level at which it is sent.
    struct Pair
    {
        uint32_t column;
        uint32_t level;
    };

    /// A choice of broadcasts. Take() adds one, and keeps the other fields in step with `pairs`.
    struct Solution
    {
        std::vector<Pair> pairs;
        std::vector<double> shares; //!< By state
        double usedS{0};
        double reward{0};
    };

    /// How Fill() scores a pair, and which pairs it may take.
    struct GreedyRule
    {
        std::optional<double> pricePerS; //!< Of a second; none to choose by gain for each second
        std::optional<Pair> tabu{};
        /// The one level of all pairs, from an empty solution on. The price must be 0.
        std::optional<uint32_t> onlyLevel{};
    };

    /// @return the content's column, if it matches anybody
    std::optional<uint32_t> Add(const Content& content, uint32_t ownLevel);
    uint32_t FindLevel(uint8_t cqi) const;
    double GetCostS(const Pair& pair) const;
    /// Calls @p visit with each state that decodes @p pair, its level, and by how much its share
    /// would rise.
    template <typename Visit>
    void ForEachRise(const Pair& pair, const std::vector<double>& shares, Visit visit);
    double GetGain(const Pair& pair, const Solution& solution);
    /// @return a pair's gains at its own level and all faster ones
    ByLevel GetGains(const Pair& pair, const std::vector<double>& shares);
    /// @return at each user's first state, the weight of all its states that decode @p level
    std::vector<double> AddUpWeights(uint32_t level) const;
    /// @return a column's gain where all pairs have one level, so that a user has one share
    /// @param weights from AddUpWeights()
    double GetGainByUser(uint32_t column,
                         const std::vector<double>& weights,
                         const std::vector<double>& shares) const;
    /// @return how many levels, from the fastest, a column fits at after @p used seconds
    uint32_t CountFitting(uint32_t column, double usedS) const;
    Solution Build(const std::vector<Pair>& pairs);
    void Take(Solution& solution, const Pair& pair);
    /// @return a column's best score at the first @p levels, and its level
    std::pair<double, uint32_t> Score(uint32_t column,
                                      const ByLevel& gains,
                                      uint32_t levels,
                                      const GreedyRule& rule);
    /// Keeps, of a catalogue, only the items that are in a start, or that lead at some level or for
    /// some user.
    void Prune();
    /// Adds the pair of the best score, for as long as one fits and scores above 0.
    void Fill(Solution& solution, const GreedyRule& rule);
    /// Fills, and then spends any airtime that is left. @return whether the result is the new best
    bool Try(Solution solution, const GreedyRule& rule);
    /// Takes, one by one, the pair of @p offered that fits and gains the most, or the most for each
    /// second.
    void TakeBestOf(std::vector<Pair> offered, Solution& solution, bool isByRatio);
    /// Takes @p pair first, and then those of @p others for which there is room. @return as Try()
    bool TryFirst(const Pair& pair, std::vector<Pair> others);

    // The changes that Improve() makes to the best solution. Each returns whether it helped.

    /// Drops one pair, and fills again without it.
    bool TryWithout(size_t index);
    /// Moves one pair to a slower level.
    bool TrySlower(size_t index);
    /// Brings in a content at the level at which it adds the most for each second.
    bool TryWith(size_t column);
    /// Drops one pair together with a later one, and fills again without the longer of the two.
    bool TryWithoutTwo(size_t first);

    /// @return the best solution's pairs, but for those at two places, which may be the same
    std::vector<Pair> ListOthers(size_t first, size_t second) const;

    const SelectionProblem& m_problem;
    Coverage m_empty; //!< Gives the matches; nothing is added to it
    std::vector<uint8_t> m_cqis;
    ByLevel m_airtimePerByteS{};   //!< The airtime of one byte
    std::vector<Match> m_users;    //!< By row, with no value
    std::vector<double> m_weights; //!< By state
    std::vector<Column> m_columns;
    std::map<std::pair<std::optional<size_t>, Point>, uint32_t> m_indices;
    std::vector<Solution> m_starts;
    Solution m_best;
    uint64_t m_work{0};
    uint64_t m_workLimit{0};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_PAIR_SEARCH_H
