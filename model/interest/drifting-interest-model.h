// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_DRIFTING_INTEREST_MODEL_H
#define CONTENT_BROADCAST_DRIFTING_INTEREST_MODEL_H

#include "interest-model.h"

#include "ns3/nstime.h"
#include "ns3/random-variable-stream.h"
#include "ns3/simulator.h"

#include <cstdint>

namespace ns3::contentbroadcast
{

/// An interest that wanders: each coordinate makes a Gaussian random walk between two mirrors.
/// @ingroup content-broadcast
class DriftingInterestModel : public InterestModel
{
  public:
    static TypeId GetTypeId();

  protected:
    /// Takes the steps that are due by @p time.
    void DriftUntil(Point& interest, const Time& time);

    int64_t DoAssignStreams(int64_t stream) override;

  private:
    void DoUpdate(Point& interest) override;

    double m_drift{};
    Time m_stepInterval;
    double m_min{};
    double m_max{};
    Time m_lastStep{Simulator::Now()};
    Ptr<NormalRandomVariable> m_normal{CreateObject<NormalRandomVariable>()};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_DRIFTING_INTEREST_MODEL_H
