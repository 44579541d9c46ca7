// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_REWARD_ACCOUNT_H
#define CONTENT_BROADCAST_REWARD_ACCOUNT_H

#include "content-receiver.h"
#include "content-user-application.h"

#include "ns3/content-reward.h"

#include <cstdint>
#include <optional>

namespace ns3::contentbroadcast
{

/**
 * What one user earns: in the present slot, and in all.
 *
 * A user earns against the interest and the weight that it had when the slot began. Each content
 * raises its share, which starts at 0 in every slot and cannot pass 1. The slot's reward is that
 * share times the weight.
 */
class RewardAccount
{
  public:
    using SlotInterest = ContentUserApplication::SlotInterest;

    /// Takes the interest and the weight for a slot that begins @p now. Only the first call in an
    /// instant counts, so that the user and an observer agree even if a script changes the interest
    /// between their events.
    void FreezeInterest(InterestModel& model, const Time& now);

    /// Sets the share back to 0.
    void StartSlot()
    {
        m_share = 0;
    }

    /// Lets the user earn nothing more until a slot begins.
    void Stop()
    {
        m_interest.interest.clear();
    }

    /// @return whether the slot has an interest with the dimensions of @p content. It has none if
    /// the user started, or came back, after the slot began.
    bool CanEarn(const AssembledContent& content) const
    {
        return m_interest.interest.size() == content.point.size();
    }

    /// Adds a whole content to the slot's reward.
    /// @param isNew false for an item that the user remembers, which earns nothing
    /// @return by how much the reward rose
    double Earn(const RewardRule& rule,
                const AssembledContent& content,
                uint32_t userId,
                bool isNew);

    /// @return what FreezeInterest() took
    const SlotInterest& GetInterest() const
    {
        return m_interest;
    }

    /// @return what the present slot has earned so far
    double GetSlotReward() const
    {
        return m_interest.weight * m_share;
    }

    /// @return what all slots have earned so far
    double GetTotalReward() const
    {
        return m_totalReward;
    }

  private:
    SlotInterest m_interest;
    std::optional<Time> m_frozenAt;
    double m_share{0};
    double m_totalReward{0};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_REWARD_ACCOUNT_H
