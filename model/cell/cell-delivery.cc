// SPDX-License-Identifier: GPL-2.0-only

// The part of CellChannel that carries frames.

#include "../prefetch.h"
#include "cell-frame.h"

#include "ns3/cell-channel.h"
#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

NS_LOG_COMPONENT_DEFINE("CellChannel");

namespace
{

/// A script's subclass may have no TypeId of its own.
template <typename Type>
bool
IsExactly(const Object& object)
{
    return typeid(object) == typeid(Type);
}

} // namespace

/**
 * One frame on its way to its receivers. Each needs an event in its own node's context. This one
 * event schedules itself for each in turn, which keeps the simulator's queue small, and visits the
 * users in the order in which they lie in memory.
 */
struct CellChannel::Delivery : EventImpl
{
    explicit Delivery(const Packet& whole)
        : frame(whole)
    {
    }

    void ScheduleNext()
    {
        if (next < receivers.size())
        {
            const auto [delay, device] = receivers[next];
            const int64_t elapsed = next == 0 ? 0 : receivers[next - 1].first;
            Ref(); // For the simulator to give up
            Simulator::ScheduleWithContext(device->m_nodeId,
                                           TimeStep(delay - elapsed),
                                           static_cast<EventImpl*>(this));
        }
    }

    void Notify() override
    {
        Prefetch();
        CellNetDevice& device = *receivers[next++].second;
        if (device.m_errorModel && device.m_errorModel->IsCorrupt(frame.payload->Copy()))
        {
            NS_LOG_DEBUG("The error model corrupts a frame");
            device.m_dropTrace(frame.payload, CellDropReason::CORRUPTED);
        }
        else
        {
            device.Receive(frame);
        }
        ScheduleNext();
    }

    /// Each step learns the addresses for the next, which is for a nearer receiver.
    void Prefetch() const
    {
        if (receivers.size() < 32)
        {
            return;
        }
        const auto ahead = [this](size_t places) {
            return receivers[std::min(next + places, receivers.size() - 1)].second;
        };
        PrefetchBytes(ahead(12), 128);
        __builtin_prefetch(ahead(9)->m_listener);
        for (int step : {0, 1, 2})
        {
            if (const CellListener* listener = ahead(6 - 2 * step)->m_listener)
            {
                listener->Prefetch(step);
            }
        }
    }

    CellFrame frame;
    std::vector<std::pair<int64_t, CellNetDevice*>> receivers; //!< With the delay in time steps
    size_t next{0};
};

void
CellChannel::AddReceiver(Delivery& delivery,
                         CellNetDevice& from,
                         CellNetDevice& to,
                         std::optional<bool> isStrong,
                         std::optional<int64_t> delay)
{
    if (isStrong ? !*isStrong : GetPower(from, to) < m_rxThreshold)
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
    const int64_t steps =
        delay ? *delay
              : (m_delay->GetDelay(from.GetMobility(), to.GetMobility()).GetTimeStep() + step - 1) /
                    step;
    delivery.receivers.emplace_back(std::max<int64_t>(steps, 1) * step, &to);
}

double
CellChannel::FindPlainRange(const CellNetDevice& from) const
{
    if (!IsExactly<LogDistancePropagationLossModel>(*m_loss) || m_loss->GetNext())
    {
        return NAN;
    }
    DoubleValue distance;
    DoubleValue loss;
    m_loss->GetAttribute("ReferenceDistance", distance);
    m_loss->GetAttribute("ReferenceLoss", loss);
    const double exponent =
        StaticCast<LogDistancePropagationLossModel>(m_loss)->GetPathLossExponent();
    const double margin = from.m_txPower - loss.Get() - m_rxThreshold;
    return exponent > 0.1 && margin > 0.1 && distance.Get() > 0
               ? distance.Get() * std::pow(10, margin / 10 / exponent)
               : NAN;
}

void
CellChannel::AddServed(Delivery& delivery, CellStationNetDevice& station)
{
    // The default models depend on the distance alone, so they are asked only where rounding could
    // decide. NaN stands for any other model.
    const double range = m_radio ? NAN : FindPlainRange(station);
    const auto step = static_cast<double>(m_delayResolution.GetTimeStep());
    const double stepsPerMetre =
        IsExactly<ConstantSpeedPropagationDelayModel>(*m_delay)
            ? static_cast<double>(Seconds(1).GetTimeStep()) / step /
                  StaticCast<ConstantSpeedPropagationDelayModel>(m_delay)->GetSpeed()
            : NAN;
    const std::vector<CellUserNetDevice*>& served = station.m_served;
    if (served.empty())
    {
        return;
    }
    const Vector origin = station.GetMobility()->GetPosition();
    delivery.receivers.reserve(served.size());
    for (size_t i = 0; i < served.size(); ++i)
    {
        PrefetchMobility(served, i);
        __builtin_prefetch(m_radio ? &served[std::min(i + 12, served.size() - 1)]->m_measurement
                                   : nullptr);
        CellUserNetDevice& user = *served[i];
        const Vector place = user.GetMobility()->GetPosition();
        const double distance =
            std::sqrt(std::pow(place.x - origin.x, 2) + std::pow(place.y - origin.y, 2) +
                      std::pow(place.z - origin.z, 2));
        const double steps = distance * stepsPerMetre;
        const auto whole = static_cast<int64_t>(steps < 1e9 ? steps : 0);
        const double part = (steps - static_cast<double>(whole)) * step;
        AddReceiver(delivery,
                    station,
                    user,
                    m_radio ? user.m_measurement.cqi >= station.m_downlink.cqi
                    : std::abs(distance - range) > 1e-9 * range ? std::optional(distance < range)
                                                                : std::nullopt,
                    part > 2 && part < step - 2 ? std::optional(whole + 1) : std::nullopt);
    }
}

void
CellChannel::Carry(CellStationNetDevice& station, Ptr<Packet> frame, bool downlink)
{
    const auto delivery = Create<Delivery>(*frame);
    const EthernetHeader& header = delivery->frame.header;
    if (downlink && delivery->frame.isGroup)
    {
        AddServed(*delivery, station);
    }
    else if (CellUserNetDevice* user =
                 FindUser(downlink ? header.GetDestination() : header.GetSource());
             user != nullptr && !downlink)
    {
        AddReceiver(*delivery, *user, station, m_radio ? std::optional(true) : std::nullopt);
    }
    else if (user != nullptr && user->m_serving == &station)
    {
        AddReceiver(*delivery,
                    station,
                    *user,
                    m_radio ? std::optional(user->m_measurement.cqi >= station.m_downlink.cqi)
                            : std::nullopt);
    }

    auto& receivers = delivery->receivers;
    const auto isEarlier = [](const auto& a, const auto& b) { return a.first < b.first; };
    if (!std::is_sorted(receivers.begin(), receivers.end(), isEarlier))
    {
        std::stable_sort(receivers.begin(), receivers.end(), isEarlier);
    }
    delivery->ScheduleNext();
}

} // namespace ns3::contentbroadcast
