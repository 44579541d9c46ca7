// SPDX-License-Identifier: GPL-2.0-only

#include "link-support.h"

#include "../../model/text/plain-text.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/content-device.h"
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

double
FindRange(Ptr<PropagationLossModel> loss, double power, double threshold)
{
    constexpr double FARTHEST = 1e9;
    constexpr int SAMPLES = 101;
    const auto station = CreateObject<ConstantPositionMobilityModel>();
    const auto user = CreateObject<ConstantPositionMobilityModel>();
    double near = 0;
    double far = FARTHEST;
    while (far - near > 0.001)
    {
        user->SetPosition({(near + far) / 2, 0, 0});
        int heard = 0;
        for (int sample = 0; sample < SAMPLES; ++sample)
        {
            heard += loss->CalcRxPower(power, station, user) >= threshold ? 1 : 0;
        }
        (2 * heard > SAMPLES ? near : far) = (near + far) / 2;
    }
    return far < FARTHEST ? near : 0;
}

double
FindPower(Ptr<PropagationLossModel> loss, double range, double threshold)
{
    const auto station = CreateObject<ConstantPositionMobilityModel>();
    const auto user = CreateObject<ConstantPositionMobilityModel>();
    user->SetPosition({range, 0, 0});
    std::vector<double> gains(101);
    std::generate(gains.begin(), gains.end(), [&] { return loss->CalcRxPower(0, station, user); });
    std::sort(gains.begin(), gains.end());
    const double power = threshold - gains[gains.size() / 2] + 1e-9;
    if (gains.front() == gains.back() &&
        std::abs(FindRange(loss, power, threshold) - range) > 0.01 * range)
    {
        throw ContentError("--range cannot be met: no power gives " + FormatNumber(range) +
                           " m with " + loss->GetInstanceTypeId().GetName());
    }
    return power;
}

std::vector<double>
FindRates(const NodeContainer& stations)
{
    for (auto node = stations.Begin(); node != stations.End(); ++node)
    {
        for (uint32_t i = 0; i < (*node)->GetNDevices(); ++i)
        {
            if (const auto* device = ContentDevice::Find((*node)->GetDevice(i));
                device != nullptr && !device->GetOffer().rates.empty())
            {
                return device->GetOffer().rates;
            }
        }
    }
    return {};
}

} // namespace ns3::contentbroadcast
