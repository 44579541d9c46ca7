// SPDX-License-Identifier: GPL-2.0-only

#include "drifting-interest-model.h"

#include "../watched-attribute.h"
#include "reflection.h"

#include "ns3/content-limits.h"
#include "ns3/double.h"
#include "ns3/simulator.h"

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(DriftingInterestModel);

TypeId
DriftingInterestModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::DriftingInterestModel")
            .SetParent<InterestModel>()
            .SetGroupName("ContentBroadcast")
            .AddConstructor<DriftingInterestModel>()
            .AddAttribute("Drift",
                          "Standard deviation of a coordinate's change over one second.",
                          DoubleValue(0),
                          PreparedBy(&DriftingInterestModel::CatchUp,
                                     MakeDoubleAccessor(&DriftingInterestModel::m_drift)),
                          MakeDoubleChecker<double>(0, MAX_MAGNITUDE))
            .AddAttribute("StepInterval",
                          "The time between steps.",
                          TimeValue(MilliSeconds(100)),
                          PreparedBy(&DriftingInterestModel::CatchUp,
                                     MakeTimeAccessor(&DriftingInterestModel::m_stepInterval)),
                          MakeTimeChecker(MicroSeconds(1)))
            .AddAttribute("Min",
                          "The lower mirror of every coordinate.",
                          DoubleValue(-MAX_COORDINATE),
                          PreparedBy(&DriftingInterestModel::CatchUp,
                                     MakeDoubleAccessor(&DriftingInterestModel::m_min)),
                          MakeDoubleChecker<double>())
            .AddAttribute("Max",
                          "The upper mirror of every coordinate.",
                          DoubleValue(MAX_COORDINATE),
                          PreparedBy(&DriftingInterestModel::CatchUp,
                                     MakeDoubleAccessor(&DriftingInterestModel::m_max)),
                          MakeDoubleChecker<double>());
    return tid;
}

void
DriftingInterestModel::DriftUntil(Point& interest, const Time& time)
{
    while (m_lastStep + m_stepInterval <= time)
    {
        m_lastStep += m_stepInterval;
        const double deviation = m_drift * std::sqrt(m_stepInterval.GetSeconds());
        for (size_t d = 0; d < interest.size() && deviation > 0; ++d)
        {
            interest[d] = Reflect(interest[d] + deviation * m_normal->GetValue(0, 1), m_min, m_max);
        }
    }
}

void
DriftingInterestModel::DoUpdate(Point& interest)
{
    DriftUntil(interest, Simulator::Now());
}

int64_t
DriftingInterestModel::DoAssignStreams(int64_t stream)
{
    m_normal->SetStream(stream);
    return 1;
}

} // namespace ns3::contentbroadcast
