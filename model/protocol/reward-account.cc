// SPDX-License-Identifier: GPL-2.0-only

#include "reward-account.h"

namespace ns3::contentbroadcast
{

void
RewardAccount::FreezeInterest(InterestModel& model, const Time& now)
{
    if (m_frozenAt != now)
    {
        m_interest.interest = model.GetInterest();
        m_interest.weight = model.GetWeight();
        m_frozenAt = now;
    }
}

double
RewardAccount::Earn(const RewardRule& rule,
                    const AssembledContent& content,
                    uint32_t userId,
                    bool isNew)
{
    ContentOffer offer{content.point.data()};
    if (!content.itemId.empty())
    {
        offer = {content.point.data(), content.itemId, content.worth};
    }
    const double gain =
        m_interest.weight * rule.Earn(offer, m_interest.interest.data(), userId, isNew, m_share);
    m_totalReward += gain;
    return gain;
}

} // namespace ns3::contentbroadcast
