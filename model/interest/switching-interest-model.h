// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SWITCHING_INTEREST_MODEL_H
#define CONTENT_BROADCAST_SWITCHING_INTEREST_MODEL_H

#include "drifting-interest-model.h"

#include <cstdint>
#include <memory>
#include <optional>

namespace ns3::contentbroadcast
{

/**
 * An interest that jumps, at the times of a Poisson process, to one drawn from a pool. Between
 * jumps it drifts, if Drift is set.
 * @ingroup content-broadcast
 */
class SwitchingInterestModel : public DriftingInterestModel
{
  public:
    static TypeId GetTypeId();

    /// Sets the interests to jump to. InterestHelper passes the whole population's, which keeps the
    /// mix of tastes steady. With no pool there are no jumps.
    void SetPool(std::shared_ptr<const PointSet> pool);

  private:
    void DoUpdate(Point& interest) override;
    int64_t DoAssignStreams(int64_t stream) override;
    /// Forgets the jump that was drawn, which a Poisson process allows at any time.
    void Restart();
    Time DrawInterval();

    Time m_meanInterval;
    std::shared_ptr<const PointSet> m_pool;
    Time m_startedAt;
    std::optional<Time> m_nextSwitch; //!< Drawn on first use, after the streams are assigned
    Ptr<UniformRandomVariable> m_uniform{CreateObject<UniformRandomVariable>()};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SWITCHING_INTEREST_MODEL_H
