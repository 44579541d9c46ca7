// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/content-selector.h"

#include "search/item-pool.h"

#include "ns3/content-error.h"
#include "ns3/content-reward.h"
#include "ns3/log.h"

#include <algorithm>
#include <cmath>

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
    ItemPool pool(problem);
    for (const auto& [point, item] : contents)
    {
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
        if (!pool.Has(*item))
        {
            return "an item twice, or one that is withheld";
        }
        pool.Take(*item);
    }
    return "";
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
        const auto item =
            content.item ? content.item : pool.FindNearestGainful(content.point.data(), coverage);
        if (item)
        {
            coverage.Add(problem.catalog->points[*item]);
            moved.push_back(pool.Take(*item));
        }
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
    std::vector<Content> contents = DoSelect(problem);
    if (const std::string fault = FindFault(problem, contents); !fault.empty())
    {
        throw ContentError(GetInstanceTypeId().GetName() + " chose " + fault);
    }
    return problem.catalog ? MoveToItems(problem, contents) : contents;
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
