// SPDX-License-Identifier: GPL-2.0-only

#include "content-reward.h"

#include "ns3/content-error.h"
#include "ns3/content-limits.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace ns3::contentbroadcast
{

InterestMetric::InterestMetric(size_t dimensions, double radius, double norm)
    : m_dimensions(dimensions),
      m_norm(norm),
      m_scale(std::ldexp(1.0, -std::ilogb(radius))),
      m_scaledRadius(radius * m_scale)
{
}

InterestMetric::InterestMetric(const SelectionProblem& problem)
    : InterestMetric(problem.interests.GetDimensions(), problem.radius, problem.norm)
{
}

bool
InterestMetric::IsValid(double radius, double norm)
{
    return radius >= MIN_RADIUS && radius <= MAX_COORDINATE && norm >= 1;
}

double
InterestMetric::RelativeDistance(const double* a, const double* b) const
{
    const auto gap = [&](size_t d) { return std::abs(a[d] - b[d]) * m_scale; };
    double sum = 0;
    if (m_norm == 2)
    {
        for (size_t d = 0; d < m_dimensions; ++d)
        {
            sum += gap(d) * gap(d);
        }
        return std::sqrt(sum) / m_scaledRadius;
    }
    double largest = 0;
    for (size_t d = 0; d < m_dimensions; ++d)
    {
        sum += gap(d);
        largest = std::max(largest, gap(d));
    }
    if (m_norm == 1)
    {
        return sum / m_scaledRadius;
    }
    if (std::isinf(m_norm) || largest == 0 || std::isinf(largest))
    {
        return largest / m_scaledRadius;
    }
    // Dividing by the largest gap keeps a high power from overflowing or vanishing.
    sum = 0;
    for (size_t d = 0; d < m_dimensions; ++d)
    {
        sum += std::pow(gap(d) / largest, m_norm);
    }
    return largest * std::pow(sum, 1 / m_norm) / m_scaledRadius;
}

double
InterestMetric::Match(const double* content, const double* interest) const
{
    return std::max(0.0, 1 - RelativeDistance(content, interest));
}

double
InterestMetric::Absorb(const double* content, const double* interest, double& residual) const
{
    // Matches and residuals are multiples of 2^-53 in [0, 1], so this subtraction is exact and the
    // order in which contents arrive cannot change a reward.
    const double taken = std::min(Match(content, interest), residual);
    residual -= taken;
    return taken;
}

RewardRule::RewardRule(size_t dimensions,
                       double radius,
                       double norm,
                       const ContentMatch* match,
                       const ContentCombination* combination)
    : m_dimensions(dimensions),
      m_radius(radius),
      m_metric(dimensions, radius, norm),
      m_match(match),
      m_combination(combination)
{
    static const TypeId linear = TypeId::LookupByName("ns3::LinearMatch");
    static const TypeId sum = TypeId::LookupByName("ns3::SumCombination");
    m_match = match != nullptr && match->GetInstanceTypeId() == linear ? nullptr : match;
    m_combination =
        combination != nullptr && combination->GetInstanceTypeId() == sum ? nullptr : combination;
}

RewardRule::RewardRule(const SelectionProblem& problem)
    : RewardRule(problem.interests.GetDimensions(),
                 problem.radius,
                 problem.norm,
                 PeekPointer(problem.match),
                 PeekPointer(problem.combination))
{
    m_novelty = problem.novelty.get();
}

double
RewardRule::Match(const double* content,
                  std::string_view item,
                  const double* interest,
                  uint32_t user) const
{
    const double factor =
        m_novelty == nullptr ? 1 : m_novelty->FindItem(item).GetFactor(m_novelty->FindUser(user));
    return factor * MatchAfresh(content, item, interest, user);
}

double
RewardRule::MatchAfresh(const double* content,
                        std::string_view item,
                        const double* interest,
                        uint32_t user) const
{
    return m_match == nullptr
               ? m_metric.Match(content, interest)
               : m_match->Match({content, interest, m_dimensions, user, item, m_radius, m_metric});
}

double
RewardRule::Absorb(double match, double& share) const
{
    // The paper's matches and shares are multiples of 2^-53, so for them this is exact.
    const double before = share;
    share = m_combination == nullptr ? std::min(1.0, share + match)
                                     : m_combination->Combine(share, match);
    return share - before;
}

Coverage::Coverage(const SelectionProblem& problem)
    : m_problem(&problem),
      m_rule(problem),
      m_residuals(problem.GetNUsers(), 1.0),
      m_shares(m_rule.IsThePapers() ? 0 : problem.GetNUsers())
{
    for (size_t i = 0; problem.novelty && i < problem.GetNUsers(); ++i)
    {
        const std::vector<uint32_t>& users = problem.novelty->users;
        m_places.push_back(
            i < users.size() && users[i] == GetId(i) ? i : problem.novelty->FindUser(GetId(i)));
    }
}

std::string_view
Coverage::FindItem(const double* point) const
{
    if (!m_problem->catalog)
    {
        return {};
    }
    const PointSet& items = m_problem->catalog->points;
    const std::less<> isBefore;
    if (isBefore(point, items[0]) || !isBefore(point, items[items.GetN()]))
    {
        return {};
    }
    return m_problem->catalog->ids[(point - items[0]) / items.GetDimensions()];
}

uint32_t
Coverage::GetId(size_t user) const
{
    return user < m_problem->ids.size() ? m_problem->ids[user] : static_cast<uint32_t>(user);
}

double
Coverage::GetShare(size_t user) const
{
    return m_shares.empty() ? 1 - m_residuals[user] : m_shares[user];
}

const ContentNovelty::Item*
Coverage::FindNovelty(std::string_view item) const
{
    return m_problem->novelty ? &m_problem->novelty->FindItem(item) : nullptr;
}

double
Coverage::GetMatch(const double* point,
                   std::string_view item,
                   const ContentNovelty::Item* novelty,
                   size_t user) const
{
    const double factor = novelty == nullptr ? 1 : novelty->GetFactor(m_places[user]);
    return factor == 0
               ? 0
               : factor * m_rule.MatchAfresh(point, item, m_problem->interests[user], GetId(user));
}

double
Coverage::GetUserGain(const double* point,
                      std::string_view item,
                      const ContentNovelty::Item* novelty,
                      size_t user) const
{
    double share = GetShare(user);
    const double match = share == 1 ? 0 : GetMatch(point, item, novelty, user);
    return match == 0 ? 0 : m_problem->weights[user] * m_rule.Absorb(match, share);
}

double
Coverage::GetUserGain(const double* point, size_t user) const
{
    const std::string_view item = FindItem(point);
    return GetUserGain(point, item, FindNovelty(item), user);
}

double
Coverage::GetGain(const double* point, std::string_view item, const Content* content) const
{
    double gain = 0;
    const ContentNovelty::Item* novelty = FindNovelty(item);
    for (size_t i = 0; i < m_residuals.size(); ++i)
    {
        if (content == nullptr || m_problem->Reaches(*content, i))
        {
            gain += GetUserGain(point, item, novelty, i);
        }
    }
    return gain;
}

double
Coverage::GetGain(const double* point) const
{
    return GetGain(point, FindItem(point), nullptr);
}

double
Coverage::GetGain(const Content& content) const
{
    return GetGain(content.point.data(), m_problem->GetItemId(content), &content);
}

double
Coverage::Add(const double* point, std::string_view item, const Content* content)
{
    double gain = 0;
    const ContentNovelty::Item* novelty = FindNovelty(item);
    for (size_t i = 0; i < m_residuals.size(); ++i)
    {
        if (content != nullptr && !m_problem->Reaches(*content, i))
        {
            continue;
        }
        double share = GetShare(i);
        gain += m_problem->weights[i] * m_rule.Absorb(GetMatch(point, item, novelty, i), share);
        m_residuals[i] = 1 - share;
        if (!m_shares.empty())
        {
            m_shares[i] = share;
        }
    }
    return gain;
}

double
Coverage::Add(const double* point)
{
    return Add(point, FindItem(point), nullptr);
}

double
Coverage::Add(const Content& content)
{
    return Add(content.point.data(), m_problem->GetItemId(content), &content);
}

double
Coverage::GetReward() const
{
    double reward = 0;
    for (size_t i = 0; i < m_residuals.size(); ++i)
    {
        reward += m_problem->weights[i] * GetShare(i);
    }
    return reward;
}

void
RequireThePapersReward(const SelectionProblem& problem, const std::string& what)
{
    if (GetMatchName(problem.match) != "linear" || GetCombinationName(problem.combination) != "sum")
    {
        throw ContentError(
            what + " holds only for the match linear with the combination sum, not " +
            GetMatchName(problem.match) + " with " + GetCombinationName(problem.combination));
    }
}

double
ComputeReward(const SelectionProblem& problem, const std::vector<Content>& contents)
{
    Coverage coverage(problem);
    for (const Content& content : contents)
    {
        coverage.Add(content);
    }
    return coverage.GetReward();
}

} // namespace ns3::contentbroadcast
