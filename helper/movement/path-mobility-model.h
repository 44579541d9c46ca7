// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_PATH_MOBILITY_MODEL_H
#define CONTENT_BROADCAST_PATH_MOBILITY_MODEL_H

#include "ns3/content-ns3-compat.h"
#include "ns3/nstime.h"

#include <boost/container/small_vector.hpp>
#include <memory>
#include <utility>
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
    void SetPath(const std::vector<PathLeg>& legs);

    Ptr<MobilityModel> Copy() const override;

  private:
    friend class Followers;

    void DoInitialize() override;
    void DoDispose() override;
    Vector DoGetPosition() const override;
    void DoSetPosition(const Vector& position) override;
    Vector DoGetVelocity() const override;
    const PathLeg& GetLeg() const;
    void OnLeaderTurned();
    void AnnounceLeg(size_t leg);

    mutable size_t m_leg{0};
    boost::container::small_vector<PathLeg, 1> m_legs{PathLeg{}};
    Ptr<MobilityModel> m_leader;
    Vector m_offset;
};

/// Makes paths that follow other models. They share one callback, which counts with very many
/// users.
class Followers
{
  public:
    /// @return a model that moves as @p leader does, at @p offset from it. Nothing else may ask the
    /// leader its position.
    /// @param isFirst whether the leader has no follower yet
    Ptr<PathMobilityModel> Add(Ptr<MobilityModel> leader, const Vector& offset, bool isFirst);

  private:
    struct ByLeader
    {
        std::vector<std::pair<const MobilityModel*, PathMobilityModel*>> pairs;
        bool isSorted{true};
    };

    static void Pass(std::shared_ptr<ByLeader> followers, Ptr<const MobilityModel> leader);

    std::shared_ptr<ByLeader> m_byLeader{std::make_shared<ByLeader>()};
    Callback<void, Ptr<const MobilityModel>> m_onTurn{
        MakeBoundCallback(&Followers::Pass, m_byLeader)};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_PATH_MOBILITY_MODEL_H
