// SPDX-License-Identifier: GPL-2.0-only

#include "reweighting-selector.h"

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(ReweightingSelector);

TypeId
ReweightingSelector::GetTypeId()
{
    static TypeId tid = TypeId("ns3::ReweightingSelector")
                            .SetParent<SelectorWrapper>()
                            .SetGroupName("ContentBroadcast");
    return tid;
}

std::vector<Content>
ReweightingSelector::DoSelect(const SelectionProblem& problem)
{
    SelectionProblem reweighted = problem;
    reweighted.weights = DoReweight(problem);
    std::vector<Content> contents = GetInner().Select(reweighted);
    DoNotifySelected(problem, contents);
    return contents;
}

void
ReweightingSelector::DoNotifySelected(const SelectionProblem& /* problem */,
                                      const std::vector<Content>& /* contents */)
{
}

} // namespace ns3::contentbroadcast
