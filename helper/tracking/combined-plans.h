// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_COMBINED_PLANS_H
#define CONTENT_BROADCAST_COMBINED_PLANS_H

#include "earnings.h"

#include "ns3/content-station-application.h"

#include <cstdint>
#include <unordered_map>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * The plans of several stations for one slot, taken together.
 *
 * After a handover a user is in two tables, and both stations plan for it. Their planned rewards
 * cannot simply be added, as the user's weight caps what it earns from both.
 */
class CombinedPlans
{
  public:
    /// @return what each content of @p plan gains after those of the plans that were added before
    std::vector<double> Add(const SlotPlan& plan);

    /// @return whether no plan has had a user
    bool IsEmpty() const
    {
        return m_users.empty();
    }

    /// @return the weight of the users with these ids, each at the most that a plan gave it;
    /// infinite if one of them is in no plan
    double SumWeights(const std::vector<uint32_t>& ids) const;

  private:
    struct User
    {
        size_t index; //!< In m_earnings
        double weight;
    };

    std::unordered_map<uint32_t, User> m_users; //!< By id
    Earnings m_earnings;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_COMBINED_PLANS_H
