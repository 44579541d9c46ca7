// SPDX-License-Identifier: GPL-2.0-only

#include "path-mobility-model.h"

#include "../../model/protocol/exact-seconds.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <functional>
#include <utility>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(PathMobilityModel);

Vector
PathLeg::GetPositionAt(const Time& time) const
{
    const double elapsed = GetExactSeconds(time - start);
    return {position.x + velocity.x * elapsed,
            position.y + velocity.y * elapsed,
            position.z + velocity.z * elapsed};
}

TypeId
PathMobilityModel::GetTypeId()
{
    static TypeId tid = TypeId("ns3::ContentPathMobilityModel")
                            .SetParent<MobilityModel>()
                            .SetGroupName("ContentBroadcast")
                            .AddConstructor<PathMobilityModel>();
    return tid;
}

Ptr<MobilityModel>
PathMobilityModel::Copy() const
{
    const auto copy = CreateObject<PathMobilityModel>();
    copy->m_legs = m_legs;
    return copy;
}

void
PathMobilityModel::SetPath(const std::vector<PathLeg>& legs)
{
    m_legs.assign(legs.begin(), legs.end());
    m_leg = 0;
    Simulator::ScheduleNow(&PathMobilityModel::AnnounceLeg, this, 0);
}

void
PathMobilityModel::AnnounceLeg(size_t leg)
{
    NotifyCourseChange();
    if (leg + 1 < m_legs.size())
    {
        Simulator::Schedule(Max(m_legs[leg + 1].start - Simulator::Now(), Time()),
                            &PathMobilityModel::AnnounceLeg,
                            this,
                            leg + 1);
    }
}

void
PathMobilityModel::OnLeaderTurned()
{
    m_legs.assign(1,
                  {Simulator::Now(), m_leader->GetPosition() + m_offset, m_leader->GetVelocity()});
    m_leg = 0;
    NotifyCourseChange();
}

void
PathMobilityModel::DoInitialize()
{
    if (m_leader)
    {
        m_leader->Initialize();
    }
    MobilityModel::DoInitialize();
}

void
PathMobilityModel::DoDispose()
{
    m_leader = nullptr;
    MobilityModel::DoDispose();
}

const PathLeg&
PathMobilityModel::GetLeg() const
{
    while (m_leg + 1 < m_legs.size() && m_legs[m_leg + 1].start <= Simulator::Now())
    {
        ++m_leg;
    }
    return m_legs[m_leg];
}

Vector
PathMobilityModel::DoGetPosition() const
{
    return GetLeg().GetPositionAt(Simulator::Now());
}

void
PathMobilityModel::DoSetPosition(const Vector& position)
{
    SetPath({{Simulator::Now(), position, {}}});
}

Vector
PathMobilityModel::DoGetVelocity() const
{
    return GetLeg().velocity;
}

Ptr<PathMobilityModel>
Followers::Add(Ptr<MobilityModel> leader, const Vector& offset, bool isFirst)
{
    auto model = CreateObject<PathMobilityModel>();
    model->m_leader = leader;
    model->m_offset = offset;
    model->OnLeaderTurned();
    if (isFirst)
    {
        leader->TraceConnectWithoutContext("CourseChange", m_onTurn);
    }
    m_byLeader->pairs.emplace_back(PeekPointer(leader), PeekPointer(model));
    m_byLeader->isSorted = false;
    return model;
}

void
Followers::Pass(std::shared_ptr<ByLeader> followers, Ptr<const MobilityModel> leader)
{
    const auto isBefore = [](const auto& a, const auto& b) {
        return std::less<>()(a.first, b.first);
    };
    auto& pairs = followers->pairs;
    if (!std::exchange(followers->isSorted, true))
    {
        std::stable_sort(pairs.begin(), pairs.end(), isBefore);
    }
    for (auto [at, end] = std::equal_range(pairs.begin(),
                                           pairs.end(),
                                           std::pair(PeekPointer(leader), nullptr),
                                           isBefore);
         at != end;
         ++at)
    {
        at->second->OnLeaderTurned();
    }
}

} // namespace ns3::contentbroadcast
