// SPDX-License-Identifier: GPL-2.0-only

#include "settled-choice.h"

#include "../reward/content-text.h"
#include "../reward/nearest-item.h"
#include "rate-rules.h"
#include "search/item-pool.h"

#include "ns3/content-reward.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

std::string
FindFault(const SelectionProblem& problem, const std::vector<Content>& answer)
{
    if (answer.size() > problem.k)
    {
        return "more than k contents";
    }
    for (const Content& content : answer)
    {
        const auto& [point, item] = content;
        if (content.user &&
            std::find(problem.ids.begin(), problem.ids.end(), *content.user) == problem.ids.end())
        {
            return "a content for a user who is not in the problem";
        }
        if (point.size() != problem.interests.GetDimensions())
        {
            return "a content of the wrong dimension";
        }
        if (!std::all_of(point.begin(), point.end(), [](double x) { return std::isfinite(x); }))
        {
            return "a content with a coordinate that is not finite";
        }
        if (item && (!problem.catalog || *item >= problem.catalog->ids.size() ||
                     point != problem.catalog->points.Get(*item)))
        {
            return "an item that is not in the catalogue";
        }
    }
    return "";
}

Settlement::Settlement(const SelectionProblem& problem)
    : m_problem(problem),
      m_usualCqi(problem.HasCqis() ? FindPercentileCqi(problem, USUAL_OUTAGE) : 0)
{
}

const Coverage&
Settlement::GetCoverage()
{
    if (!m_coverage)
    {
        m_coverage.emplace(m_problem);
    }
    for (; m_covered < choice.sent.size(); ++m_covered)
    {
        m_coverage->Add(choice.sent[m_covered]);
    }
    return *m_coverage;
}

bool
Settlement::WasSent(const Content& content) const
{
    const auto first = m_sentItems.lower_bound({content.item.value(), std::nullopt});
    if (first == m_sentItems.end() || first->first != content.item)
    {
        return false;
    }
    return !first->second || !content.user || m_sentItems.count({*content.item, content.user}) > 0;
}

std::string
Settlement::FindObstacle(const Content& content) const
{
    if (content.cqi > m_problem.GetHighestCqi())
    {
        return m_problem.HasCqis() ? "a CQI that the link does not have"
                                   : "a CQI in a problem with one rate; to see the users' CQIs, "
                                     "override ChoosesRates";
    }
    if (content.item && !m_problem.IsAvailable(*content.item))
    {
        return DescribeContent(m_problem, content) + ", which is withheld in slot " +
               std::to_string(m_problem.slot) +
               ": it is not live, or the warm-up or RepeatHoldSlots keeps it back; ask "
               "problem.IsAvailable first";
    }
    if (content.item && WasSent(content))
    {
        return "an item twice: " + DescribeContent(m_problem, content);
    }
    return "";
}

Settlement::Attempt
Settlement::Try(Content content, Contents::const_iterator later, Contents::const_iterator end)
{
    if (m_problem.GetNUsers() == 0)
    {
        return {std::nullopt, "there is no user"};
    }
    if (!FindObstacle(content).empty())
    {
        return {std::nullopt, "the link lacks its CQI, or its item is withheld or has been sent"};
    }
    content.cqi = content.cqi == 0 ? m_usualCqi : content.cqi;
    if (m_problem.catalog && !content.item)
    {
        ItemPool free(m_problem);
        const auto reserve = [&free](const Content& other) {
            if (other.item && free.Has(*other.item))
            {
                free.Take(*other.item);
            }
        };
        std::for_each(choice.sent.begin(), choice.sent.end(), reserve);
        std::for_each(later, end, reserve);
        content.item =
            FindNearestGainful(m_problem, GetCoverage(), content.point.data(), free.List());
        if (!content.item)
        {
            return {std::nullopt, "no item that is still free would gain anything in its place"};
        }
        content.point = m_problem.catalog->points.Get(*content.item);
    }
    if (!m_problem.Fits(m_usedS + m_problem.GetAirtime(content)))
    {
        return {std::nullopt, "it does not fit the airtime that is left"};
    }
    return {std::move(content), ""};
}

std::optional<Content>
Settlement::Try(const Content& content)
{
    return Try(content, choice.sent.end(), choice.sent.end()).content;
}

void
Settlement::Read(const Contents& answer)
{
    for (auto asked = answer.begin(); asked != answer.end(); ++asked)
    {
        if (choice.fault.empty())
        {
            choice.fault = FindObstacle(*asked);
        }
        auto [content, whyLeftOut] = Try(*asked, asked + 1, answer.end());
        if (!content)
        {
            choice.leftOut.push_back(asked - answer.begin());
            choice.reasons.push_back(whyLeftOut);
            continue;
        }
        if (content->item)
        {
            m_sentItems.emplace(*content->item, content->user);
        }
        m_usedS += m_problem.GetAirtime(*content);
        choice.sent.push_back(std::move(*content));
    }
}

SettledChoice
Settle(const SelectionProblem& problem, const std::vector<Content>& answer)
{
    Settlement settlement(problem);
    settlement.Read(answer);
    return std::move(settlement.choice);
}

} // namespace ns3::contentbroadcast
