// SPDX-License-Identifier: GPL-2.0-only

#include "pair-search.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace ns3::contentbroadcast
{

PairSearch::PairSearch(const SelectionProblem& problem,
                       std::vector<uint8_t> cqis,
                       const Chance& chance)
    : m_problem(problem),
      m_empty(problem),
      m_cqis(std::move(cqis))
{
    for (uint32_t level = 0; level < m_cqis.size(); ++level)
    {
        m_airtimePerByteS[level] = problem.GetAirtime(0, m_cqis[level]) / problem.GetBytes(0);
    }
    for (size_t row = 0; row < problem.GetNUsers(); ++row)
    {
        Match user{0, static_cast<uint32_t>(m_weights.size()), 0, 0};
        // The chance that a level is the user's fastest is its chance less that of the one before.
        const double most = chance(row, m_cqis.back());
        for (double faster = 0; faster < most; ++user.endLevel)
        {
            const double own = chance(row, m_cqis.at(user.endLevel));
            if (own > 0)
            {
                m_weights.push_back(problem.weights[row] * (own - faster));
                faster = own;
            }
            else
            {
                ++user.firstLevel;
            }
        }
        m_users.push_back(user);
    }
    m_best = Build({});
}

uint32_t
PairSearch::FindLevel(uint8_t cqi) const
{
    return std::count_if(m_cqis.begin(), m_cqis.end(), [cqi](uint8_t own) { return own > cqi; });
}

std::optional<uint32_t>
PairSearch::Add(const Content& content, uint32_t ownLevel)
{
    Column column{content, m_problem.GetBytes(content.item.value_or(SIZE_MAX)), ownLevel, {}, {}};
    column.content.user.reset();
    const std::vector<double> values = m_empty.GetMatches(content);
    for (uint32_t row = 0; row < m_users.size(); ++row)
    {
        Match match = m_users[row];
        match.value = values[row];
        if (match.value > 0 && match.endLevel > 0)
        {
            column.matches.push_back(match);
        }
    }
    if (column.matches.empty())
    {
        return std::nullopt;
    }
    const auto index = static_cast<uint32_t>(m_columns.size());
    m_indices.try_emplace({content.item, content.item ? Point() : content.point}, index);
    m_columns.push_back(std::move(column));
    m_columns.back().gains = GetGains({index, MAX_CQI}, std::vector<double>(m_weights.size()));
    return index;
}

void
PairSearch::AddCandidate(size_t candidate)
{
    const bool isOwned = !m_problem.catalog && m_problem.HasCqis();
    Add(m_problem.MakeContent(candidate), isOwned ? FindLevel(m_problem.cqis[candidate]) : 0);
}

double
PairSearch::GetCostS(const Pair& pair) const
{
    return m_columns[pair.column].bytes * m_airtimePerByteS[pair.level];
}

template <typename Visit>
void
PairSearch::ForEachRise(const Pair& pair, const std::vector<double>& shares, Visit visit)
{
    const RewardRule& rule = m_empty.GetRule();
    uint64_t work = 0;
    for (const Match& match : m_columns[pair.column].matches)
    {
        const size_t end = std::min<size_t>(match.endLevel, pair.level + 1);
        for (size_t level = match.firstLevel, state = match.firstState; level < end;
             ++level, ++state, ++work)
        {
            double share = shares[state];
            visit(state, level, rule.Absorb(match.value, share));
        }
    }
    m_work += work;
}

double
PairSearch::GetGain(const Pair& pair, const Solution& solution)
{
    double gain = 0;
    ForEachRise(pair, solution.shares, [&](size_t state, size_t, double rise) {
        gain += m_weights[state] * rise;
    });
    return gain;
}

PairSearch::ByLevel
PairSearch::GetGains(const Pair& pair, const std::vector<double>& shares)
{
    ByLevel gains{};
    ForEachRise(pair, shares, [&](size_t state, size_t level, double rise) {
        gains[level] += m_weights[state] * rise;
    });
    std::partial_sum(gains.begin(), gains.begin() + pair.level + 1, gains.begin());
    return gains;
}

std::vector<double>
PairSearch::AddUpWeights(uint32_t level) const
{
    std::vector<double> weights(m_weights.size());
    for (const Match& user : m_users)
    {
        for (uint32_t own = user.firstLevel; own < user.endLevel && own <= level; ++own)
        {
            weights[user.firstState] += m_weights[user.firstState + own - user.firstLevel];
        }
    }
    return weights;
}

double
PairSearch::GetGainByUser(uint32_t column,
                          const std::vector<double>& weights,
                          const std::vector<double>& shares) const
{
    // One step for each user in place of one for each state. That saves a fifth of the time of
    // `robust` with MovieLens's 2,810 films.
    const RewardRule rule = m_empty.GetRule();
    double gain = 0;
    for (const Match& match : m_columns[column].matches)
    {
        double share = shares[match.firstState];
        gain += weights[match.firstState] * rule.Absorb(match.value, share);
    }
    return gain;
}

uint32_t
PairSearch::CountFitting(uint32_t column, double usedS) const
{
    uint32_t levels = 0;
    while (levels < m_cqis.size() && m_problem.Fits(usedS + GetCostS({column, levels})))
    {
        ++levels;
    }
    return levels;
}

void
PairSearch::Take(Solution& solution, const Pair& pair)
{
    double gain = 0;
    ForEachRise(pair, solution.shares, [&](size_t state, size_t, double rise) {
        solution.shares[state] = std::min(solution.shares[state] + rise, 1.0);
        gain += m_weights[state] * rise;
    });
    solution.reward += gain;
    solution.usedS += GetCostS(pair);
    solution.pairs.push_back(pair);
}

PairSearch::Solution
PairSearch::Build(const std::vector<Pair>& pairs)
{
    Solution solution{{}, std::vector<double>(m_weights.size())};
    solution.pairs.reserve(pairs.size() + 4);
    for (const Pair& pair : pairs)
    {
        Take(solution, pair);
    }
    return solution;
}

std::pair<double, uint32_t>
PairSearch::Score(uint32_t column, const ByLevel& gains, uint32_t levels, const GreedyRule& rule)
{
    std::pair<double, uint32_t> best{0, 0};
    const uint32_t first =
        rule.onlyLevel ? std::max(*rule.onlyLevel, m_columns[column].ownLevel) : 0;
    const uint32_t end = rule.onlyLevel ? std::min(*rule.onlyLevel + 1, levels) : levels;
    const uint32_t tabu = rule.tabu && rule.tabu->column == column ? rule.tabu->level : end;
    for (uint32_t level = first; level < end; ++level)
    {
        const double costS = GetCostS({column, level});
        const double score =
            rule.pricePerS ? gains[level] - *rule.pricePerS * costS : gains[level] / costS;
        if (score > best.first && level != tabu)
        {
            best = {score, level};
        }
    }
    m_work += end;
    return best;
}

void
PairSearch::Fill(Solution& solution, const GreedyRule& rule)
{
    // Scores only fall, as users are served and the airtime runs out. So a content is scored again
    // only if its last score could win.
    std::vector<std::pair<double, uint32_t>> scores(m_columns.size());
    uint32_t levels = 0;
    // Columns of one size fit at the same levels, so the last count often serves again.
    double countedBytes = 0;
    double countedUsedS = 0;
    const auto countLevels = [&](uint32_t column) {
        const double bytes = m_columns[column].bytes;
        if (bytes != countedBytes || solution.usedS != countedUsedS)
        {
            levels = CountFitting(column, solution.usedS);
            countedBytes = bytes;
            countedUsedS = solution.usedS;
        }
        return levels;
    };
    for (uint32_t column = 0; column < scores.size(); ++column)
    {
        scores[column] = Score(column, m_columns[column].gains, countLevels(column), rule);
    }
    for (size_t i = 0; m_problem.catalog && i < solution.pairs.size(); ++i)
    {
        scores[solution.pairs[i].column] = {};
    }
    const std::vector<double> userWeights =
        rule.onlyLevel ? AddUpWeights(*rule.onlyLevel) : std::vector<double>();
    while (solution.pairs.size() < m_problem.k && !scores.empty())
    {
        double best = 0;
        const auto renew = [&](uint32_t column) {
            auto& score = scores[column];
            if (score.first > 0 && score.first >= TIE_FACTOR * best)
            {
                const uint32_t fitting = countLevels(column);
                if (fitting <= rule.onlyLevel.value_or(0))
                {
                    score = {0.0, 0U};
                }
                else if (rule.onlyLevel)
                {
                    score.first = GetGainByUser(column, userWeights, solution.shares);
                }
                else
                {
                    const ByLevel gains = GetGains({column, fitting - 1}, solution.shares);
                    score = Score(column, gains, fitting, rule);
                }
                best = std::max(best, score.first);
            }
        };
        const uint32_t leader = std::max_element(scores.begin(), scores.end()) - scores.begin();
        renew(leader);
        for (uint32_t column = 0; column < scores.size(); ++column)
        {
            if (column != leader)
            {
                renew(column);
            }
        }
        if (best == 0)
        {
            return;
        }
        const auto winner = std::find_if(scores.begin(), scores.end(), [best](const auto& score) {
            return score.first >= TIE_FACTOR * best;
        });
        Take(solution, {static_cast<uint32_t>(winner - scores.begin()), winner->second});
        if (m_problem.catalog)
        {
            winner->first = 0; // An item is sent only once
        }
    }
}

bool
PairSearch::Try(Solution solution, const GreedyRule& rule)
{
    Fill(solution, rule);
    if (rule.pricePerS > 0)
    {
        Fill(solution, {std::nullopt, rule.tabu});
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
        const auto known = m_indices.find({content.item, content.item ? Point() : content.point});
        const auto column = known != m_indices.end() ? known->second : Add(content, 0);
        const auto copy = std::find_if(pairs.begin(), pairs.end(), [&](const Pair& other) {
            return content.item && other.column == column;
        });
        if (copy != pairs.end())
        {
            copy->level = std::max(copy->level, FindLevel(content.cqi));
        }
        else if (column)
        {
            pairs.push_back({*column, FindLevel(content.cqi)});
        }
    }
    m_starts.push_back(Build(pairs));
}

void
PairSearch::TryGreedy()
{
    for (uint32_t level = 0; level < m_cqis.size(); ++level)
    {
        Fill(m_starts.emplace_back(Build({})), {0, {}, level});
    }
    if (m_problem.catalog)
    {
        Prune();
    }
    for (const Solution& start : m_starts)
    {
        Try(start, {m_problem.HasBudget() ? std::nullopt : std::optional(0.0)});
    }
    Try(Build({}), {0});
    if (m_problem.HasBudget())
    {
        Try(Build({}), {});
        const double meanPerS = m_best.reward / m_problem.airtime;
        for (double share : {0.2, 0.35, 0.5, 0.65, 0.8, 1.0})
        {
            Try(Build({}), {share * meanPerS});
        }
    }
}

void
PairSearch::TakeBestOf(std::vector<Pair> offered, Solution& solution, bool isByRatio)
{
    std::vector<double> scores(offered.size(), INFINITY);
    while (!offered.empty())
    {
        const size_t leader = std::max_element(scores.begin(), scores.end()) - scores.begin();
        const Pair pair = offered[leader];
        const double gain =
            m_problem.Fits(solution.usedS + GetCostS(pair)) ? GetGain(pair, solution) : 0;
        const double score = isByRatio ? gain / GetCostS(pair) : gain;
        const double oldScore = scores[leader];
        scores[leader] = score;
        if (oldScore > score && score > 0)
        {
            continue; // Another may lead now
        }
        if (score > 0)
        {
            Take(solution, pair);
        }
        offered.erase(offered.begin() + static_cast<std::ptrdiff_t>(leader));
        scores.erase(scores.begin() + static_cast<std::ptrdiff_t>(leader));
    }
}

std::vector<PairSearch::Pair>
PairSearch::ListOthers(size_t first, size_t second) const
{
    std::vector<Pair> others;
    others.reserve(m_best.pairs.size());
    for (size_t i = 0; i < m_best.pairs.size(); ++i)
    {
        if (i != first && i != second)
        {
            others.push_back(m_best.pairs[i]);
        }
    }
    return others;
}

bool
PairSearch::TryFirst(const Pair& pair, std::vector<Pair> others)
{
    Solution solution = Build({pair});
    TakeBestOf(std::move(others), solution, true);
    return Try(std::move(solution), {});
}

bool
PairSearch::TryWithout(size_t index)
{
    const Pair tabu = m_best.pairs[index];
    const Solution rest = Build(ListOthers(index, index));
    return Try(rest, {0, tabu}) || (m_problem.HasBudget() && Try(rest, {std::nullopt, tabu}));
}

bool
PairSearch::TrySlower(size_t index)
{
    const auto [column, present] = m_best.pairs[index];
    const ByLevel& gains = m_columns[column].gains;
    const uint32_t end = m_problem.HasBudget() ? CountFitting(column, 0) : 0;
    for (uint32_t level = present + 1; level < end && m_work < m_workLimit; ++level)
    {
        if (gains[level] > gains[level - 1] && TryFirst({column, level}, ListOthers(index, index)))
        {
            return true;
        }
    }
    return false;
}

bool
PairSearch::TryWith(size_t column)
{
    const auto own = static_cast<uint32_t>(column);
    if (!m_problem.HasBudget() || m_problem.catalog || m_best.pairs.size() == m_problem.k)
    {
        return false;
    }
    const auto [score, level] =
        Score(own, GetGains({own, MAX_CQI}, m_best.shares), CountFitting(own, 0), {});
    return score > 0 && TryFirst({own, level}, m_best.pairs);
}

bool
PairSearch::TryWithoutTwo(size_t first)
{
    for (size_t second = first + 1; second < m_best.pairs.size() && m_work < m_workLimit; ++second)
    {
        const Pair& a = m_best.pairs[first];
        const Pair& b = m_best.pairs[second];
        Solution rest = Build(ListOthers(first, second));
        // A second costs half of what those two earned in one, which favours neither long nor short
        // contents.
        const double pricePerS =
            (m_best.reward - rest.reward) / (m_problem.airtime - rest.usedS) / 2;
        if (Try(std::move(rest), {pricePerS, GetCostS(a) >= GetCostS(b) ? a : b}))
        {
            return true;
        }
    }
    return false;
}

void
PairSearch::Prune()
{
    size_t leaders = 0;
    for (const Solution& start : m_starts)
    {
        leaders = std::max(leaders, start.pairs.size() + 8);
    }
    std::vector<bool> isKept(m_columns.size());
    using Ranking = std::vector<std::pair<double, uint32_t>>;
    std::vector<Ranking> rankings(m_cqis.size() + m_weights.size());
    for (uint32_t column = 0; column < m_columns.size(); ++column)
    {
        const auto& [content, bytes, ownLevel, matches, gains] = m_columns[column];
        for (size_t level = 0; level < m_cqis.size(); ++level)
        {
            rankings[level].emplace_back(-gains[level] / bytes, column);
        }
        for (const Match& match : matches)
        {
            rankings[m_cqis.size() + match.firstState].emplace_back(-match.value / bytes, column);
        }
    }
    for (Ranking& ranking : rankings)
    {
        const auto end =
            ranking.begin() + static_cast<std::ptrdiff_t>(std::min(leaders, ranking.size()));
        std::nth_element(ranking.begin(), end, ranking.end());
        std::for_each(ranking.begin(), end, [&](const auto& entry) {
            isKept[entry.second] = true;
        });
    }
    for (const Solution& start : m_starts)
    {
        for (const Pair& pair : start.pairs)
        {
            isKept[pair.column] = true;
        }
    }
    std::vector<Column> kept;
    std::vector<uint32_t> places(m_columns.size());
    for (uint32_t column = 0; column < m_columns.size(); ++column)
    {
        places[column] = kept.size();
        if (isKept[column])
        {
            kept.push_back(std::move(m_columns[column]));
        }
    }
    m_columns = std::move(kept);
    m_indices.clear();
    for (Solution& start : m_starts)
    {
        for (Pair& pair : start.pairs)
        {
            pair.column = places[pair.column];
        }
    }
}

void
PairSearch::Improve(uint64_t budget)
{
    m_workLimit = m_work + budget;
    // The cheaper kinds of change come first, and again after each success of a dearer one.
    constexpr std::array MOVES{&PairSearch::TryWithout,
                               &PairSearch::TrySlower,
                               &PairSearch::TryWith,
                               &PairSearch::TryWithoutTwo};
    for (size_t kind = 0; kind < MOVES.size() && m_work < m_workLimit;)
    {
        const bool isOfColumns = MOVES[kind] == &PairSearch::TryWith;
        bool hasImproved = false;
        for (size_t i = 0;
             i < (isOfColumns ? m_columns.size() : m_best.pairs.size()) && m_work < m_workLimit;
             ++i)
        {
            if ((this->*MOVES[kind])(i))
            {
                hasImproved = true;
            }
        }
        kind = hasImproved ? 0 : kind + 1;
    }
}

std::vector<Content>
PairSearch::GetBest()
{
    Solution ordered = Build({});
    TakeBestOf(m_best.pairs, ordered, false);
    std::vector<Content> contents;
    for (const Pair& pair : ordered.pairs)
    {
        contents.push_back(m_columns[pair.column].content);
        contents.back().cqi = m_cqis[pair.level];
    }
    return contents;
}

} // namespace ns3::contentbroadcast
