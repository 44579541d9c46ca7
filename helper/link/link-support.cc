// SPDX-License-Identifier: GPL-2.0-only

#include "link-support.h"

#include "../../model/cell/loss-needs.h"
#include "../../model/text/plain-text.h"
#include "../support/warnings.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/content-error.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

void
AddFading(Ptr<PropagationLossModel> loss)
{
    while (loss->GetNext())
    {
        loss = loss->GetNext();
    }
    loss->SetNext(CreateObject<NakagamiPropagationLossModel>());
    Simulator::ScheduleDestroy([loss] { loss->SetNext(nullptr); }); // The next run may share it
}

Ptr<PropagationLossModel>
GetLossModel(Ptr<Object> channel)
{
    PointerValue loss;
    channel->GetAttribute("PropagationLossModel", loss);
    return loss.GetObject()
               ? loss.Get<PropagationLossModel>()
               : Ptr<PropagationLossModel>(CreateObject<LogDistancePropagationLossModel>());
}

RangeFinder::RangeFinder(Ptr<Object> channel, double threshold, const ScenarioConfig& config)
    : m_loss(GetLossModel(channel)),
      m_threshold(threshold),
      m_station(CreateObject<ConstantPositionMobilityModel>()),
      m_user(CreateObject<ConstantPositionMobilityModel>())
{
    m_station->SetPosition({0, 0, config.stationHeight.value_or(0)});
    m_user->SetPosition({0, 0, config.userHeight.value_or(0)});
    if (const Object& loss = *m_loss;
        typeid(loss) != typeid(LogDistancePropagationLossModel) || m_loss->GetNext())
    {
        // A script's model may ask for the nodes.
        CreateObject<Node>()->AggregateObject(m_station);
        CreateObject<Node>()->AggregateObject(m_user);
    }
}

std::vector<double>
RangeFinder::SamplePowers(double powerDbm, double distance) const
{
    m_user->SetPosition({distance, 0, m_user->GetPosition().z});
    std::vector<double> gains(101);
    std::generate(gains.begin(), gains.end(), [&] {
        return CalcCheckedPower(m_loss, powerDbm, m_station, m_user);
    });
    std::sort(gains.begin(), gains.end());
    return gains;
}

double
RangeFinder::FindRange(double powerDbm) const
{
    constexpr double FARTHEST = 1e9;
    double near = 0;
    double far = FARTHEST;
    while (far - near > 0.001 && !KeepsPairState(m_loss))
    {
        (SamplePowers(powerDbm, (near + far) / 2)[50] >= m_threshold ? near : far) =
            (near + far) / 2;
    }
    return far < FARTHEST ? near : 0;
}

double
RangeFinder::FindPower(double range) const
{
    const std::vector<double> gains =
        KeepsPairState(m_loss) ? std::vector<double>{0} : SamplePowers(0, range);
    const double power = m_threshold - gains[gains.size() / 2] + 1e-9;
    if (gains.front() == gains.back() && std::abs(FindRange(power) - range) > 0.01 * range)
    {
        throw ContentError("--range cannot be met: no power gives " + FormatNumber(range) +
                           " m with " + m_loss->GetInstanceTypeId().GetName());
    }
    return power;
}

void
CheckLoss(Ptr<PropagationLossModel> loss, const ContentNetwork& network)
{
    if (!KeepsPairState(loss))
    {
        return;
    }
    WarnOnce("pair state",
             loss->GetInstanceTypeId().GetName() +
                 " has no range; and if it draws as packets are sent, the selectors of a run meet "
                 "different channels");
    // Before any frame is sent, so that --check finds it.
    Simulator::ScheduleNow([loss, &network] {
        RequireNeeds(loss,
                     network.stations.Get(0)->GetObject<MobilityModel>(),
                     network.users.Get(0)->GetObject<MobilityModel>());
    });
}

} // namespace ns3::contentbroadcast
