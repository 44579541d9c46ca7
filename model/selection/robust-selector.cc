// SPDX-License-Identifier: GPL-2.0-only

#include "content-rate-selectors.h"
#include "decoding-model.h"

#include <numeric>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(RobustSelector);

TypeId
RobustSelector::GetTypeId()
{
    static TypeId tid = TypeId("ns3::RobustSelector")
                            .SetParent<JointSelector>()
                            .SetGroupName("ContentBroadcast")
                            .AddConstructor<RobustSelector>();
    return tid;
}

RobustSelector::RobustSelector()
    : m_model(std::make_unique<DecodingModel>())
{
}

RobustSelector::~RobustSelector() = default;

double
RobustSelector::GetChance(size_t user, uint8_t cqi) const
{
    return m_model->GetChance(user, cqi);
}

std::vector<Content>
RobustSelector::DoSelect(const SelectionProblem& problem)
{
    m_model->Update(problem);
    std::vector<uint8_t> cqis(problem.HasCqis() ? problem.rates.size() : 1);
    std::iota(cqis.rbegin(), cqis.rend(), problem.HasCqis() ? 1 : 0);
    // Each step of a user's chances costs the search time, so rare moves of a CQI are left out.
    constexpr double NEGLIGIBLE = 0.05;
    return Search(problem, cqis, [&](size_t user, uint8_t cqi) {
        const double most = GetChance(user, cqis.back());
        const double chance = GetChance(user, cqi);
        if (chance < NEGLIGIBLE * most)
        {
            return 0.0;
        }
        if (chance > (1 - NEGLIGIBLE) * most)
        {
            return most;
        }
        return chance;
    });
}

} // namespace ns3::contentbroadcast
