// SPDX-License-Identifier: GPL-2.0-only

#include "content-reward.h"

#include "nearest-item.h"

#include "ns3/content-error.h"
#include "ns3/content-limits.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace ns3::contentbroadcast
{

namespace
{

/// @return the row into which @p point points, if it is one of @p points and no copy
std::optional<size_t>
FindRowOf(const double* point, const PointSet& points)
{
    const std::less<> isBefore;
    if (isBefore(point, points[0]) || !isBefore(point, points[points.GetN()]))
    {
        return std::nullopt;
    }
    return (point - points[0]) / points.GetDimensions();
}

} // namespace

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
    if (m_novelty == nullptr)
    {
        return Match({content, item}, interest, user, true);
    }
    const ContentNovelty::Item& novelty = m_novelty->FindItem(item);
    return Match({content, item, novelty.worth},
                 interest,
                 user,
                 novelty.IsNewTo(m_novelty->FindUser(user)));
}

double
RewardRule::Match(const ContentOffer& offer,
                  const double* interest,
                  uint32_t user,
                  bool isNew) const
{
    if (!isNew || offer.worth == 0)
    {
        return 0;
    }
    if (m_match == nullptr)
    {
        return offer.worth * m_metric.Match(offer.point, interest);
    }
    return offer.worth *
           m_match->Match(
               {offer.point, interest, m_dimensions, user, offer.item, m_radius, m_metric});
}

double
RewardRule::Earn(const ContentOffer& offer,
                 const double* interest,
                 uint32_t user,
                 bool isNew,
                 double& share) const
{
    const double match = Match(offer, interest, user, isNew);
    return match == 0 ? 0 : Absorb(match, share);
}

Coverage::Coverage(const SelectionProblem& problem)
    : m_problem(&problem),
      m_rule(problem),
      m_residuals(problem.GetNUsers(), 1.0),
      m_shares(m_rule.IsLinearSum() ? 0 : problem.GetNUsers())
{
    for (size_t i = 0; problem.novelty && i < problem.GetNUsers(); ++i)
    {
        const std::vector<uint32_t>& users = problem.novelty->users;
        m_places.push_back(
            i < users.size() && users[i] == GetId(i) ? i : problem.novelty->FindUser(GetId(i)));
    }
}

Coverage::Candidate
Coverage::Identify(const double* point) const
{
    if (!m_problem->catalog)
    {
        return {{point}};
    }
    std::optional<size_t> row = FindRowOf(point, m_problem->catalog->points);
    if (!row && m_problem->givenCatalog)
    {
        row = FindRowOf(point, m_problem->givenCatalog->points);
    }
    return row && *row < m_problem->catalog->ids.size() ? IdentifyItem(point, *row)
                                                        : IdentifyFreePoint(point);
}

Coverage::Candidate
Coverage::Identify(const Content& content) const
{
    Candidate candidate = content.item && m_problem->catalog
                              ? IdentifyItem(content.point.data(), *content.item)
                              : IdentifyFreePoint(content.point.data());
    candidate.content = &content;
    return candidate;
}

Coverage::Candidate
Coverage::IdentifyItem(const double* point, size_t row) const
{
    Candidate candidate{{point, m_problem->catalog->ids.at(row)}, row};
    if (m_problem->novelty)
    {
        candidate.novelty = &m_problem->GetNovelty(row);
        candidate.offer.worth = candidate.novelty->worth;
    }
    if (const auto added = m_receivers.find(row);
        added != m_receivers.end() && m_problem->HasMemory())
    {
        candidate.receivers = &added->second;
    }
    return candidate;
}

Coverage::Candidate
Coverage::IdentifyFreePoint(const double* point) const
{
    if (!m_problem->novelty)
    {
        return {{point}};
    }
    std::vector<uint32_t> free;
    for (uint32_t row = 0; row < m_problem->catalog->ids.size(); ++row)
    {
        if (m_problem->IsAvailable(row) && m_receivers.count(row) == 0)
        {
            free.push_back(row);
        }
    }
    const std::optional<size_t> row = FindNearestGainful(*m_problem, *this, point, free);
    return row ? IdentifyItem(m_problem->catalog->points[*row], *row) : Candidate{{point, {}, 0}};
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

bool
Coverage::IsNew(const Candidate& candidate, size_t user) const
{
    return (candidate.novelty == nullptr || candidate.novelty->IsNewTo(m_places[user])) &&
           (candidate.receivers == nullptr || !(*candidate.receivers)[user]);
}

bool
Coverage::Reaches(const Candidate& candidate, size_t user) const
{
    return candidate.content == nullptr || m_problem->Reaches(*candidate.content, user);
}

double
Coverage::GetUserGain(const Candidate& candidate, size_t user) const
{
    double share = GetShare(user);
    if (share == 1)
    {
        return 0;
    }
    return m_problem->weights[user] * m_rule.Earn(candidate.offer,
                                                  m_problem->interests[user],
                                                  GetId(user),
                                                  IsNew(candidate, user),
                                                  share);
}

double
Coverage::GetUserGain(const double* point, size_t user) const
{
    return GetUserGain(Identify(point), user);
}

double
Coverage::GetGain(const Candidate& candidate) const
{
    double gain = 0;
    for (size_t i = 0; i < m_residuals.size(); ++i)
    {
        if (Reaches(candidate, i))
        {
            gain += GetUserGain(candidate, i);
        }
    }
    return gain;
}

double
Coverage::GetGain(const double* point) const
{
    return GetGain(Identify(point));
}

double
Coverage::GetGain(const Content& content) const
{
    return GetGain(Identify(content));
}

std::vector<double>
Coverage::GetMatches(const Content& content) const
{
    const Candidate candidate = Identify(content);
    std::vector<double> matches(m_residuals.size());
    for (size_t i = 0; i < matches.size(); ++i)
    {
        matches[i] =
            m_rule.Match(candidate.offer, m_problem->interests[i], GetId(i), IsNew(candidate, i));
    }
    return matches;
}

double
Coverage::Add(const Candidate& candidate)
{
    std::vector<bool>* receivers = nullptr;
    if (candidate.novelty != nullptr)
    {
        receivers =
            &m_receivers.try_emplace(candidate.row.value(), m_residuals.size()).first->second;
    }
    double gain = 0;
    for (size_t i = 0; i < m_residuals.size(); ++i)
    {
        if (!Reaches(candidate, i))
        {
            continue;
        }
        double share = GetShare(i);
        gain += m_problem->weights[i] * m_rule.Earn(candidate.offer,
                                                    m_problem->interests[i],
                                                    GetId(i),
                                                    IsNew(candidate, i),
                                                    share);
        m_residuals[i] = 1 - share;
        if (!m_shares.empty())
        {
            m_shares[i] = share;
        }
        if (receivers != nullptr)
        {
            (*receivers)[i] = true;
        }
    }
    return gain;
}

double
Coverage::Add(const double* point)
{
    return Add(Identify(point));
}

double
Coverage::Add(const Content& content)
{
    return Add(Identify(content));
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
