// SPDX-License-Identifier: GPL-2.0-only

#include "earnings.h"

namespace ns3::contentbroadcast
{

Earnings::Delivery::Delivery(Earnings& earnings,
                             const SelectionProblem& rules,
                             const Content& content)
    : m_shares(earnings.m_shares),
      m_rule(content.point.size(),
             rules.radius,
             rules.norm,
             PeekPointer(rules.match),
             PeekPointer(rules.combination)),
      m_offer{content.point.data(),
              rules.GetItemId(content),
              content.item ? rules.GetNovelty(*content.item).worth : 1}
{
    if (rules.HasMemory())
    {
        m_hasItem = &earnings.m_hasItem[rules.catalog->GetNumber(content.item.value())];
    }
}

double
Earnings::Delivery::To(const Receiver& receiver)
{
    bool isNew = true;
    if (m_hasItem != nullptr)
    {
        m_hasItem->resize(std::max(m_hasItem->size(), receiver.index + 1));
        isNew = !receiver.remembers && !(*m_hasItem)[receiver.index];
        (*m_hasItem)[receiver.index] = (*m_hasItem)[receiver.index] || isNew;
    }
    m_shares.resize(std::max(m_shares.size(), receiver.index + 1));
    return m_rule.Earn(m_offer, receiver.interest, receiver.id, isNew, m_shares[receiver.index]);
}

} // namespace ns3::contentbroadcast
