// SPDX-License-Identifier: GPL-2.0-only

#include "pair-search.h"

#include "../rate-rules.h"

#include <algorithm>
#include <queue>

namespace ns3::contentbroadcast
{

PairSearch::PairSearch(const SelectionProblem& problem)
    : m_problem(problem),
      m_rule(problem),
      m_cqis(ListCqis(problem))
{
    for (uint8_t cqi : m_cqis)
    {
        for (uint32_t user = 0; user < problem.GetNUsers(); ++user)
        {
            if (cqi == 0 || problem.cqis[user] == cqi)
            {
                m_order.push_back(user);
                m_weights.push_back(problem.weights[user]);
            }
        }
    }
    m_best = Build({});
}

void
PairSearch::Add(const Content& content)
{
    if (!m_indices
             .try_emplace({content.item, content.item ? Point() : content.point}, m_columns.size())
             .second)
    {
        return;
    }
    Column column{{content.point, content.item}, {}, {}, {}};
    uint32_t place = 0;
    for (uint8_t cqi : m_cqis)
    {
        for (; place < m_order.size() && (cqi == 0 || m_problem.cqis[m_order[place]] == cqi);
             ++place)
        {
            const uint32_t user = m_order[place];
            const double match = m_rule.Match(content.point.data(),
                                              m_problem.GetItemId(content),
                                              m_problem.interests[user],
                                              m_problem.ids[user]);
            if (match > 0)
            {
                column.matches.emplace_back(place, match);
            }
        }
        column.ends.push_back(column.matches.size());
    }
    ComputeGains(column, std::vector<double>(m_order.size()), column.gains);
    m_columns.push_back(std::move(column));
}

void
PairSearch::ComputeGains(const Column& column,
                         const std::vector<double>& shares,
                         std::vector<double>& gains)
{
    gains.clear();
    const bool isThePapers = m_rule.IsThePapers();
    double gain = 0;
    size_t next = 0;
    for (uint32_t end : column.ends)
    {
        for (; next < end; ++next)
        {
            const auto [place, match] = column.matches[next];
            double share = shares[place];
            gain += m_weights[place] *
                    (isThePapers ? std::min(match, 1 - share) : m_rule.Absorb(match, share));
        }
        gains.push_back(gain);
    }
    m_work += next;
}

double
PairSearch::GetCost(const Pair& pair) const
{
    return m_problem.GetAirtime(m_columns[pair.column].content.item.value_or(0),
                                m_cqis[pair.level]);
}

void
PairSearch::Take(Solution& solution, const Pair& pair)
{
    const Column& column = m_columns[pair.column];
    for (size_t i = 0; i < column.ends[pair.level]; ++i)
    {
        const auto [place, match] = column.matches[i];
        solution.reward += m_weights[place] * m_rule.Absorb(match, solution.shares[place]);
    }
    solution.used += GetCost(pair);
    solution.pairs.push_back(pair);
    m_work += column.ends[pair.level];
}

PairSearch::Solution
PairSearch::Build(const std::vector<Pair>& pairs)
{
    Solution solution{{}, std::vector<double>(m_order.size())};
    for (const Pair& pair : pairs)
    {
        Take(solution, pair);
    }
    return solution;
}

void
PairSearch::Fill(Solution& solution, double price, const Pair* banned)
{
    // Scores only fall, as users are served and the airtime runs out. So a content is scored again
    // only when its last score leads.
    const auto findBest = [&](uint32_t column, const std::vector<double>& gains) {
        std::pair<double, uint32_t> best{0, 0};
        for (uint32_t level = 0; level < gains.size(); ++level, ++m_work)
        {
            const double cost = GetCost({column, level});
            if (!m_problem.Fits(solution.used + cost))
            {
                break;
            }
            const double score =
                price == BY_RATIO ? gains[level] / cost : gains[level] - price * cost;
            if (score > best.first &&
                !(banned != nullptr && banned->column == column && banned->level == level))
            {
                best = {score, level};
            }
        }
        return best;
    };
    std::vector<bool> isSent(m_columns.size());
    for (const Pair& pair : solution.pairs)
    {
        isSent[pair.column] = m_problem.catalog != nullptr;
    }
    std::priority_queue<std::pair<double, int64_t>>
        queue; // The negative of a column, so that the first wins a tie
    for (uint32_t column = 0; column < m_columns.size(); ++column)
    {
        if (const double score = findBest(column, m_columns[column].gains).first;
            score > 0 && !isSent[column])
        {
            queue.emplace(score, -int64_t{column});
        }
    }
    std::vector<double> gains;
    while (!queue.empty() && solution.pairs.size() < m_problem.k)
    {
        const auto column = static_cast<uint32_t>(-queue.top().second);
        queue.pop();
        if (!m_problem.Fits(solution.used + GetCost({column, 0})))
        {
            continue;
        }
        ComputeGains(m_columns[column], solution.shares, gains);
        const auto [score, level] = findBest(column, gains);
        const bool leads = score > 0 && (queue.empty() || score >= queue.top().first);
        if (leads)
        {
            Take(solution, {column, level});
        }
        if (score > 0 && !(leads && m_problem.catalog))
        {
            queue.emplace(score, -int64_t{column});
        }
    }
}

bool
PairSearch::Try(Solution solution, double price, const Pair* banned)
{
    Fill(solution, price, banned);
    if (price > 0)
    {
        Fill(solution, BY_RATIO, banned);
    }
    const bool isBetter = solution.reward * TIE_FACTOR > m_best.reward;
    if (isBetter)
    {
        m_best = std::move(solution);
    }
    return isBetter;
}

void
PairSearch::StartFrom(const std::vector<Content>& contents)
{
    std::vector<Pair> pairs;
    for (const Content& content : contents)
    {
        // The fastest level that the same users can decode.
        const auto faster = std::count_if(m_cqis.begin(), m_cqis.end(), [&](uint8_t cqi) {
            return cqi >= content.cqi;
        });
        const Pair pair{m_indices.at({content.item, content.item ? Point() : content.point}),
                        static_cast<uint32_t>(faster - 1)};
        const auto copy = std::find_if(pairs.begin(), pairs.end(), [&](const Pair& other) {
            return content.item && other.column == pair.column;
        });
        if (copy == pairs.end())
        {
            pairs.push_back(pair);
        }
        else
        {
            copy->level = std::max(copy->level, pair.level);
        }
    }
    Try(Build(pairs), m_problem.HasBudget() ? BY_RATIO : 0);
}

void
PairSearch::TryGreedy()
{
    Try(Build({}), 0);
    if (m_problem.HasBudget())
    {
        Try(Build({}), BY_RATIO);
        const double mean = m_best.reward / m_problem.airtime;
        for (double share : {0.2, 0.35, 0.5, 0.65, 0.8, 1.0})
        {
            Try(Build({}), share * mean);
        }
    }
}

bool
PairSearch::TrySlower(size_t index, uint32_t level)
{
    std::vector<Pair> others = m_best.pairs;
    const Pair slower{others[index].column, level};
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(index));
    if (!m_problem.Fits(GetCost(slower)))
    {
        return false;
    }
    Solution solution = Build({slower});
    std::vector<double> gains;
    while (true)
    {
        // Of the others, those that still gain the most for each second stay.
        std::pair<double, size_t> best{0, 0};
        for (size_t i = 0; i < others.size(); ++i)
        {
            if (m_problem.Fits(solution.used + GetCost(others[i])))
            {
                ComputeGains(m_columns[others[i].column], solution.shares, gains);
                best = std::max(best, {gains[others[i].level] / GetCost(others[i]), i});
            }
        }
        if (best.first == 0)
        {
            return Try(std::move(solution), BY_RATIO);
        }
        Take(solution, others[best.second]);
        others.erase(others.begin() + static_cast<std::ptrdiff_t>(best.second));
    }
}

void
PairSearch::Improve(uint64_t budget)
{
    const uint64_t limit = m_work + budget;
    const auto tryWithout = [&](size_t first, size_t second) {
        std::vector<Pair> others = m_best.pairs;
        const Pair banned = others[first];
        others.erase(others.begin() + static_cast<std::ptrdiff_t>(second));
        if (first != second)
        {
            others.erase(others.begin() + static_cast<std::ptrdiff_t>(first));
        }
        const Solution rest = Build(others);
        return Try(rest, 0, &banned) || (m_problem.HasBudget() && Try(rest, BY_RATIO, &banned));
    };
    // The cheaper kinds of change come first, and again after each success of a dearer one.
    for (int kind = 0; kind < 3 && m_work < limit;)
    {
        bool hasImproved = false;
        for (size_t i = 0; i < m_best.pairs.size() && m_work < limit; ++i)
        {
            bool helps = kind == 0 && tryWithout(i, i);
            for (uint32_t level = helps ? 0 : m_best.pairs[i].level + 1;
                 kind == 1 && m_problem.HasBudget() && !helps && level < m_cqis.size() &&
                 m_work < limit;
                 ++level)
            {
                helps = TrySlower(i, level);
            }
            for (size_t j = i + 1; kind == 2 && !helps && j < m_best.pairs.size() && m_work < limit;
                 ++j)
            {
                helps = tryWithout(i, j);
            }
            hasImproved = hasImproved || helps;
        }
        kind = hasImproved ? 0 : kind + 1;
    }
}

std::vector<Content>
PairSearch::GetBest() const
{
    std::vector<Content> contents;
    for (const Pair& pair : m_best.pairs)
    {
        contents.push_back(m_columns[pair.column].content);
        contents.back().cqi = m_cqis[pair.level];
    }
    return contents;
}

} // namespace ns3::contentbroadcast
