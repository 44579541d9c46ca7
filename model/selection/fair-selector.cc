// SPDX-License-Identifier: GPL-2.0-only

#include "fair-selector.h"

#include "ns3/content-reward.h"
#include "ns3/double.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(FairSelector);

TypeId
FairSelector::GetTypeId()
{
    static TypeId tid =
        WithInnerAttribute(TypeId("ns3::FairSelector")
                               .SetParent<ReweightingSelector>()
                               .SetGroupName("ContentBroadcast")
                               .AddConstructor<FairSelector>())
            .AddAttribute("Alpha",
                          "The balance: 0 is the inner selector alone, 1 is proportional fairness, "
                          "and more tends to equal shares.",
                          DoubleValue(1),
                          MakeDoubleAccessor(&FairSelector::m_alpha),
                          MakeDoubleChecker<double>(0, 16))
            .AddAttribute("Window",
                          "The number of slots over which a user's share is averaged.",
                          UintegerValue(50),
                          MakeUintegerAccessor(&FairSelector::m_window),
                          MakeUintegerChecker<uint32_t>(1));
    return tid;
}

std::vector<double>
FairSelector::DoReweight(const SelectionProblem& problem)
{
    double served = 0;
    double slots = 0;
    for (uint32_t id : problem.ids)
    {
        served += m_history[id].served;
        slots += m_history[id].slots;
    }
    if (served == 0)
    {
        return problem.weights;
    }
    // Every user starts with one slot of the mean share, so a newcomer is neither first nor last.
    std::vector<double> shares;
    for (uint32_t id : problem.ids)
    {
        shares.push_back((m_history[id].served + served / slots) / (m_history[id].slots + 1));
    }
    const double least = *std::min_element(shares.begin(), shares.end());
    std::vector<double> weights = problem.weights;
    for (size_t i = 0; i < weights.size(); ++i)
    {
        weights[i] *= std::pow(least / shares[i], m_alpha);
    }
    return weights;
}

void
FairSelector::DoNotifySelected(const SelectionProblem& problem,
                               const std::vector<Content>& contents)
{
    Coverage coverage(problem);
    for (const Content& content : contents)
    {
        coverage.Add(content);
    }
    ++m_slot;
    const double kept = 1 - 1.0 / m_window;
    for (size_t i = 0; i < problem.GetNUsers(); ++i)
    {
        History& history = m_history[problem.ids[i]];
        history = {history.served * kept + 1 - coverage.GetResiduals()[i],
                   history.slots * kept + 1,
                   m_slot};
    }
    for (auto entry = m_history.begin(); entry != m_history.end();)
    {
        if (m_slot - entry->second.lastSlot > m_window)
        {
            entry = m_history.erase(entry);
        }
        else
        {
            ++entry;
        }
    }
}

} // namespace ns3::contentbroadcast
