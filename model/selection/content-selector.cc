// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/content-selector.h"

#include "rate-rules.h"
#include "search/item-pool.h"

#include "ns3/content-error.h"
#include "ns3/content-reward.h"
#include "ns3/log.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::contentbroadcast
{

NS_LOG_COMPONENT_DEFINE("ContentSelector");
NS_OBJECT_ENSURE_REGISTERED(ContentSelector);

namespace
{

/// @return what is wrong with a selector's choice, or an empty text
std::string
FindFault(const SelectionProblem& problem, const std::vector<Content>& contents)
{
    if (contents.size() > problem.k)
    {
        return "more than k contents";
    }
    std::set<std::pair<size_t, std::optional<uint32_t>>> sent; // An item, and any recipient
    for (const Content& content : contents)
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
        // Several users may each get a copy of their own.
        const auto other = sent.lower_bound({*item, std::nullopt});
        const bool isRepeated =
            other != sent.end() && other->first == *item && !(other->second && content.user);
        if (!problem.IsAvailable(*item) || isRepeated || !sent.emplace(*item, content.user).second)
        {
            return "an item twice, or one that is withheld";
        }
    }
    return "";
}

/// Leaves out the contents that do not fit. One that is yet to move to an item takes no time.
std::vector<Content>
KeepFitting(const SelectionProblem& problem, std::vector<Content> contents)
{
    std::vector<Content> kept;
    double used = 0;
    for (Content& content : contents)
    {
        const double seconds = problem.catalog && !content.item ? 0 : problem.GetAirtime(content);
        if (problem.Fits(used + seconds))
        {
            used += seconds;
            kept.push_back(std::move(content));
        }
        else
        {
            NS_LOG_INFO("Leaves out a content of " << seconds << " s, which does not fit");
        }
    }
    return kept;
}

std::vector<Content>
MoveToItems(const SelectionProblem& problem, const std::vector<Content>& contents)
{
    ItemPool pool(problem);
    for (const Content& content : contents)
    {
        if (content.item)
        {
            pool.Take(*content.item);
        }
    }
    Coverage coverage(problem);
    std::vector<Content> moved;
    for (const Content& content : contents)
    {
        if (content.item)
        {
            moved.push_back(content);
        }
        else if (const auto item = pool.FindNearestGainful(content.point.data(), coverage))
        {
            moved.push_back({pool.Take(*item).point, item, content.cqi, content.user});
        }
        else
        {
            continue;
        }
        coverage.Add(moved.back());
    }
    return moved;
}

} // namespace

TypeId
ContentSelector::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ContentSelector").SetParent<Object>().SetGroupName("ContentBroadcast");
    return tid;
}

std::vector<Content>
ContentSelector::Select(const SelectionProblem& problem)
{
    NS_LOG_FUNCTION(this << problem.GetNUsers() << problem.k);
    problem.Validate();
    DoCheckRules(problem);
    if (problem.GetNUsers() == 0)
    {
        return {};
    }
    if (problem.HasCqis() && !ChoosesRates())
    {
        return SelectAtCqi(*this, problem, FindPercentileCqi(problem, USUAL_OUTAGE));
    }
    std::vector<Content> contents;
    if (!problem.HasBudget() || ChoosesRates())
    {
        contents = DoSelect(problem);
    }
    else if (const uint32_t fitting = CountFitting(problem); fitting > 0)
    {
        SelectionProblem fewer = problem;
        fewer.k = fitting;
        contents = DoSelect(fewer);
    }
    if (const std::string fault = FindFault(problem, contents); !fault.empty())
    {
        throw ContentError(GetInstanceTypeId().GetName() + " chose " + fault);
    }
    if (problem.HasCqis())
    {
        const uint8_t usual = FindPercentileCqi(problem, USUAL_OUTAGE);
        for (Content& content : contents)
        {
            content.cqi = content.cqi == 0 ? usual : content.cqi;
        }
    }
    contents = KeepFitting(problem, std::move(contents));
    return problem.catalog ? KeepFitting(problem, MoveToItems(problem, contents)) : contents;
}

bool
ContentSelector::ChoosesRates() const
{
    return false;
}

void
ContentSelector::CheckRules(const SelectionProblem& rules)
{
    DoCheckRules(rules);
}

void
ContentSelector::DoCheckRules(const SelectionProblem& /* rules */)
{
}

int64_t
ContentSelector::AssignStreams(int64_t stream)
{
    return DoAssignStreams(stream);
}

int64_t
ContentSelector::DoAssignStreams(int64_t /* stream */)
{
    return 0;
}

} // namespace ns3::contentbroadcast
