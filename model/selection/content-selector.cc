// SPDX-License-Identifier: GPL-2.0-only

#include "content-selector.h"

#include "rate-rules.h"
#include "settled-choice.h"

#include "ns3/content-error.h"
#include "ns3/log.h"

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

std::vector<Content>
ContentSelector::Select(const SelectionProblem& problem)
{
    NS_LOG_FUNCTION(this << problem.GetNUsers() << problem.k);
    problem.Validate();
    DoCheckRules(problem);
    if (problem.GetNUsers() == 0 || problem.GetCandidates().GetN() == 0)
    {
        m_leftOut.clear();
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
    SettledChoice choice = Settle(problem, std::move(contents));
    if (!choice.fault.empty())
    {
        throw ContentError(GetInstanceTypeId().GetName() + " chose " + choice.fault);
    }
    NS_LOG_INFO("Keeps " << choice.sent.size() << " contents, and leaves out "
                         << choice.leftOut.size());
    m_leftOut = std::move(choice.leftOut);
    return std::move(choice.sent);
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
