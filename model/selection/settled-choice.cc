// SPDX-License-Identifier: GPL-2.0-only

#include "settled-choice.h"

#include "../reward/nearest-item.h"
#include "rate-rules.h"
#include "search/item-pool.h"

#include "ns3/content-reward.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::contentbroadcast
{

namespace
{

/// The items that go out so far. Each goes once to everybody, or once to each of several users.
class SentItems
{
  public:
    bool Has(const Content& content) const
    {
        const auto first = m_sent.lower_bound({content.item.value(), std::nullopt});
        if (first == m_sent.end() || first->first != content.item)
        {
            return false;
        }
        return !first->second || !content.user || m_sent.count({*content.item, content.user}) > 0;
    }

    void Add(const Content& content)
    {
        m_sent.emplace(content.item.value(), content.user);
    }

  private:
    std::set<std::pair<size_t, std::optional<uint32_t>>> m_sent; //!< An item, and any recipient
};

/// @return why @p content could not be sent in any place of an answer after @p sent, if so
std::string
FindObstacle(const SelectionProblem& problem, const Content& content, const SentItems& sent)
{
    if (content.cqi > problem.GetHighestCqi())
    {
        return problem.HasCqis() ? "a CQI that the link does not have"
                                 : "a CQI in a problem with one rate; to see the users' CQIs, "
                                   "override ChoosesRates";
    }
    if (content.item && (!problem.IsAvailable(*content.item) || sent.Has(content)))
    {
        return "an item twice, or one that is withheld";
    }
    return "";
}

/// @return the rows to which a point can move: those that are neither sent nor named later on
std::vector<uint32_t>
ListFreeItems(const SelectionProblem& problem,
              const std::vector<Content>& sent,
              const std::vector<Content>& answer,
              size_t place)
{
    ItemPool pool(problem);
    const auto reserve = [&pool](const Content& content) {
        if (content.item && pool.Has(*content.item))
        {
            pool.Take(*content.item);
        }
    };
    std::for_each(sent.begin(), sent.end(), reserve);
    std::for_each(answer.begin() + static_cast<std::ptrdiff_t>(place) + 1, answer.end(), reserve);
    return pool.List();
}

} // namespace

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

SettledChoice
Settle(const SelectionProblem& problem, std::vector<Content> answer)
{
    const uint8_t usual = problem.HasCqis() ? FindPercentileCqi(problem, USUAL_OUTAGE) : 0;
    const auto isPoint = [&](const Content& content) { return problem.catalog && !content.item; };
    std::optional<Coverage> coverage; // Only a point's move depends on the gains
    if (std::any_of(answer.begin(), answer.end(), isPoint))
    {
        coverage.emplace(problem);
    }

    SettledChoice choice;
    SentItems sentItems;
    double usedS = 0;
    for (size_t place = 0; place < answer.size(); ++place)
    {
        Content& content = answer[place];
        if (const std::string obstacle = FindObstacle(problem, content, sentItems);
            !obstacle.empty())
        {
            choice.fault = choice.fault.empty() ? obstacle : choice.fault;
            choice.leftOut.push_back(place);
            continue;
        }
        content.cqi = content.cqi == 0 ? usual : content.cqi;
        if (isPoint(content))
        {
            content.item = FindNearestGainful(problem,
                                              *coverage,
                                              content.point.data(),
                                              ListFreeItems(problem, choice.sent, answer, place));
        }
        if (isPoint(content) || !problem.Fits(usedS + problem.GetAirtime(content)))
        {
            choice.leftOut.push_back(place);
            continue;
        }
        if (content.item)
        {
            content.point = problem.catalog->points.Get(*content.item);
            sentItems.Add(content);
        }
        if (coverage)
        {
            coverage->Add(content);
        }
        usedS += problem.GetAirtime(content);
        choice.sent.push_back(std::move(content));
    }
    return choice;
}

} // namespace ns3::contentbroadcast
