// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_REACH_SELECTOR_H
#define CONTENT_BROADCAST_REACH_SELECTOR_H

#include "reweighting-selector.h"

#include <cstdint>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * `reach`: weighs each user by the chance that it will hear this slot.
 *
 * It uses only what reports said. The station's range is the greatest distance from which a report
 * has come. Each user, and the station, is projected along its velocity, with an error that grows
 * with the distance travelled. The chance of being in range is then scaled by the user's share of
 * recent contents received, and again for each keep-alive that failed to arrive. Without reports it
 * changes nothing.
 * @ingroup content-broadcast
 */
class ReachSelector : public ReweightingSelector
{
  public:
    static TypeId GetTypeId();

  private:
    std::vector<double> DoReweight(const SelectionProblem& problem) override;
    double EstimateChance(const SelectionProblem& problem, const UserStatus& user) const;

    double m_courseError{};
    double m_minChance{};
    double m_farthestM{0}; //!< Metres
    uint64_t m_samples{0}; //!< Reports behind m_farthestM
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_REACH_SELECTOR_H
