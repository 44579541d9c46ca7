// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/cell-channel.h"

#include "../watched-attribute.h"
#include "radio-meter.h"
#include "site-index.h"

#include "ns3/cell-rate-tag.h"
#include "ns3/double.h"
#include "ns3/ethernet-header.h"
#include "ns3/log.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::contentbroadcast
{

NS_LOG_COMPONENT_DEFINE("CellChannel");
NS_OBJECT_ENSURE_REGISTERED(CellChannel);

/**
 * One frame on its way to its receivers. Each needs an event in its own node's context. Scheduling
 * each from the one before keeps the simulator's queue small, and visits the users in the order in
 * which they lie in memory.
 */
struct CellChannel::Delivery : SimpleRefCount<Delivery>
{
    Ptr<Packet> payload;
    EthernetHeader header{false};
    std::vector<std::pair<int64_t, CellNetDevice*>> receivers; //!< With the delay in time steps
    size_t next{0};
};

namespace
{

uint64_t
ToKey(Mac48Address address)
{
    uint8_t bytes[6];
    address.CopyTo(bytes);
    uint64_t key = 0;
    for (uint8_t byte : bytes)
    {
        key = key << 8U | byte;
    }
    return key;
}

} // namespace

TypeId
CellChannel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::CellChannel")
            .SetParent<Channel>()
            .SetGroupName("ContentBroadcast")
            .AddConstructor<CellChannel>()
            .AddAttribute("PropagationLossModel",
                          "The head of a chain of loss models; log-distance if unset.",
                          PointerValue(),
                          MakePointerAccessor(&CellChannel::SetLoss, &CellChannel::GetLoss),
                          MakePointerChecker<PropagationLossModel>())
            .AddAttribute("PropagationDelayModel",
                          "The delay model; the speed of light if unset.",
                          PointerValue(),
                          MakePointerAccessor(&CellChannel::SetDelay, &CellChannel::GetDelay),
                          MakePointerChecker<PropagationDelayModel>())
            .AddAttribute("RxThreshold",
                          "The least power at which a frame arrives, in dBm; by default where "
                          "ns-3's Wi-Fi detects a preamble.",
                          DoubleValue(-82),
                          MakeDoubleAccessor(&CellChannel::m_rxThreshold),
                          MakeDoubleChecker<double>())
            .AddAttribute("DelayResolution",
                          "Delays are rounded up to a multiple of this. Equal delays make a "
                          "broadcast faster to simulate.",
                          TimeValue(MicroSeconds(1)),
                          MakeTimeAccessor(&CellChannel::m_delayResolution),
                          MakeTimeChecker(NanoSeconds(1)))
            .AddAttribute("MeasurementInterval",
                          "The time between measurements for handover.",
                          TimeValue(MilliSeconds(200)),
                          PreparedBy(&CellChannel::MeasureSoon,
                                     MakeTimeAccessor(&CellChannel::m_measurementInterval)),
                          MakeTimeChecker(MilliSeconds(1)))
            .AddAttribute(
                "Hysteresis",
                "By how many dB another station must beat a serving one that can still be heard.",
                DoubleValue(3),
                MakeDoubleAccessor(&CellChannel::m_hysteresis),
                MakeDoubleChecker<double>(0))
            .AddAttribute("TimeToTrigger",
                          "For how long it must do so. Raise this under fading.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&CellChannel::m_timeToTrigger),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute(
                "MeasuredStations",
                "A user measures its own station, and at least this many of the nearest. With 0, "
                "all that could be the strongest, which under fading is every one.",
                UintegerValue(0),
                MakeUintegerAccessor(&CellChannel::m_measuredStations),
                MakeUintegerChecker<uint32_t>());
    return tid;
}

CellChannel::CellChannel() = default;
CellChannel::~CellChannel() = default;

void
CellChannel::NotifyConstructionCompleted()
{
    // ns-3 does not call a setter with the null that it starts from.
    SetLoss(m_hasGivenLoss ? m_loss : nullptr);
    SetDelay(m_delay);
    Channel::NotifyConstructionCompleted();
}

void
CellChannel::SetLoss(Ptr<PropagationLossModel> loss)
{
    m_hasGivenLoss = static_cast<bool>(loss);
    m_loss =
        loss ? loss : Ptr<PropagationLossModel>(CreateObject<LogDistancePropagationLossModel>());
}

void
CellChannel::SetDelay(Ptr<PropagationDelayModel> delay)
{
    m_delay = delay
                  ? delay
                  : Ptr<PropagationDelayModel>(CreateObject<ConstantSpeedPropagationDelayModel>());
}

void
CellChannel::DoDispose()
{
    m_stations.clear();
    m_users.clear();
    m_usersByAddress.clear();
    m_loss = nullptr;
    m_delay = nullptr;
    m_radio = nullptr;
    m_meter.reset();
    Channel::DoDispose();
}

void
CellChannel::Attach(Ptr<CellNetDevice> device)
{
    device->m_channel = this;
    if (const auto station = DynamicCast<CellStationNetDevice>(device))
    {
        station->m_index = static_cast<uint32_t>(m_stations.size());
        m_stations.push_back(station);
    }
    else
    {
        m_users.push_back(DynamicCast<CellUserNetDevice>(device));
        m_users.back()->m_index = static_cast<uint32_t>(m_users.size() - 1);
    }
    ForgetAddresses();
    if (m_measurement.IsExpired())
    {
        MeasureSoon();
    }
}

void
CellChannel::MeasureSoon()
{
    if (GetNDevices() > 0)
    {
        m_measurement.Cancel();
        m_measurement = Simulator::ScheduleNow(&CellChannel::Measure, this);
    }
}

int64_t
CellChannel::AssignStreams(int64_t stream)
{
    const int64_t used = m_radio ? m_radio->AssignStreams(stream) : m_loss->AssignStreams(stream);
    return used + m_delay->AssignStreams(stream + used);
}

void
CellChannel::SetRadio(Ptr<CellRadio> radio)
{
    if (m_hasMeasured)
    {
        throw ContentError(
            "a cell channel's radio cannot change once it is in use; set it before the run");
    }
    m_radio = radio;
    m_meter = radio ? std::make_unique<RadioMeter>(radio) : nullptr;
}

uint8_t
CellChannel::ChooseCqi(const Packet& frame)
{
    if (CellRateTag tag; frame.PeekPacketTag(tag))
    {
        return std::clamp<size_t>(tag.cqi, 1, m_radio->GetRates().size());
    }
    EthernetHeader header(false);
    frame.PeekHeader(header);
    const CellUserNetDevice* user = FindUser(header.GetDestination());
    return user == nullptr ? 1 : std::max<uint8_t>(user->m_measurement.reportedCqi, 1);
}

size_t
CellChannel::GetNDevices() const
{
    return m_stations.size() + m_users.size();
}

Ptr<NetDevice>
CellChannel::GetDevice(size_t i) const
{
    if (i < m_stations.size())
    {
        return m_stations[i];
    }
    return m_users.at(i - m_stations.size());
}

void
CellChannel::ForgetAddresses()
{
    if (!m_usersByAddress.empty())
    {
        m_usersByAddress.clear();
    }
}

CellUserNetDevice*
CellChannel::FindUser(Mac48Address address)
{
    if (m_usersByAddress.empty())
    {
        for (const auto& user : m_users)
        {
            m_usersByAddress[ToKey(user->m_address)] = PeekPointer(user);
        }
    }
    const auto found = m_usersByAddress.find(ToKey(address));
    return found == m_usersByAddress.end() ? nullptr : found->second;
}

double
CellChannel::GetPower(CellNetDevice& from, CellNetDevice& to) const
{
    return m_loss->CalcRxPower(from.m_txPower, from.GetMobility(), to.GetMobility());
}

void
CellChannel::AddReceiver(Delivery& delivery, CellNetDevice& from, CellNetDevice& to, bool isStrong)
{
    if (m_radio ? !isStrong : GetPower(from, to) < m_rxThreshold)
    {
        NS_LOG_DEBUG("A frame from node " << from.m_nodeId << " is too weak at node "
                                          << to.m_nodeId);
        to.m_dropTrace(delivery.payload, CellDropReason::TOO_WEAK);
        return;
    }
    const int64_t step = m_delayResolution.GetTimeStep();
    const int64_t delay = m_delay->GetDelay(from.GetMobility(), to.GetMobility()).GetTimeStep();
    delivery.receivers.emplace_back(std::max(step, (delay + step - 1) / step * step), &to);
}

void
CellChannel::Carry(CellStationNetDevice& station, Ptr<Packet> frame, bool downlink)
{
    const auto delivery = Create<Delivery>();
    delivery->payload = frame->Copy();
    delivery->payload->RemoveHeader(delivery->header);
    const Mac48Address destination = delivery->header.GetDestination();
    if (!downlink)
    {
        if (CellUserNetDevice* sender = FindUser(delivery->header.GetSource()))
        {
            AddReceiver(*delivery, *sender, station, true);
        }
    }
    else if (destination.IsGroup())
    {
        for (CellUserNetDevice* user : station.m_served)
        {
            AddReceiver(*delivery,
                        station,
                        *user,
                        user->m_measurement.cqi >= station.m_downlink.cqi);
        }
    }
    else if (CellUserNetDevice* user = FindUser(destination);
             user != nullptr && user->m_serving == &station)
    {
        AddReceiver(*delivery, station, *user, user->m_measurement.cqi >= station.m_downlink.cqi);
    }

    auto& receivers = delivery->receivers;
    const auto isEarlier = [](const auto& a, const auto& b) { return a.first < b.first; };
    if (!std::is_sorted(receivers.begin(), receivers.end(), isEarlier))
    {
        std::stable_sort(receivers.begin(), receivers.end(), isEarlier);
    }
    ScheduleNext(delivery);
}

void
CellChannel::ScheduleNext(Ptr<Delivery> delivery)
{
    const size_t next = delivery->next;
    if (next == delivery->receivers.size())
    {
        return;
    }
    const auto [delay, device] = delivery->receivers[next];
    const int64_t elapsed = next == 0 ? 0 : delivery->receivers[next - 1].first;
    Simulator::ScheduleWithContext(device->m_nodeId,
                                   TimeStep(delay - elapsed),
                                   &CellChannel::Deliver,
                                   delivery);
}

void
CellChannel::Deliver(Ptr<Delivery> delivery)
{
    CellNetDevice& device = *delivery->receivers[delivery->next++].second;
    if (device.m_errorModel && device.m_errorModel->IsCorrupt(delivery->payload->Copy()))
    {
        NS_LOG_DEBUG("The error model corrupts a frame");
        device.m_dropTrace(delivery->payload, CellDropReason::CORRUPTED);
    }
    else
    {
        device.Receive(delivery->payload, delivery->header);
    }
    ScheduleNext(delivery);
}

void
CellChannel::IndexSites()
{
    // Under log-distance loss alone, the nearest of equally strong stations is the strongest.
    DoubleValue plateau(0);
    DoubleValue exponent(0);
    const auto isAsStrong = [this](const auto& station) {
        return station->m_txPower == m_stations.front()->m_txPower;
    };
    if (m_loss->GetInstanceTypeId() == LogDistancePropagationLossModel::GetTypeId() &&
        !m_loss->GetNext() && std::all_of(m_stations.begin(), m_stations.end(), isAsStrong))
    {
        m_loss->GetAttribute("ReferenceDistance", plateau);
        m_loss->GetAttribute("Exponent", exponent);
    }
    const size_t count = std::max<size_t>(m_measuredStations, exponent.Get() > 0 ? 1 : 0);
    std::vector<Vector> sites;
    bool areStill = true;
    for (size_t i = 0; i < m_stations.size() && count > 0; ++i)
    {
        sites.push_back(m_stations[i]->GetMobility()->GetPosition());
        areStill = areStill && m_stations[i]->GetMobility()->GetVelocity().GetLength() == 0;
    }
    if (count == 0 || (!areStill && m_measuredStations == 0))
    {
        m_sites.reset();
    }
    else if (!m_sites || !m_sites->IsOf(sites, count, plateau.Get()))
    {
        m_sites = std::make_unique<SiteIndex>(sites, count, plateau.Get());
    }
}

void
CellChannel::HandOver(CellUserNetDevice& user, CellStationNetDevice& station)
{
    const auto findPlace = [&user](std::vector<CellUserNetDevice*>& served) {
        return std::partition_point(
            served.begin(),
            served.end(),
            [&user](const CellUserNetDevice* other) { return other->m_index < user.m_index; });
    };
    if (user.m_serving != nullptr)
    {
        user.m_serving->m_served.erase(findPlace(user.m_serving->m_served));
    }
    station.m_served.insert(findPlace(station.m_served), &user);
    user.HandOver(station);
}

void
CellChannel::MeasureRadio()
{
    const auto isChanged = [](const Object& object, const std::string& name) {
        TypeId::AttributeInformation attribute;
        object.GetInstanceTypeId().LookupAttributeByName(name, &attribute);
        const Ptr<AttributeValue> value = attribute.checker->Create();
        attribute.accessor->Get(&object, *value);
        return value->SerializeToString(attribute.checker) !=
               attribute.originalInitialValue->SerializeToString(attribute.checker);
    };
    std::vector<RadioMeter::Station> stations;
    for (const auto& station : m_stations)
    {
        if (m_hasGivenLoss || m_loss->GetNext() || m_measuredStations > 0 ||
            isChanged(*this, "RxThreshold") || isChanged(*station, "DownlinkRate"))
        {
            throw ContentError("a radio takes the place of PropagationLossModel, RxThreshold, "
                               "MeasuredStations and DownlinkRate; leave them unset");
        }
        station->m_txPower =
            isChanged(*station, "TxPower") ? station->m_txPower : m_radio->GetEnvironment().txPower;
        stations.push_back(
            {station->GetMobility()->GetPosition(), station->m_txPower, station->m_azimuth});
    }
    m_meter->Prepare(stations);
    const double hysteresis = std::pow(10, m_hysteresis / 10);
    for (const auto& user : m_users)
    {
        const std::vector<double>& powers =
            m_meter->Measure(user->m_index, user->GetMobility()->GetPosition());
        const size_t best = std::max_element(powers.begin(), powers.end()) - powers.begin();
        const size_t former = user->m_serving != nullptr ? user->m_serving->m_index : best;
        Consider(*user,
                 *m_stations[best],
                 best != former && (powers[best] > hysteresis * powers[former] ||
                                    m_radio->GetCqi(m_meter->GetSinr(former)) == 0));
        const size_t serving = user->m_serving->m_index;
        const double sinr = m_meter->GetSinr(serving);
        user->m_measurement = {sinr,
                               10 * std::log10(powers[serving]) - stations[serving].txPower,
                               m_radio->GetCqi(sinr),
                               m_meter->GetReportedCqi(sinr)};
    }
}

void
CellChannel::Measure()
{
    m_hasMeasured = true;
    if (m_radio && !m_stations.empty())
    {
        MeasureRadio();
        m_measurement = Simulator::Schedule(m_measurementInterval, &CellChannel::Measure, this);
        return;
    }
    std::vector<uint32_t> all(m_stations.size());
    std::iota(all.begin(), all.end(), 0);
    if (m_stations.size() > 1)
    {
        IndexSites();
    }
    for (const auto& user : m_users)
    {
        if (m_stations.size() > 1)
        {
            ChooseStation(*user,
                          m_sites ? m_sites->ListNear(user->GetMobility()->GetPosition()) : all);
        }
        else if (!m_stations.empty() && user->m_serving == nullptr)
        {
            HandOver(*user, *m_stations.front());
        }
    }
    if (m_stations.size() > 1)
    {
        m_measurement = Simulator::Schedule(m_measurementInterval, &CellChannel::Measure, this);
    }
}

void
CellChannel::ChooseStation(CellUserNetDevice& user, const std::vector<uint32_t>& stations)
{
    CellStationNetDevice* best = PeekPointer(m_stations[stations.front()]);
    if (stations.size() == 1 && best == user.m_serving)
    {
        user.m_candidate = nullptr;
        return;
    }
    double bestPower = -INFINITY;
    std::optional<double> measured;
    for (uint32_t index : stations)
    {
        const auto& station = m_stations[index];
        const double power = GetPower(*station, user);
        if (PeekPointer(station) == user.m_serving)
        {
            measured = power;
        }
        if (power > bestPower)
        {
            best = PeekPointer(station);
            bestPower = power;
        }
    }
    const double servingPower = measured                    ? *measured
                                : user.m_serving != nullptr ? GetPower(*user.m_serving, user)
                                                            : -INFINITY;
    const bool isBetter = bestPower >= m_rxThreshold &&
                          (bestPower > servingPower + m_hysteresis || servingPower < m_rxThreshold);
    Consider(user, *best, isBetter);
}

void
CellChannel::Consider(CellUserNetDevice& user, CellStationNetDevice& best, bool isBetter)
{
    if (user.m_serving != nullptr && !isBetter)
    {
        user.m_candidate = nullptr;
        return;
    }
    if (std::exchange(user.m_candidate, &best) != &best)
    {
        user.m_candidateSince = Simulator::Now();
    }
    if (user.m_serving == nullptr || Simulator::Now() - user.m_candidateSince >= m_timeToTrigger)
    {
        NS_LOG_INFO("Node " << user.m_nodeId << " is now served by node " << best.m_nodeId);
        HandOver(user, best);
    }
}

} // namespace ns3::contentbroadcast
