// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_PATH_MOBILITY_MODEL_H
#define CONTENT_BROADCAST_PATH_MOBILITY_MODEL_H

#include "ns3/content-ns3-compat.h"
#include "ns3/nstime.h"

#include <memory>
#include <vector>

namespace ns3::contentbroadcast
{

/// Steady motion from a moment on.
struct PathLeg
{
    Time start;
    Vector position;
    Vector velocity;

    Vector GetPositionAt(const Time& time) const;
};

/**
 * A position that is a pure function of time.
 *
 * ns-3's models add up their motion from one query to the next, so their last digits depend on when
 * packets were sent, and so on the selector. This one computes from the start of the present leg.
 */
class PathMobilityModel : public CopyableMobilityModel
{
  public:
    static TypeId GetTypeId();

    /// Moves along these legs, which are in order of time; the first starts at 0.
    void SetPath(std::vector<PathLeg> legs);

    /// Moves as @p leader does, at @p offset from it. Nothing else may ask the leader its position.
    void Follow(Ptr<MobilityModel> leader, const Vector& offset);

    Ptr<MobilityModel> Copy() const override;

  private:
    void DoInitialize() override;
    void DoDispose() override;
    Vector DoGetPosition() const override;
    void DoSetPosition(const Vector& position) override;
    Vector DoGetVelocity() const override;
    const PathLeg& GetLeg() const;
    void OnLeaderTurned(Ptr<const MobilityModel> leader);
    void AnnounceLeg(size_t leg);

    std::vector<PathLeg> m_legs{PathLeg{}};
    mutable size_t m_leg{0};
    Ptr<MobilityModel> m_leader;
    Vector m_offset;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_PATH_MOBILITY_MODEL_H
