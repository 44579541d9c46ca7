// SPDX-License-Identifier: GPL-2.0-only

#include "switching-interest-model.h"

#include "../watched-attribute.h"

#include "ns3/simulator.h"

#include <cmath>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(SwitchingInterestModel);

TypeId
SwitchingInterestModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::SwitchingInterestModel")
            .SetParent<DriftingInterestModel>()
            .SetGroupName("ContentBroadcast")
            .AddConstructor<SwitchingInterestModel>()
            .AddAttribute("MeanInterval",
                          "The mean time between jumps.",
                          TimeValue(Seconds(30)),
                          PreparedBy(&SwitchingInterestModel::Restart,
                                     MakeTimeAccessor(&SwitchingInterestModel::m_meanInterval)),
                          MakeTimeChecker(MilliSeconds(1), Seconds(1e8)));
    return tid;
}

void
SwitchingInterestModel::SetPool(std::shared_ptr<const PointSet> pool)
{
    Restart();
    m_pool = std::move(pool);
}

void
SwitchingInterestModel::Restart()
{
    CatchUp();
    m_nextSwitch.reset();
    m_startedAt = Simulator::Now();
}

Time
SwitchingInterestModel::DrawInterval()
{
    return Seconds(-std::log(m_uniform->GetValue(0, 1)) * m_meanInterval.GetSeconds());
}

void
SwitchingInterestModel::DoUpdate(Point& interest)
{
    const Time now = Simulator::Now();
    if (m_pool && m_pool->GetN() > 0 && now > m_startedAt)
    {
        Time next = m_nextSwitch ? *m_nextSwitch : m_startedAt + DrawInterval();
        for (; next <= now; next += DrawInterval())
        {
            DriftUntil(interest, next);
            interest =
                m_pool->Get(m_uniform->GetInteger(0, static_cast<uint32_t>(m_pool->GetN() - 1)));
        }
        m_nextSwitch = next;
    }
    DriftUntil(interest, now);
}

int64_t
SwitchingInterestModel::DoAssignStreams(int64_t stream)
{
    const int64_t used = DriftingInterestModel::DoAssignStreams(stream);
    m_uniform->SetStream(stream + used);
    return used + 1;
}

} // namespace ns3::contentbroadcast
