// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_PAIR_SEARCH_H
#define CONTENT_BROADCAST_PAIR_SEARCH_H

#include "ns3/content-reward.h"

#include <map>

namespace ns3::contentbroadcast
{

/**
 * Searches for pairs of content and CQI, within k and the budget, among a pool of contents.
 *
 * A content lists the users that it matches, fastest first. So one pass gives its gain at every
 * CQI.
 */
class PairSearch
{
  public:
    /// The problem must outlive the search.
    explicit PairSearch(const SelectionProblem& problem);

    /// Adds a content to the pool, unless it is there.
    void Add(const Content& content);

    /// Completes @p contents, which are in the pool and fit, and keeps them if they are the best so
    /// far. Copies of an item become one broadcast.
    void StartFrom(const std::vector<Content>& contents);

    /// Tries greedy choices by gain for each second, and by gain less several prices for a second.
    void TryGreedy();

    /// Changes a few contents of the best solution at a time, until none helps or @p budget matches
    /// have been read.
    void Improve(uint64_t budget);

    std::vector<Content> GetBest() const;

  private:
    struct Column
    {
        Content content;
        std::vector<std::pair<uint32_t, double>> matches; //!< By place in m_order
        std::vector<uint32_t> ends; //!< For each level, how many of those can decode it
        std::vector<double> gains;  //!< For each level, with nothing else sent
    };

    struct Pair
    {
        uint32_t column;
        uint32_t level; //!< Into m_cqis
    };

    struct Solution
    {
        std::vector<Pair> pairs;
        std::vector<double> shares;
        double used{0};
        double reward{0};
    };

    /// A price of a second that stands for choosing by gain for each second.
    static constexpr double BY_RATIO = -1;

    double GetCost(const Pair& pair) const;
    Solution Build(const std::vector<Pair>& pairs);
    void Take(Solution& solution, const Pair& pair);
    void ComputeGains(const Column& column,
                      const std::vector<double>& shares,
                      std::vector<double>& gains);

    /// Adds the pair of the best score, other than @p banned, for as long as one fits and has a
    /// score above 0.
    void Fill(Solution& solution, double price, const Pair* banned = nullptr);

    /// Fills at a price, then by ratio. @return whether the result is the new best
    bool Try(Solution solution, double price, const Pair* banned = nullptr);

    /// Moves one pair to a slower level, and drops others to make room. @return as Try()
    bool TrySlower(size_t index, uint32_t level);

    const SelectionProblem& m_problem;
    RewardRule m_rule;
    std::vector<uint8_t> m_cqis;
    std::vector<uint32_t> m_order; //!< The users who are not in outage, fastest first
    std::vector<double> m_weights; //!< In that order
    std::vector<Column> m_columns;
    std::map<std::pair<std::optional<size_t>, Point>, uint32_t> m_indices;
    Solution m_best;
    uint64_t m_work{0};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_PAIR_SEARCH_H
