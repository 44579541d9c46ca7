// SPDX-License-Identifier: GPL-2.0-only

#include "backhaul.h"

#include <algorithm>
#include <iterator>

namespace ns3::contentbroadcast
{

void
Backhaul::Post(const SelectionProblem& problem)
{
    m_problems.insert(&problem);
}

void
Backhaul::Withdraw(const SelectionProblem& problem)
{
    m_problems.erase(&problem);
}

std::vector<const SelectionProblem*>
Backhaul::ListOthers(const SelectionProblem& own) const
{
    std::vector<const SelectionProblem*> others;
    std::copy_if(
        m_problems.begin(),
        m_problems.end(),
        std::back_inserter(others),
        [&](const SelectionProblem* other) { return other != &own && other->timeS == own.timeS; });
    std::stable_sort(others.begin(), others.end(), [](const auto* a, const auto* b) {
        return a->station < b->station;
    });
    return others;
}

} // namespace ns3::contentbroadcast
