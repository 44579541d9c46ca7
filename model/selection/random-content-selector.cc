// SPDX-License-Identifier: GPL-2.0-only

#include "random-content-selector.h"

#include "search/item-pool.h"
#include "search/random-draws.h"

#include "ns3/content-reward.h"

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(RandomContentSelector);

TypeId
RandomContentSelector::GetTypeId()
{
    static TypeId tid = TypeId("ns3::RandomContentSelector")
                            .SetParent<RandomizedSelector>()
                            .SetGroupName("ContentBroadcast")
                            .AddConstructor<RandomContentSelector>();
    return tid;
}

std::vector<Content>
RandomContentSelector::DoSelect(const SelectionProblem& problem)
{
    Coverage coverage(problem);
    std::vector<uint32_t> open = ItemPool(problem).List();
    std::vector<Content> contents;
    for (size_t drawn = 0; drawn < open.size() && contents.size() < problem.k; ++drawn)
    {
        const uint32_t candidate = DrawNext(GetRandom(), open, drawn);
        if (coverage.Add(problem.GetCandidates()[candidate]) > 0)
        {
            contents.push_back(problem.MakeContent(candidate));
        }
    }
    return contents;
}

} // namespace ns3::contentbroadcast
