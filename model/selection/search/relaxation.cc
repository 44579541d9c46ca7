// SPDX-License-Identifier: GPL-2.0-only

#include "relaxation.h"

#include "ns3/content-reward.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

namespace
{

constexpr int MAX_EXCHANGES = 150;
constexpr int BISECTIONS = 16;

/// @return the slope of min(1, heard), with its corner rounded from 1 - width to 1 + width
double
Price(double heard, double width)
{
    return std::clamp((1 + width - heard) / (2 * width), 0.0, 1.0);
}

} // namespace

Relaxation::Relaxation(const SelectionProblem& problem,
                       const std::vector<Content>& start,
                       bool byAirtime)
    : m_problem(problem),
      m_byAirtime(byAirtime),
      m_heard(problem.GetNUsers())
{
    const double total = byAirtime ? problem.airtime : problem.k;
    double left = total;
    for (const Content& content : start)
    {
        Add(content);
        Column& column = m_columns.back();
        column.amount = problem.catalog ? column.limit : total / static_cast<double>(start.size());
        left -= column.amount;
        for (const auto& [user, match] : column.matches)
        {
            m_heard[user] += column.amount * match;
        }
    }
    if (byAirtime && problem.catalog && left > 0)
    {
        m_columns.push_back({{start.front().point}, {}, left, INFINITY}); // Silence
    }
}

void
Relaxation::Add(const Content& content)
{
    if (content.item && std::any_of(m_columns.begin(), m_columns.end(), [&](const Column& column) {
            return column.content.item == content.item && column.content.cqi == content.cqi;
        }))
    {
        return;
    }
    const InterestMetric metric(m_problem);
    const double cost = m_byAirtime ? m_problem.GetAirtime(content) : 1;
    Column column{content, {}, 0, m_problem.catalog ? cost : INFINITY};
    for (uint32_t i = 0; i < m_problem.GetNUsers(); ++i)
    {
        if (const double match = metric.Match(content.point.data(), m_problem.interests[i]);
            match > 0 && m_problem.Reaches(content, i))
        {
            column.matches.emplace_back(i, match / cost);
        }
    }
    m_columns.push_back(std::move(column));
}

double
Relaxation::GetReward() const
{
    double reward = 0;
    for (size_t i = 0; i < m_heard.size(); ++i)
    {
        reward += m_problem.weights[i] * std::min(1.0, m_heard[i]);
    }
    return reward;
}

void
Relaxation::Exchange(Column& from, Column& to, double most, double width)
{
    std::vector<double> change(m_heard.size());
    for (const auto& [user, match] : to.matches)
    {
        change[user] += match;
    }
    for (const auto& [user, match] : from.matches)
    {
        change[user] -= match;
    }
    const auto rises = [&](double amount) {
        double slope = 0;
        for (size_t i = 0; i < change.size(); ++i)
        {
            slope +=
                m_problem.weights[i] * change[i] * Price(m_heard[i] + amount * change[i], width);
        }
        m_work += change.size();
        return slope > 0;
    };
    // The rounded reward is concave in the amount moved, so bisection on its slope finds the peak.
    double low = rises(most) ? most : 0;
    double high = most;
    for (int i = 0; i < BISECTIONS && low < high; ++i)
    {
        const double middle = (low + high) / 2;
        if (rises(middle))
        {
            low = middle;
        }
        else
        {
            high = middle;
        }
    }
    const double amount = (low + high) / 2;
    from.amount -= amount;
    to.amount += amount;
    for (size_t i = 0; i < change.size(); ++i)
    {
        m_heard[i] += amount * change[i];
    }
}

std::vector<double>
Relaxation::Solve(double width)
{
    std::vector<double> prices(m_heard.size());
    for (int exchanges = 0;; ++exchanges)
    {
        std::transform(m_heard.begin(), m_heard.end(), prices.begin(), [&](double heard) {
            return Price(heard, width);
        });
        // Exchange between the column that is worth the most and the least among those in use.
        double most = -1;
        double least = INFINITY;
        size_t worst = 0;
        for (size_t c = 0; c < m_columns.size(); ++c)
        {
            double worth = 0;
            for (const auto& [user, match] : m_columns[c].matches)
            {
                worth += m_problem.weights[user] * prices[user] * match;
            }
            m_work += m_columns[c].matches.size();
            if (worth > most && m_columns[c].amount < m_columns[c].limit)
            {
                most = worth;
                m_bestColumn = c;
            }
            if (worth < least && m_columns[c].amount > 0)
            {
                least = worth;
                worst = c;
            }
        }
        if (exchanges == MAX_EXCHANGES || most <= least * (1 + 5e-4))
        {
            return prices;
        }
        Column& best = m_columns[m_bestColumn];
        Exchange(m_columns[worst],
                 best,
                 std::min(m_columns[worst].amount, best.limit - best.amount),
                 width);
    }
}

} // namespace ns3::contentbroadcast
