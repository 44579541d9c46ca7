// SPDX-License-Identifier: GPL-2.0-only

// The part of CellChannel that carries frames.

#include "cell-frame.h"
#include "cell-reception.h"

#include "ns3/log.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

NS_LOG_COMPONENT_DEFINE("CellChannel");

/// One frame on its way. Each receiver needs an event in its own node's context, and this one
/// object serves as all of them, in the order of their delays. That saves 4% of the time of 50,000
/// walking users.
struct CellChannel::Delivery : EventImpl
{
    struct Receiver
    {
        int64_t delaySteps;
        CellNetDevice* device;
        uint32_t nodeId; //!< The device's, so that scheduling need not fetch it again
    };

    explicit Delivery(const Packet& whole)
        : frame(whole)
    {
    }

    void Notify() override
    {
        receivers[next++].device->Arrive(frame);
    }

    CellFrame frame;
    std::vector<Receiver> receivers;
    size_t next{0};
};

void
CellChannel::AddReceiver(Delivery& delivery,
                         CellNetDevice& from,
                         CellNetDevice& to,
                         bool arrives,
                         std::optional<int64_t> steps)
{
    if (!arrives)
    {
        NS_LOG_DEBUG("A frame from node " << from.m_nodeId << " is too weak at node "
                                          << to.m_nodeId);
        if (!to.m_dropTrace.IsEmpty())
        {
            to.m_dropTrace(delivery.frame.payload, CellDropReason::TOO_WEAK);
        }
        return;
    }
    const int64_t step = m_delayResolution.GetTimeStep();
    if (!steps)
    {
        steps = (m_delay->GetDelay(from.GetMobility(), to.GetMobility()).GetTimeStep() + step - 1) /
                step;
    }
    delivery.receivers.push_back({std::max<int64_t>(*steps, 1) * step, &to, to.m_nodeId});
}

void
CellChannel::AddServed(Delivery& delivery, CellStationNetDevice& station)
{
    // The default models depend on the distance alone, so they are asked only where rounding could
    // decide; NaN stands for any other model. That saves a tenth of the time of 50,000 users.
    const double range = m_reception->FindRange(station);
    const auto step = static_cast<double>(m_delayResolution.GetTimeStep());
    const double stepsPerMetre =
        IsExactly<ConstantSpeedPropagationDelayModel>(*m_delay)
            ? static_cast<double>(Seconds(1).GetTimeStep()) / step /
                  StaticCast<ConstantSpeedPropagationDelayModel>(m_delay)->GetSpeed()
            : NAN;
    const Vector origin =
        station.m_served.empty() ? Vector() : station.GetMobility()->GetPosition();
    for (CellUserNetDevice* user : station.m_served)
    {
        const Vector at = user->GetMobility()->GetPosition();
        const double distance =
            std::sqrt(std::pow(at.x - origin.x, 2) + std::pow(at.y - origin.y, 2) +
                      std::pow(at.z - origin.z, 2));
        const double steps = distance * stepsPerMetre;
        const auto whole = static_cast<int64_t>(steps < 1e9 ? steps : 0);
        const double part = (steps - static_cast<double>(whole)) * step;
        AddReceiver(delivery,
                    station,
                    *user,
                    std::abs(distance - range) > 1e-9 * range
                        ? distance < range
                        : m_reception->Arrives(station, *user, station.m_downlink.cqi),
                    part > 2 && part < step - 2 ? std::optional(whole + 1) : std::nullopt);
    }
}

void
CellChannel::Carry(CellStationNetDevice& station, Ptr<Packet> whole, bool downlink)
{
    const auto delivery = Create<Delivery>(*whole);
    const CellFrame& frame = delivery->frame;
    if (downlink && frame.isGroup)
    {
        AddServed(*delivery, station);
    }
    else if (CellUserNetDevice* user =
                 FindUser(downlink ? frame.header.GetDestination() : frame.header.GetSource());
             user != nullptr && !downlink)
    {
        AddReceiver(*delivery, *user, station, m_reception->Arrives(*user, station, 0));
    }
    else if (user != nullptr && user->m_serving == &station)
    {
        AddReceiver(*delivery,
                    station,
                    *user,
                    m_reception->Arrives(station, *user, station.m_downlink.cqi));
    }
    else
    {
        NS_LOG_DEBUG("A frame is for a user whom node " << station.m_nodeId << " does not serve");
        (user != nullptr ? user->m_dropTrace : station.m_dropTrace)(frame.payload,
                                                                    CellDropReason::NOT_SERVED);
    }

    auto& receivers = delivery->receivers;
    const auto isEarlier = [](const auto& a, const auto& b) { return a.delaySteps < b.delaySteps; };
    if (!std::is_sorted(receivers.begin(), receivers.end(), isEarlier))
    {
        std::stable_sort(receivers.begin(), receivers.end(), isEarlier);
    }
    for (const Delivery::Receiver& receiver : receivers)
    {
        Simulator::ScheduleWithContext(receiver.nodeId,
                                       TimeStep(receiver.delaySteps),
                                       GetPointer(Ptr<EventImpl>(delivery)));
    }
}

} // namespace ns3::contentbroadcast
