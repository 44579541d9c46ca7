// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_EARNINGS_H
#define CONTENT_BROADCAST_EARNINGS_H

#include "ns3/content-reward.h"

#include <cstdint>
#include <map>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * The shares that users would earn in one slot from the contents of any number of stations. It is
 * what a Coverage is for one station: under a memory, a user gains from an item only once.
 *
 * The caller numbers its users from 0.
 */
class Earnings
{
  public:
    /// A user whom a content reaches.
    struct Receiver
    {
        size_t index;
        uint32_t id;
        const double* interest;
        bool remembers; //!< Whether it has the item from an earlier slot
    };

    /// One content, as it goes from user to user.
    class Delivery
    {
      public:
        /// @return by how much the receiver's share rises
        double To(const Receiver& receiver);

      private:
        friend class Earnings;

        Delivery(Earnings& earnings, const SelectionProblem& rules, const Content& content);

        std::vector<double>& m_shares;
        RewardRule m_rule;
        ContentOffer m_offer;
        std::vector<bool>* m_hasItem{nullptr}; //!< By user; null without a memory
    };

    /// @param rules of the station that sends @p content; both must outlast the delivery
    Delivery Deliver(const SelectionProblem& rules, const Content& content)
    {
        return {*this, rules, content};
    }

    double GetShare(size_t user) const
    {
        return user < m_shares.size() ? m_shares[user] : 0;
    }

  private:
    std::vector<double> m_shares;
    std::map<uint64_t, std::vector<bool>> m_hasItem; //!< By an item's number, and by user
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_EARNINGS_H
