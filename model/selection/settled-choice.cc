// SPDX-License-Identifier: GPL-2.0-only

#include "settled-choice.h"

#include "rate-rules.h"
#include "search/item-pool.h"

#include "ns3/content-reward.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

bool
NamedItems::Add(const SelectionProblem& problem, const Content& content)
{
    if (!content.item)
    {
        return true;
    }
    const size_t item = *content.item;
    const auto other = m_named.lower_bound({item, std::nullopt});
    const bool isRepeated =
        other != m_named.end() && other->first == item && !(other->second && content.user);
    return problem.IsAvailable(item) && !isRepeated && m_named.emplace(item, content.user).second;
}

std::string
FindFault(const SelectionProblem& problem, const std::vector<Content>& answer)
{
    if (answer.size() > problem.k)
    {
        return "more than k contents";
    }
    NamedItems named;
    for (const Content& content : answer)
    {
        const auto& [point, item] = content;
        if (content.cqi > (problem.HasCqis() ? problem.rates.size() : 0))
        {
            return problem.HasCqis() ? "a CQI that the link does not have"
                                     : "a CQI in a problem with one rate; to see the users' CQIs, "
                                       "override ChoosesRates";
        }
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
        if (!item)
        {
            continue;
        }
        if (!problem.catalog || *item >= problem.catalog->ids.size() ||
            point != problem.catalog->points.Get(*item))
        {
            return "an item that is not in the catalogue";
        }
        if (!named.Add(problem, content))
        {
            return "an item twice, or one that is withheld";
        }
    }
    return "";
}

SettledChoice
Settle(const SelectionProblem& problem, std::vector<Content> answer)
{
    const uint8_t usual = problem.HasCqis() ? FindPercentileCqi(problem, USUAL_OUTAGE) : 0;
    const bool hasMoves =
        problem.catalog && std::any_of(answer.begin(), answer.end(), [](const Content& content) {
            return !content.item;
        });
    std::optional<ItemPool> pool;
    std::optional<Coverage> coverage;
    if (hasMoves)
    {
        pool.emplace(problem);
        coverage.emplace(problem);
        for (const Content& content : answer)
        {
            if (content.item && pool->Has(*content.item))
            {
                pool->Take(*content.item);
            }
        }
    }

    SettledChoice choice;
    double used = 0;
    for (size_t place = 0; place < answer.size(); ++place)
    {
        Content& content = answer[place];
        content.cqi = content.cqi == 0 ? usual : content.cqi;
        if (hasMoves && !content.item)
        {
            content.item = pool->FindNearestGainful(content.point.data(), *coverage);
            content.point = content.item ? pool->Take(*content.item).point : content.point;
        }
        if (hasMoves && content.item)
        {
            coverage->Add(content);
        }
        if ((content.item || !problem.catalog) && problem.Fits(used + problem.GetAirtime(content)))
        {
            used += problem.GetAirtime(content);
            choice.sent.push_back(std::move(content));
        }
        else
        {
            choice.leftOut.push_back(place);
        }
    }
    return choice;
}

} // namespace ns3::contentbroadcast
