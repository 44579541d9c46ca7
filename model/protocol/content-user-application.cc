// SPDX-License-Identifier: GPL-2.0-only

#include "content-user-application.h"

#include "../watched-attribute.h"
#include "content-assembler.h"
#include "exact-seconds.h"
#include "serving-station.h"
#include "user-memory.h"

#include "ns3/boolean.h"
#include "ns3/content-device.h"
#include "ns3/content-error.h"
#include "ns3/content-limits.h"
#include "ns3/content-reward.h"
#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/mobility-model.h"
#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::contentbroadcast
{

NS_LOG_COMPONENT_DEFINE("ContentUserApplication");
NS_OBJECT_ENSURE_REGISTERED(ContentUserApplication);

namespace
{

/// A report is due at half of this many gains, which keeps it within an Ethernet MTU.
constexpr size_t MAX_FEEDBACK = 64;

/// What SetReportValues() was given.
struct ReportValues
{
    std::vector<double> present;
    std::vector<double> reported;
};

/// A station's packet, read.
struct StationMessage
{
    Ptr<const Packet> packet;
    ContentHeader content;
    AnnouncementHeader announcement;
    bool isContent{false};
    bool isAnnouncement{false};
};

/// Where a user keeps what each packet touches. The addresses are only ever prefetched, so they may
/// be out of date.
struct Footprint
{
    const void* application{nullptr};
    const void* state{nullptr};
    const void* interestModel{nullptr};
    const void* interest{nullptr};
    const void* stake{nullptr};
};

/// Asks the processor to start loading an object. Nothing is read, so the address may be any.
void
PrefetchBytes(const void* object, size_t bytes)
{
    constexpr size_t CACHE_LINE = 64;
    for (size_t offset = 0; object != nullptr && offset < bytes; offset += CACHE_LINE)
    {
        __builtin_prefetch(static_cast<const char*>(object) + offset);
    }
}

/// The `next` of the user who last got an announcement; null once that user is gone.
Footprint* g_lastListener = nullptr;

/// On the cell link all the receivers of a broadcast get one constant packet in turn, which is then
/// read once. That saves 4% of the time of 50,000 users.
const StationMessage&
ReadMessage(const Ptr<const Packet>& packet)
{
    static thread_local StationMessage last;
    if (packet != last.packet)
    {
        last.packet = packet;
        last.content.point.clear();
        last.content.item.clear();
        const uint32_t size = packet->PeekHeader(last.content);
        last.isContent = size > 0 && size + last.content.payloadSize == packet->GetSize();
        last.isAnnouncement = !last.isContent && packet->PeekHeader(last.announcement) > 0 &&
                              last.announcement.GetSerializedSize() == packet->GetSize();
    }
    return last;
}

} // namespace

/// Kept small, as there may be a million.
struct ContentUserApplication::State
{
    Footprint next; //!< Of the user who got the last announcement after this one
    const double* liveInterest{nullptr}; //!< Where the model kept it when the slot began
    ServingStation station;
    ContentAssembler assembler;

    Stake stake;
    Time stakeTime{-1};                                //!< When it was fixed
    boost::container::small_vector<uint32_t, 2> heard; //!< The stations, in this slot
    double share{0};                                   //!< Of the weight, earned in this slot
    /// From the serving station, and not yet reported.
    std::unique_ptr<std::vector<EarnedGain>> earned;

    boost::container::small_vector<double, 2> reportedInterest;
    double reportedWeight{0};
    uint32_t reportSlot{0};        //!< Of the last report
    uint16_t nextReportSlots{0};   //!< As it promised
    bool reportIsScheduled{false}; //!< In this slot
    bool reportIsDue{false};       //!< For another reason than its CQI
    bool reportIsOwed{false};      //!< Since ReportSoon(), until one goes out
    std::optional<uint8_t> reportedCqi;
    bool hasSoughtCqi{false};
    uint32_t awaited{0}; //!< This slot's announced contents that have not arrived
    const ContentDevice* cqiSource{nullptr}; //!< Once sought, null on a link with one rate
    /// When this slot's window opens, once a station has asked for reports and until one has gone;
    /// otherwise negative.
    Time reportsFrom{-1};
    std::unique_ptr<ReportValues> values; //!< Null until there are any
    EventId reportEvent;
    std::shared_ptr<UserMemory> memory; //!< From the first station whose users remember
};

TypeId
ContentUserApplication::GetTypeId()
{
    using Self = ContentUserApplication;
    const std::string callbacks = "ns3::contentbroadcast::ContentUserApplication::";
    static TypeId tid =
        TypeId("ns3::ContentUserApplication")
            .SetParent<SlottedApplication>()
            .SetGroupName("ContentBroadcast")
            .AddConstructor<Self>()
            .AddAttribute(
                "UserId",
                "The user's number in packets and traces; the helper counts from 0.",
                UintegerValue(0),
                FixedWhile(&Self::IsRunning, "UserId", MakeUintegerAccessor(&Self::m_userId)),
                MakeUintegerChecker<uint32_t>())
            .AddAttribute("KeepAliveSlots",
                          "The most slots between reports. Keep it below half of the station's "
                          "ExpirySlots, so that one report can be lost.",
                          UintegerValue(4),
                          MakeUintegerAccessor(&Self::m_keepAliveSlots),
                          MakeUintegerChecker<uint16_t>(1))
            .AddAttribute("ReportThreshold",
                          "The user reports when its interest is more than this many radii from "
                          "the one last reported.",
                          DoubleValue(0.05),
                          MakeDoubleAccessor(&Self::m_reportThreshold),
                          MakeDoubleChecker<double>(0))
            .AddAttribute(
                "StationAddress",
                "Where to report, also before a station has been heard: a socket address like "
                "BroadcastAddress. Unset, reports go to the sender of what was heard.",
                AddressValue(),
                MakeAddressAccessor(&Self::m_stationAddress),
                MakeAddressChecker())
            .AddAttribute(
                "Feedback",
                "Whether reports carry what the user earned from each content since the last one.",
                BooleanValue(false),
                MakeBooleanAccessor(&Self::m_feedback),
                MakeBooleanChecker())
            .AddTraceSource("StationHeard",
                            "The slot's first packet from a station arrived, in time or late.",
                            MakeTraceSourceAccessor(&Self::m_stationHeardTrace),
                            callbacks + "StationCallback")
            .AddTraceSource("AnnouncementReceived",
                            "A station's announcement of the present slot arrived.",
                            MakeTraceSourceAccessor(&Self::m_announcementTrace),
                            callbacks + "AnnouncementCallback")
            .AddTraceSource("ContentReceived",
                            "All of a content arrived within its slot.",
                            MakeTraceSourceAccessor(&Self::m_contentReceivedTrace),
                            callbacks + "ReceptionCallback")
            .AddTraceSource("RewardEarned",
                            "A received content raised the user's reward.",
                            MakeTraceSourceAccessor(&Self::m_rewardEarnedTrace),
                            callbacks + "ReceptionCallback")
            .AddTraceSource("ReportSent",
                            "A report has gone to the socket.",
                            MakeTraceSourceAccessor(&Self::m_reportSentTrace),
                            callbacks + "ReportCallback")
            .AddTraceSource("Handover",
                            "The user turned from one station to another.",
                            MakeTraceSourceAccessor(&Self::m_handoverTrace),
                            callbacks + "HandoverCallback");
    return tid;
}

ContentUserApplication::ContentUserApplication()
    : m_state(std::make_unique<State>())
{
}

ContentUserApplication::~ContentUserApplication()
{
    if (g_lastListener == &m_state->next)
    {
        g_lastListener = nullptr;
    }
}

void
ContentUserApplication::DoDispose()
{
    m_interestModel = nullptr;
    m_state->reportEvent = {};
    SlottedApplication::DoDispose();
}

int64_t
ContentUserApplication::AssignStreams(int64_t stream)
{
    m_jitter->SetStream(stream);
    return 1;
}

Ptr<InterestModel>
ContentUserApplication::GetInterestModel()
{
    if (!m_interestModel)
    {
        const auto model = GetNode()->GetObject<InterestModel>();
        if (!model || model->GetInterest().empty())
        {
            throw ContentError("node " + std::to_string(GetNode()->GetId()) +
                               " has no interest; install one with InterestHelper");
        }
        m_interestModel = model;
    }
    return m_interestModel;
}

const ContentUserApplication::Stake&
ContentUserApplication::GetStake()
{
    // Whoever asks first in the slot's first instant fixes it, so that an observer and the user
    // agree even if a script makes a change in that instant.
    State& state = *m_state;
    const Time now = Simulator::Now();
    if (state.stakeTime != now && now.GetTimeStep() % GetSlotDuration().GetTimeStep() == 0)
    {
        const Point& interest = GetInterestModel()->GetInterest();
        state.stake.interest = interest;
        state.liveInterest = interest.data();
        state.stake.weight = m_interestModel->GetWeight();
        state.stakeTime = now;
    }
    return state.stake;
}

const std::vector<RememberedItem>&
ContentUserApplication::GetMemory() const
{
    static const std::vector<RememberedItem> none;
    // Before its first slot, an application has not yet taken over what its user remembers.
    const auto memory =
        m_state->memory || !GetNode() ? m_state->memory : UserMemory::FindLeft(*this);
    return memory ? memory->GetItems() : none;
}

void
ContentUserApplication::SetReportValues(const std::vector<double>& values)
{
    if (values.size() > MAX_REPORT_VALUES ||
        !std::all_of(values.begin(), values.end(), [](double x) { return std::isfinite(x); }))
    {
        throw ContentError("SetReportValues takes up to " + std::to_string(MAX_REPORT_VALUES) +
                           " finite numbers, and user " + std::to_string(GetUserId()) + " gave " +
                           (values.size() > MAX_REPORT_VALUES ? std::to_string(values.size())
                                                              : "a NaN or an infinity"));
    }
    State& state = *m_state;
    if (!state.values)
    {
        state.values = std::make_unique<ReportValues>();
    }
    state.values->present = values;
    if (HasNewValues())
    {
        ReportInThisSlot();
    }
}

void
ContentUserApplication::ReportSoon()
{
    m_state->reportIsOwed = true;
    ReportInThisSlot();
}

void
ContentUserApplication::ReportInThisSlot()
{
    const State& state = *m_state;
    const bool canStillReport = !state.reportsFrom.IsStrictlyNegative() &&
                                Simulator::Now() < GetSlotStart() + GetSlotDuration();
    if (canStillReport && !state.reportEvent.PeekEventImpl())
    {
        ScheduleReport(state.reportsFrom, true);
    }
}

const std::vector<double>&
ContentUserApplication::GetReportValues() const
{
    static const std::vector<double> none;
    return m_state->values ? m_state->values->present : none;
}

bool
ContentUserApplication::HasNewValues() const
{
    return m_state->values && m_state->values->present != m_state->values->reported;
}

void
ContentUserApplication::StartSlot()
{
    State& state = *m_state;
    state.reportsFrom = Time(-1);
    state.awaited = 0;
    if (!state.memory && UserMemory::FindLeft(*this))
    {
        state.memory = UserMemory::Claim(*this);
    }
    if (state.memory)
    {
        state.memory->StartSlot(GetSlot());
    }
    state.station.StartSlot();
    state.assembler.Clear();
    const bool wasSilent = state.heard.empty();
    state.heard.clear();
    GetStake();
    state.share = 0;
    state.reportIsScheduled = false;
    state.reportIsDue = wasSilent && !m_stationAddress.IsInvalid();
    if (state.reportIsDue)
    {
        // A station that cannot broadcast must hear of the user first.
        ScheduleReport(GetSlotDuration() * 3 / 4, true);
    }
}

void
ContentUserApplication::Stop()
{
    m_state->reportEvent.Cancel();
    m_state->reportEvent = {};
    m_state->reportsFrom = Time(-1);
    // If it returns within a slot, it may report, and earns from the next one on.
    m_state->stake.interest.clear();
    m_state->assembler.Clear();
    m_state->reportIsScheduled = false;
}

bool
ContentUserApplication::CheckSlot(Ptr<const Packet> packet, const SlotInfo& info)
{
    if (info.duration != GetSlotDuration() || info.reportsFrom >= info.duration ||
        info.slot > GetSlot() || !InterestMetric::IsValid(info.radius, info.norm))
    {
        Drop(packet, DropReason::INVALID);
        return false;
    }
    NoteStation(info);
    if (info.slot < GetSlot())
    {
        Drop(packet, DropReason::LATE);
        return false;
    }
    return true;
}

void
ContentUserApplication::NoteStation(const SlotInfo& info)
{
    auto& heard = m_state->heard;
    if (std::find(heard.begin(), heard.end(), info.station) == heard.end())
    {
        Count().slotsHeard += heard.empty() ? 1 : 0;
        Count().contentsAnnounced += info.contents;
        heard.push_back(info.station);
        m_state->awaited += info.contents;
        if (info.remembers && !m_state->memory)
        {
            m_state->memory = UserMemory::Claim(*this);
        }
        NS_LOG_INFO("User " << m_userId << " hears station " << info.station << " in slot "
                            << GetSlot());
        m_stationHeardTrace(m_userId, info.station);
    }
}

void
ContentUserApplication::PrefetchNextUser(bool isAnnouncement)
{
    // Very many users do not fit the processor's cache, and a station's packets reach them in much
    // the same order. So each notes who comes after it, and fetches that user's objects early. That
    // saves 9% of the time of 50,000 users.
    const Footprint& next = m_state->next;
    PrefetchBytes(next.application, sizeof(ContentUserApplication));
    PrefetchBytes(next.state, sizeof(State));
    PrefetchBytes(next.interestModel, sizeof(InterestModel));
    PrefetchBytes(next.interest, sizeof(double));
    PrefetchBytes(next.stake, sizeof(double));
    if (isAnnouncement)
    {
        if (Footprint* before = std::exchange(g_lastListener, &m_state->next))
        {
            *before = {this,
                       m_state.get(),
                       PeekPointer(m_interestModel),
                       m_state->liveInterest,
                       m_state->stake.interest.data()};
        }
    }
}

void
ContentUserApplication::Receive(Ptr<const Packet> packet, const Address& from)
{
    const auto& [same, content, announcement, isContent, isAnnouncement] = ReadMessage(packet);
    PrefetchNextUser(isAnnouncement);
    if (isContent)
    {
        if (CheckSlot(packet, content.slot))
        {
            ReceiveContent(packet, content, from);
        }
    }
    else if (!isAnnouncement)
    {
        Drop(packet, DropReason::MALFORMED);
    }
    else if (CheckSlot(packet, announcement.slot))
    {
        Hear(announcement.slot, from);
        m_announcementTrace(m_userId, announcement.slot);
    }
}

void
ContentUserApplication::ReceiveContent(Ptr<const Packet> packet,
                                       const ContentHeader& header,
                                       const Address& from)
{
    State& state = *m_state;
    const Point& point = header.point;
    DropReason fault = DropReason::INVALID;
    const ContentAssembler::Assembly* assembly = nullptr;
    if (header.fragment == 0 && point.size() != GetInterestModel()->GetInterest().size())
    {
        fault = DropReason::WRONG_DIMENSION;
    }
    else if (header.fragment < header.fragments && header.round < header.slot.contents &&
             (header.fragment > 0 || !header.slot.hasWorth ||
              (header.worth >= 0 && header.worth <= 1)) &&
             std::all_of(point.begin(), point.end(), [](double x) { return std::isfinite(x); }))
    {
        assembly = state.assembler.Add(header, fault);
    }
    if (assembly == nullptr)
    {
        Drop(packet, fault);
        return;
    }
    Hear(header.slot, from);
    // A user that started during this slot may report, but earns from the next one on.
    if (assembly->missing > 0 || state.stake.interest.size() != assembly->point.size())
    {
        return;
    }

    state.station.NoteContent(header.slot.station);
    ++Count().contentsReceived;
    const RewardRule rule(assembly->point.size(),
                          header.slot.radius,
                          header.slot.norm,
                          PeekPointer(GetMatch()),
                          PeekPointer(GetCombination()));
    ContentOffer offer{assembly->point.data()};
    bool isRepeat = false;
    if (const ContentAssembler::Item* item = assembly->item.get())
    {
        offer = {offer.point, item->id, item->worth};
        isRepeat = header.slot.remembers && state.memory &&
                   !state.memory->Receive(
                       {GetItemKey(item->id, item->edition), item->forgetSlot, GetSlot()});
    }
    --state.awaited;
    const double gain =
        state.stake.weight *
        rule.Earn(offer, state.stake.interest.data(), m_userId, !isRepeat, state.share);
    m_totalReward += gain;
    NS_LOG_INFO("User " << m_userId << " earns " << gain << " from round " << header.round
                        << " of station " << header.slot.station);
    if (const auto& serving = state.station.Get();
        m_feedback && serving && serving->id == header.slot.station)
    {
        if (!state.earned)
        {
            state.earned = std::make_unique<std::vector<EarnedGain>>();
        }
        if (state.earned->size() == MAX_FEEDBACK)
        {
            state.earned->erase(state.earned->begin());
        }
        state.earned->push_back({GetSlot(), header.round, gain});
    }
    const ContentReception reception{m_userId,
                                     header.slot.station,
                                     GetSlot(),
                                     header.round,
                                     {assembly->point.begin(), assembly->point.end()},
                                     std::string(offer.item),
                                     gain,
                                     state.stake.weight * state.share,
                                     isRepeat};
    m_contentReceivedTrace(reception);
    if (gain > 0)
    {
        m_rewardEarnedTrace(reception);
    }
}

bool
ContentUserApplication::IsReportDue(const SlotInfo& info)
{
    const State& state = *m_state;
    if (state.station.IsNew())
    {
        return true;
    }
    if (!info.wantsReports)
    {
        return false;
    }
    const Point& interest = GetInterestModel()->GetInterest();
    return state.reportIsOwed ||
           GetSlot() - state.reportSlot >= std::min(state.nextReportSlots, m_keepAliveSlots) ||
           (state.earned && 2 * state.earned->size() >= MAX_FEEDBACK) ||
           m_interestModel->GetWeight() != state.reportedWeight ||
           (!std::equal(interest.begin(),
                        interest.end(),
                        state.reportedInterest.begin(),
                        state.reportedInterest.end()) &&
            (interest.size() != state.reportedInterest.size() ||
             InterestMetric(interest.size(), info.radius, info.norm)
                     .RelativeDistance(interest.data(), state.reportedInterest.data()) >
                 m_reportThreshold));
}

void
ContentUserApplication::Hear(const SlotInfo& info, const Address& from)
{
    State& state = *m_state;
    state.station.Hear(info, from);
    state.reportIsDue = state.reportIsDue || IsReportDue(info);
    if (info.wantsReports && !state.reportIsScheduled)
    {
        state.reportsFrom = info.reportsFrom;
    }
    // Before the report window the CQI may yet move, or a content be lost.
    if (!state.reportIsScheduled &&
        (state.reportIsDue ||
         (info.wantsReports && (info.remembers || GetCqi() || HasNewValues()))))
    {
        ScheduleReport(info.reportsFrom, info.wantsReports);
    }
}

std::optional<uint8_t>
ContentUserApplication::GetCqi() const
{
    const ContentDevice*& source = m_state->cqiSource;
    if (!std::exchange(m_state->hasSoughtCqi, true))
    {
        const ContentDevice* device = ContentDevice::Find(GetDevice());
        source = device != nullptr && device->GetReportedCqi() ? device : nullptr;
    }
    return source != nullptr ? source->GetReportedCqi() : std::nullopt;
}

void
ContentUserApplication::ScheduleReport(const Time& from, bool send)
{
    // The last tenth of the window lets retransmissions end before the next announcement.
    const double window = 0.9 * (GetSlotDuration() - from).GetSeconds();
    const Time at = GetSlotStart() + from + Seconds(m_jitter->GetValue(0, window));
    m_state->reportEvent = Simulator::Schedule(Max(at - Simulator::Now(), Time()),
                                               &ContentUserApplication::Report,
                                               this,
                                               send);
    m_state->reportIsScheduled = true;
}

void
ContentUserApplication::Report(bool send)
{
    State& state = *m_state;
    state.reportEvent = {}; // Frees it
    // A station supposes that the user has just what it sent.
    const bool isMisjudged = state.memory && (state.awaited > 0 || state.heard.size() > 1);
    if (!state.reportIsDue && !state.reportIsOwed && !isMisjudged && !HasNewValues() &&
        GetCqi() == state.reportedCqi)
    {
        return;
    }
    state.reportsFrom = Time(-1);
    const std::optional<ServingStation::Peer> former = state.station.Get();
    const ServingStation::Peer station =
        state.station.Settle().value_or(ServingStation::Peer{ReportHeader::ANY_STATION, {}});
    if (former && former->id != station.id)
    {
        NS_LOG_INFO("User " << m_userId << " turns from station " << former->id << " to "
                            << station.id);
        state.earned.reset();
        m_handoverTrace(m_userId, former->id, station.id);
    }
    if (!send)
    {
        return;
    }

    ReportHeader report;
    report.station = state.heard.empty() && !m_stationAddress.IsInvalid()
                         ? ReportHeader::ANY_STATION
                         : station.id;
    if (const auto earned = std::move(state.earned))
    {
        report.feedback = std::move(*earned);
    }
    report.user = m_userId;
    report.cqi = state.reportedCqi = GetCqi();
    report.slot = GetSlot();
    report.keepAliveSlots = m_keepAliveSlots;
    // A random first interval spreads the keep-alives of users who all found the station at once.
    report.nextReportSlots = former
                                 ? m_keepAliveSlots
                                 : static_cast<uint16_t>(m_jitter->GetInteger(1, m_keepAliveSlots));
    report.reception = state.station.GetReception();
    report.interest = GetInterestModel()->GetInterest();
    state.reportedInterest.assign(report.interest.begin(), report.interest.end());
    report.weight = state.reportedWeight = m_interestModel->GetWeight();
    report.since = m_interestModel->GetSince();
    state.reportIsOwed = false;
    if (const auto& mobility = GetMobility())
    {
        report.position = mobility->GetPosition();
        report.velocity = mobility->GetVelocity();
    }
    if (state.values)
    {
        report.values = state.values->reported = state.values->present;
    }
    if (state.memory)
    {
        report.memory.emplace();
        const uint32_t frame = GetLinkPayloadSize();
        report.memory = state.memory->Report(GetSlot(),
                                             GetExactSeconds(GetSlotStart()),
                                             frame - std::min(frame, report.GetSerializedSize()));
        if (report.memory->items.empty() && report.memory->completeFrom > 0)
        {
            ++Count().reportsWithoutItems;
        }
    }
    if (!report.values.empty() && GetTransportOverhead() == 0 &&
        report.GetSerializedSize() > GetDevice()->GetMtu())
    {
        throw ContentError("with its values, the report of user " + std::to_string(m_userId) +
                           " has " + std::to_string(report.GetSerializedSize()) +
                           " bytes, and does not fit a frame; raise the device's Mtu");
    }
    state.reportSlot = GetSlot();
    state.nextReportSlots = report.nextReportSlots;
    ++Count().reports;

    NS_LOG_INFO("Sends the report " << report);
    const auto packet = Create<Packet>();
    packet->AddHeader(report);
    m_reportSentTrace(report);
    SendTo(packet, m_stationAddress.IsInvalid() ? station.address : m_stationAddress);
}

} // namespace ns3::contentbroadcast
