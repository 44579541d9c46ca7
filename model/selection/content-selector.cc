// SPDX-License-Identifier: GPL-2.0-only

#include "content-selector.h"

#include "../reward/content-text.h"
#include "rate-rules.h"
#include "settled-choice.h"

#include "ns3/content-error.h"
#include "ns3/log.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

NS_LOG_COMPONENT_DEFINE("ContentSelector");
NS_OBJECT_ENSURE_REGISTERED(ContentSelector);

TypeId
ContentSelector::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ContentSelector")
            .SetParent<Object>()
            .SetGroupName("ContentBroadcast")
            .AddTraceSource(
                "Progress",
                "The share of a slot's selection that is done, where the selector can tell.",
                MakeTraceSourceAccessor(&ContentSelector::m_progressTrace),
                "ns3::contentbroadcast::ContentSelector::ProgressCallback");
    return tid;
}

namespace
{

/// @param inner the places that the inner selector left out of its answer
/// @param outer the places that the wrapper then left out of the rest
/// @return all of them, as places in the inner selector's answer
std::vector<size_t>
MergeLeftOut(const std::vector<size_t>& inner, const std::vector<size_t>& outer)
{
    std::vector<size_t> all = inner;
    for (size_t place : outer)
    {
        for (size_t earlier : inner)
        {
            place += earlier <= place ? 1 : 0;
        }
        all.push_back(place);
    }
    std::sort(all.begin(), all.end());
    return all;
}

} // namespace

std::vector<Content>
ContentSelector::Select(const SelectionProblem& problem)
{
    NS_LOG_FUNCTION(this << problem.GetNUsers() << problem.k);
    problem.Validate();
    DoCheckRules(problem);
    ++m_selections;
    m_leftOut.clear();
    m_sentCount = 0;
    if (problem.GetNUsers() == 0 || problem.GetCandidates().GetN() == 0)
    {
        NS_LOG_INFO("Nothing is chosen, as there is no user or no item");
        return {};
    }
    if (problem.userValues.size() != problem.GetNUsers()) // It was put together by hand
    {
        SelectionProblem whole = problem;
        whole.userValues.resize(problem.GetNUsers());
        return Choose(whole);
    }
    return Choose(problem);
}

std::vector<Content>
ContentSelector::Choose(const SelectionProblem& problem)
{
    if (problem.HasCqis() && !ChoosesRates())
    {
        const uint64_t selections = m_selections;
        std::vector<Content> contents =
            SelectAtCqi(*this, problem, FindPercentileCqi(problem, USUAL_OUTAGE));
        m_selections = selections; // That was part of this call
        return contents;
    }
    const uint64_t innerSelections = PeekInner() != nullptr ? PeekInner()->m_selections : 0;
    std::vector<Content> contents;
    if (!problem.HasBudget() || ChoosesRates())
    {
        contents = DoSelect(problem);
    }
    else
    {
        SelectionProblem fewer = problem;
        fewer.k = CountFitting(problem);
        if (fewer.k < problem.k)
        {
            NS_LOG_INFO(GetInstanceTypeId().GetName()
                        << " may choose only " << fewer.k
                        << " contents, as no more are free and fit the airtime");
        }
        if (fewer.k > 0)
        {
            contents = DoSelect(fewer);
        }
    }
    if (const std::string fault = FindFault(problem, contents); !fault.empty())
    {
        throw ContentError(GetInstanceTypeId().GetName() + " chose " + fault);
    }
    const ContentSelector* inner = PeekInner();
    const bool passedOn = inner != nullptr && inner->m_selections == innerSelections + 1 &&
                          inner->m_sentCount == contents.size();
    SettledChoice choice = Settle(problem, contents);
    if (!choice.fault.empty())
    {
        throw ContentError(GetInstanceTypeId().GetName() + " chose " + choice.fault);
    }
    for (size_t i = 0; i < choice.leftOut.size(); ++i)
    {
        NS_LOG_INFO(GetInstanceTypeId().GetName()
                    << " chose " << DescribeContent(problem, contents[choice.leftOut[i]])
                    << ", which is left out because " << choice.reasons[i]);
    }
    for (const Content& content : choice.sent)
    {
        NS_LOG_DEBUG(GetInstanceTypeId().GetName()
                     << " chose " << DescribeContent(problem, content));
    }
    if (contents.size() < problem.k)
    {
        NS_LOG_INFO(GetInstanceTypeId().GetName()
                    << " chose only " << contents.size() << " of up to " << problem.k
                    << " contents for station " << problem.station << "; "
                    << std::count(problem.withheld.begin(), problem.withheld.end(), true) << " of "
                    << problem.GetCandidates().GetN() << " candidates were withheld");
    }
    m_leftOut = passedOn ? MergeLeftOut(inner->m_leftOut, choice.leftOut) : choice.leftOut;
    m_sentCount = choice.sent.size();
    return std::move(choice.sent);
}

bool
ContentSelector::ChoosesRates() const
{
    return false;
}

bool
ContentSelector::SeesAllStations() const
{
    return false;
}

const ContentSelector*
ContentSelector::PeekInner() const
{
    return nullptr;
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
