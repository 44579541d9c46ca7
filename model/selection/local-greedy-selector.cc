// SPDX-License-Identifier: GPL-2.0-only

#include "local-greedy-selector.h"

#include "search/greedy-search.h"

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(LocalGreedySelector);

TypeId
LocalGreedySelector::GetTypeId()
{
    static TypeId tid = TypeId("ns3::LocalGreedySelector")
                            .SetParent<ContentSelector>()
                            .SetGroupName("ContentBroadcast")
                            .AddConstructor<LocalGreedySelector>();
    return tid;
}

std::vector<Content>
LocalGreedySelector::DoSelect(const SelectionProblem& problem)
{
    std::vector<Content> contents;
    GreedySearch(problem).Complete(contents, [this](double share) { NotifyProgress(share); });
    return contents;
}

} // namespace ns3::contentbroadcast
