// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_GREEDY_SEARCH_H
#define CONTENT_BROADCAST_GREEDY_SEARCH_H

#include "dense-filter.h"
#include "gain-estimator.h"
#include "tree-search.h"

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * Finds, round after round, the candidate with the largest gain: exactly the one that trying them
 * all would find. Call FindBest() and Add() in turn, or Complete() to do both.
 *
 * This is lazy greedy search. Every candidate keeps an upper bound on its gain, and is passed over
 * only if that bound cannot tie with a gain that another is sure to have. Under a submodular
 * reward, adding a content raises no gain, so bounds last from round to round; under any other, old
 * bounds are ignored. A DenseFilter or a TreeSearch supplies cheap bounds where one suits the
 * problem.
 */
class GreedySearch
{
  public:
    /// The problem must have a user, and outlive the search.
    explicit GreedySearch(const SelectionProblem& problem);

    /// @return the best open candidate; none if nothing is left to gain
    std::optional<Content> FindBest();

    /// The same among the open candidates in @p sample. It estimates only those that could win.
    std::optional<Content> FindBestOf(const std::vector<uint32_t>& sample);
    /// The same, as a row of the candidates.
    std::optional<size_t> FindBestRow(const std::vector<uint32_t>& sample);

    void Add(const Content& content);

    /// Adds the best candidate to @p contents until it holds k or nothing is left to gain.
    /// @param notify is told after each round what share of k it holds
    void Complete(std::vector<Content>& contents, const std::function<void(double)>& notify = {});

    /// Starts the slot again, with just these contents.
    void Restart(const std::vector<Content>& contents);

    const Coverage& GetCoverage() const
    {
        return m_coverage;
    }

    const ItemPool& GetPool() const
    {
        return m_pool;
    }

    /// @return the field, with the present residuals; only for the paper's reward
    GainField& GetField();

  private:
    /// Passes the present coverage to the estimator and the filter, if it has changed.
    void Refresh();

    const SelectionProblem& m_problem;
    Coverage m_coverage;
    ItemPool m_pool;
    GainEstimator m_estimator;
    bool m_isStale{false};                 //!< Whether the estimator lags the coverage
    std::unique_ptr<DenseFilter> m_filter; //!< In many dimensions
    bool m_areCopiesAlike{false};     //!< Whether candidates at one point are sure to gain the same
    std::optional<TreeSearch> m_tree; //!< Otherwise, for the paper's reward
    /// Of the candidates with nothing sent, unless there is a tree.
    std::vector<double> m_firstBounds;
    std::vector<double> m_bounds; //!< The same from the rounds so far
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_GREEDY_SEARCH_H
