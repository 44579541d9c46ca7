// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_RELAXATION_H
#define CONTENT_BROADCAST_RELAXATION_H

#include "ns3/selection-problem.h"

#include <cstdint>
#include <utility>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * The linear relaxation of a slot over a growing pool of contents: each is sent in a fractional
 * amount, the amounts times the costs sum to a total, and an item's amount is at most 1. The cost
 * is 1 and the total k, or the cost is the airtime and the total the budget.
 *
 * It is the master problem of column generation: call Solve() for prices, Add() the contents that
 * are worth the most at those prices, and repeat. Each step moves an amount from one content to
 * another, so the total and the limits stay met.
 *
 * The prices give an upper bound because min(1, h) <= (1 - p) + p h for any price p in [0, 1],
 * where h is the sum of a user's matches. The right side is linear in the contents, so the caller
 * can maximise it. Poor prices make that bound loose, but never wrong.
 */
class Relaxation
{
  public:
    /// @p start must not be empty.
    Relaxation(const SelectionProblem& problem, const std::vector<Content>& start, bool byAirtime);

    /// Adds a content to the pool, with amount 0.
    void Add(const Content& content);

    /// Improves the amounts, with each user's cap rounded off over @p width.
    /// @return each user's price: the slope of its rounded cap, in [0, 1]
    std::vector<double> Solve(double width);

    /// @return the reward of the present amounts, which the relaxation's optimum is no less than
    double GetReward() const;

    /// @return the point in the pool that was worth the most at the last prices
    const Point& GetBestColumn() const
    {
        return m_columns[m_bestColumn].content.point;
    }

    /// @return the effort so far, on the scale of GainField::GetWork()
    uint64_t GetWork() const
    {
        return m_work;
    }

  private:
    /// A content of the pool, with the amount in which it is sent and the most that it may be.
    struct Column
    {
        Content content;
        /// The users in reach, for each unit of cost.
        std::vector<std::pair<uint32_t, double>> matches;
        double amount; //!< In units of cost
        double limit;
    };

    /// Moves the best amount, up to @p most, from one column to another.
    void Exchange(Column& from, Column& to, double most, double width);

    const SelectionProblem& m_problem;
    bool m_byAirtime;
    std::vector<Column> m_columns;
    std::vector<double> m_heard; //!< For each user, the sum of amount times match
    size_t m_bestColumn{0};
    uint64_t m_work{0};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_RELAXATION_H
