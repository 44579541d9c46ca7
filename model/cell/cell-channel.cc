// SPDX-License-Identifier: GPL-2.0-only

#include "cell-channel.h"

#include "../watched-attribute.h"
#include "cell-reception.h"

#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <utility>

namespace ns3::contentbroadcast
{

NS_LOG_COMPONENT_DEFINE("CellChannelHandover");
NS_OBJECT_ENSURE_REGISTERED(CellChannel);

namespace
{

bool
HasGivenAntennas(const Ptr<CellStationNetDevice>& station)
{
    return !station->GetAntennas().empty();
}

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
    static const Usual<DoubleValue> usualThresholdDbm(-82);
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
                          usualThresholdDbm,
                          NotedIn(&CellChannel::m_hasGivenThreshold,
                                  usualThresholdDbm,
                                  MakeDoubleAccessor(&CellChannel::m_rxThresholdDbm)),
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
                MakeDoubleAccessor(&CellChannel::m_hysteresisDb),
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

CellChannel::CellChannel()
    : m_reception(CellReception::MakeDisc(*this))
{
}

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
    m_loss = loss;
    if (!m_loss)
    {
        m_loss = CreateObject<LogDistancePropagationLossModel>();
    }
}

void
CellChannel::SetDelay(Ptr<PropagationDelayModel> delay)
{
    m_delay = delay;
    if (!m_delay)
    {
        m_delay = CreateObject<ConstantSpeedPropagationDelayModel>();
    }
}

void
CellChannel::DoDispose()
{
    m_stations.clear();
    m_users.clear();
    m_usersByAddress.clear();
    m_loss = nullptr;
    m_delay = nullptr;
    m_reception = CellReception::MakeDisc(*this);
    m_radio = nullptr;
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

void
CellChannel::Measure()
{
    if (!m_hasMeasured && m_radio)
    {
        m_firstAntennas = ListAntennas().size();
    }
    m_hasMeasured = true;
    if (!m_radio && std::any_of(m_stations.begin(), m_stations.end(), HasGivenAntennas))
    {
        throw ContentError("a station's antennas need a radio; call SetRadio");
    }
    if (!m_stations.empty() && m_reception->Measure())
    {
        m_measurement = Simulator::Schedule(m_measurementInterval, &CellChannel::Measure, this);
    }
}

void
CellChannel::Consider(CellUserNetDevice& user, CellStationNetDevice& best, bool isBetter)
{
    if (user.m_serving == nullptr)
    {
        NS_LOG_INFO("Node " << user.m_nodeId << " is now served by node " << best.m_nodeId
                            << ", its first station");
        user.HandOver(best);
        return;
    }
    if (!isBetter)
    {
        user.m_candidate = nullptr;
        return;
    }
    if (user.m_candidate != &best)
    {
        user.m_candidate = &best;
        user.m_candidateSince = Simulator::Now();
    }
    if (Simulator::Now() - user.m_candidateSince < m_timeToTrigger)
    {
        NS_LOG_DEBUG("Node " << user.m_nodeId << " stays, as node " << best.m_nodeId
                             << " has not been better for the TimeToTrigger");
        return;
    }
    NS_LOG_INFO("Node " << user.m_nodeId << " is now served by node " << best.m_nodeId
                        << ", which is better than node " << user.m_serving->m_nodeId);
    user.HandOver(best);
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
    m_reception = radio ? CellReception::MakeRadio(*this) : CellReception::MakeDisc(*this);
}

std::vector<std::pair<Ptr<CellStationNetDevice>, CellAntenna>>
CellChannel::ListAntennas() const
{
    std::vector<std::pair<Ptr<CellStationNetDevice>, CellAntenna>> antennas;
    for (const auto& station : m_stations)
    {
        if (!HasGivenAntennas(station))
        {
            antennas.emplace_back(station, CellAntenna{station->GetMobility(), station->m_nodeId});
        }
        for (const CellAntenna& antenna : station->GetAntennas())
        {
            antennas.emplace_back(station, antenna);
        }
    }
    for (auto& [station, antenna] : antennas)
    {
        if (!antenna.azimuthDeg && station->m_azimuthDeg != -1)
        {
            antenna.azimuthDeg = station->m_azimuthDeg;
        }
    }
    if (std::any_of(m_stations.begin(), m_stations.end(), HasGivenAntennas))
    {
        // One that is added in a run comes last, so that the others keep their shadowing.
        auto end = antennas.end();
        if (m_hasMeasured)
        {
            end = antennas.begin() + static_cast<std::ptrdiff_t>(m_firstAntennas);
        }
        std::stable_sort(antennas.begin(), end, [](const auto& a, const auto& b) {
            return a.second.order < b.second.order;
        });
    }
    return antennas;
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
    if (m_users.empty())
    {
        return nullptr;
    }
    // Addresses usually count up with the users, and then no table is needed.
    const uint64_t guess = ToKey(address) - ToKey(m_users.front()->m_address);
    if (guess < m_users.size() && m_users[guess]->m_address == address)
    {
        return PeekPointer(m_users[guess]);
    }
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

} // namespace ns3::contentbroadcast
