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

namespace
{

/// @param resolution the channel's DelayResolution, in ns-3's time steps
/// @return by how many resolutions each metre delays a frame; none unless the speed is constant
std::optional<double>
FindStepsPerMetre(const Ptr<PropagationDelayModel>& delay, int64_t resolution)
{
    if (!IsExactly<ConstantSpeedPropagationDelayModel>(*delay))
    {
        return std::nullopt;
    }
    const double speed = StaticCast<ConstantSpeedPropagationDelayModel>(delay)->GetSpeed();
    return static_cast<double>(Seconds(1).GetTimeStep()) / static_cast<double>(resolution) / speed;
}

/// @return a delay of @p steps resolutions, rounded up; none if it is huge, or so near a whole
/// number that the delay model's own rounding could decide
std::optional<int64_t>
RoundUpIfClear(double steps, int64_t resolution)
{
    if (std::isnan(steps) || steps >= 1e9)
    {
        return std::nullopt;
    }
    const auto whole = static_cast<int64_t>(steps);
    const double rest = (steps - static_cast<double>(whole)) * static_cast<double>(resolution);
    if (rest <= 2 || rest >= static_cast<double>(resolution - 2))
    {
        return std::nullopt;
    }
    return whole + 1;
}

} // namespace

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
    if (station.m_served.empty())
    {
        return;
    }
    // The default loss and delay models depend on the distance alone. So the distance decides, and
    // a model is asked only where rounding could give another answer, or if it is not the default.
    // That saves a tenth of the time of 50,000 users.
    const double rangeM = m_reception->FindRange(station);
    const int64_t resolution = m_delayResolution.GetTimeStep();
    const std::optional<double> stepsPerMetre = FindStepsPerMetre(m_delay, resolution);
    const Vector origin = station.GetMobility()->GetPosition();
    for (CellUserNetDevice* user : station.m_served)
    {
        const Vector offset = user->GetMobility()->GetPosition() - origin;
        const double distanceM =
            std::sqrt(offset.x * offset.x + offset.y * offset.y + offset.z * offset.z);
        bool arrives = distanceM < rangeM;
        if (std::isnan(rangeM) || std::abs(distanceM - rangeM) <= 1e-9 * rangeM)
        {
            arrives = m_reception->Arrives(station, *user, station.m_downlink.cqi);
        }
        std::optional<int64_t> steps;
        if (stepsPerMetre)
        {
            steps = RoundUpIfClear(distanceM * *stepsPerMetre, resolution);
        }
        AddReceiver(delivery, station, *user, arrives, steps);
    }
}

void
CellChannel::CarryDown(CellStationNetDevice& station, Ptr<Packet> whole)
{
    const auto delivery = Create<Delivery>(*whole);
    const CellFrame& frame = delivery->frame;
    if (frame.isGroup)
    {
        AddServed(*delivery, station);
        ScheduleArrivals(delivery);
        return;
    }
    CellUserNetDevice* user = FindUser(frame.header.GetDestination());
    if (user == nullptr)
    {
        NS_LOG_DEBUG("Node " << station.m_nodeId
                             << " sends a frame to an address that no user has");
        station.m_dropTrace(frame.payload, CellDropReason::NOT_SERVED);
        return;
    }
    if (user->m_serving != &station)
    {
        NS_LOG_DEBUG("A frame is for a user whom node " << station.m_nodeId << " does not serve");
        user->m_dropTrace(frame.payload, CellDropReason::NOT_SERVED);
        return;
    }
    AddReceiver(*delivery,
                station,
                *user,
                m_reception->Arrives(station, *user, station.m_downlink.cqi));
    ScheduleArrivals(delivery);
}

void
CellChannel::CarryUp(CellStationNetDevice& station, Ptr<Packet> whole)
{
    const auto delivery = Create<Delivery>(*whole);
    CellUserNetDevice* user = FindUser(delivery->frame.header.GetSource());
    if (user == nullptr)
    {
        NS_LOG_DEBUG("The sender of a frame to node " << station.m_nodeId
                                                      << " has changed its address");
        station.m_dropTrace(delivery->frame.payload, CellDropReason::NOT_SERVED);
        return;
    }
    AddReceiver(*delivery, *user, station, m_reception->Arrives(*user, station, 0));
    ScheduleArrivals(delivery);
}

void
CellChannel::ScheduleArrivals(const Ptr<Delivery>& delivery)
{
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
