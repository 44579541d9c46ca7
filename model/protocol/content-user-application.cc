// SPDX-License-Identifier: GPL-2.0-only

#include "content-user-application.h"

#include "../watched-attribute.h"
#include "content-receiver.h"
#include "exact-seconds.h"
#include "report-builder.h"
#include "report-policy.h"
#include "report-timer.h"
#include "reward-account.h"
#include "service-list.h"
#include "serving-station.h"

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

/// @return which item a content carries. If something on its way has dropped its tag, that is the
/// item which has its id and edition.
ItemTag
IdentifyItem(const AssembledContent& content, const ItemRegistry& registry)
{
    ItemTag item = content.tag;
    if (item.number == 0 && !content.itemId.empty())
    {
        item.number = registry.FindNumber(GetItemKey(content.itemId, content.edition));
        if (const ItemRegistry::Item* known = registry.Find(item.number))
        {
            item.appearsS = known->appearsS;
        }
    }
    return item;
}

} // namespace

struct ContentUserApplication::Parts
{
    ServingStation station;
    ReportTimer reportTimer;
    ReportPolicy reportPolicy;
    ReportBuilder reportBuilder;
    std::optional<const ContentDevice*> cqiSource; //!< Found on first use; null with one rate
    std::shared_ptr<UserMemory> memory; //!< Null until the user hears a station that has a Memory
    ContentReceiver receiver;
    RewardAccount rewards;
    Ptr<ContentService> service; //!< Found on first use

    ReportPolicy::SlotFacts DescribeSlot(std::optional<uint8_t> cqi) const
    {
        return {cqi,
                reportBuilder.GetValues(),
                memory != nullptr,
                receiver.HasMissedContents(),
                receiver.GetNStationsHeard()};
    }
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
                MakeBooleanAccessor(&Self::m_sendsFeedback),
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
    : m_parts(std::make_unique<Parts>())
{
}

ContentUserApplication::~ContentUserApplication() = default;

void
ContentUserApplication::DoDispose()
{
    m_interestModel = nullptr;
    m_parts->service = nullptr;
    SlottedApplication::DoDispose();
}

int64_t
ContentUserApplication::AssignStreams(int64_t stream)
{
    m_parts->reportTimer.SetStream(stream);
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

ContentService&
ContentUserApplication::GetService()
{
    // A user may be moved to another service for as long as its own has no station.
    Ptr<ContentService>& service = m_parts->service;
    if (!service || service->GetStations().empty())
    {
        service = ServiceList::Get().Find(*this);
    }
    return *service;
}

std::optional<uint8_t>
ContentUserApplication::GetCqi()
{
    std::optional<const ContentDevice*>& source = m_parts->cqiSource;
    if (!source)
    {
        const ContentDevice* device = ContentDevice::Find(GetDevice());
        const bool hasCqis = device != nullptr && device->GetReportedCqi();
        source = hasCqis ? device : nullptr;
    }
    if (*source == nullptr)
    {
        return std::nullopt;
    }
    return (*source)->GetReportedCqi();
}

bool
ContentUserApplication::IsSeekingStation() const
{
    return !m_stationAddress.IsInvalid() && m_parts->receiver.GetNStationsHeard() == 0;
}

const ContentUserApplication::SlotInterest&
ContentUserApplication::GetSlotInterest()
{
    const Time now = Simulator::Now();
    if (now.GetTimeStep() % GetSlotDuration().GetTimeStep() == 0)
    {
        m_parts->rewards.FreezeInterest(*GetInterestModel(), now);
    }
    return m_parts->rewards.GetInterest();
}

double
ContentUserApplication::GetTotalReward() const
{
    return m_parts->rewards.GetTotalReward();
}

const std::vector<RememberedItem>&
ContentUserApplication::GetMemory() const
{
    static const std::vector<RememberedItem> none;
    if (m_parts->memory)
    {
        return m_parts->memory->GetItems();
    }
    if (!GetNode())
    {
        return none;
    }
    // A user who returns as a second application takes over its memory only when a slot begins,
    // and the oracle or the tracker may ask earlier in that instant.
    const Ptr<ContentService> service =
        m_parts->service ? m_parts->service : ServiceList::Get().Peek(*this);
    const auto memory = service ? service->GetMemories().FindLeftBehind(*this) : nullptr;
    return memory ? memory->GetItems() : none;
}

void
ContentUserApplication::SetReportValues(const std::vector<double>& values)
{
    const auto refuse = [this](const std::string& given) {
        throw ContentError("SetReportValues takes up to " + std::to_string(MAX_REPORT_VALUES) +
                           " finite numbers, and user " + std::to_string(GetUserId()) + " gave " +
                           given);
    };
    if (values.size() > MAX_REPORT_VALUES)
    {
        refuse(std::to_string(values.size()));
    }
    if (!std::all_of(values.begin(), values.end(), [](double x) { return std::isfinite(x); }))
    {
        refuse("a NaN or an infinity");
    }
    m_parts->reportBuilder.SetValues(values);
    if (m_parts->reportPolicy.AreValuesNew(values))
    {
        StartReportTimerIfIdle();
    }
}

const std::vector<double>&
ContentUserApplication::GetReportValues() const
{
    return m_parts->reportBuilder.GetValues();
}

void
ContentUserApplication::ReportSoon()
{
    m_parts->reportPolicy.ReportSoon();
    StartReportTimerIfIdle();
}

void
ContentUserApplication::StartSlot()
{
    Parts& parts = *m_parts;
    MemoryStore& memories = GetService().GetMemories();
    if (!parts.memory && memories.FindLeftBehind(*this))
    {
        NS_LOG_INFO("User " << m_userId << " has returned, and takes over its memory");
        parts.memory = memories.Claim(*this);
    }
    if (parts.memory)
    {
        parts.memory->StartSlot(GetSlot());
    }

    const bool isSeekingStation = IsSeekingStation(); // As the slot before has left it
    parts.receiver.StartSlot();
    parts.station.StartSlot();
    parts.rewards.FreezeInterest(*GetInterestModel(), Simulator::Now());
    parts.rewards.StartSlot();
    parts.reportPolicy.StartSlot(isSeekingStation);
    parts.reportTimer.Reset();
    if (isSeekingStation)
    {
        // No station has named its report window, so this is the default one.
        const ReportTimer::Window window{GetSlotStart() + GetSlotDuration() * 3 / 4,
                                         GetSlotStart() + GetSlotDuration()};
        parts.reportTimer.Start(window, [this] { OnReportTimer(true); });
    }
}

void
ContentUserApplication::Stop()
{
    // If it starts again within the slot, it may report at once, and earns from the next slot on.
    m_parts->reportTimer.Reset();
    m_parts->rewards.Stop();
    m_parts->receiver.ForgetPackets();
}

void
ContentUserApplication::Receive(Ptr<const Packet> packet, const Address& from)
{
    const StationMessage& message = ReadStationMessage(packet);
    if (message.kind == StationMessage::MALFORMED)
    {
        Drop(packet, DropReason::MALFORMED);
        return;
    }
    const SlotInfo& info = message.GetSlot();
    if (info.duration != GetSlotDuration() || info.reportsFrom >= info.duration ||
        info.slot > GetSlot() || !InterestMetric::IsValid(info.radius, info.norm))
    {
        Drop(packet, DropReason::INVALID);
        return;
    }
    NoteStation(info);
    if (info.slot < GetSlot())
    {
        Drop(packet, DropReason::LATE);
        return;
    }
    if (message.kind == StationMessage::ANNOUNCEMENT)
    {
        ConsiderReport(info, from);
        m_announcementTrace(m_userId, info);
        return;
    }

    // A script's interest model may draw whenever it is asked, so it is asked only where need be.
    size_t dimensions = 0;
    if (message.content.fragment == 0)
    {
        dimensions = GetInterestModel()->GetInterest().size();
    }
    const auto [fault, content] = m_parts->receiver.AddPacket(message, dimensions);
    if (fault)
    {
        Drop(packet, *fault);
        return;
    }
    ConsiderReport(info, from);
    if (content != nullptr)
    {
        UseContent(*content, info, message.content.round);
    }
}

void
ContentUserApplication::NoteStation(const SlotInfo& info)
{
    Parts& parts = *m_parts;
    if (!parts.receiver.NoteStation(info))
    {
        return;
    }
    if (parts.receiver.GetNStationsHeard() == 1)
    {
        ++Count().slotsHeard;
    }
    Count().contentsAnnounced += info.contents;
    if (GetCounts().slotsHeard == 1 && GetService().GetStations().empty())
    {
        // The user's node must have got its device after the user was given its service.
        ServiceList::Get().Reassign(*this);
    }
    if (info.remembers && !parts.memory)
    {
        parts.memory = GetService().GetMemories().Claim(*this);
    }
    NS_LOG_INFO("User " << m_userId << " hears station " << info.station << " in slot "
                        << GetSlot());
    m_stationHeardTrace(m_userId, info.station);
}

void
ContentUserApplication::UseContent(const AssembledContent& content,
                                   const SlotInfo& info,
                                   uint16_t round)
{
    Parts& parts = *m_parts;
    if (!parts.rewards.CanEarn(content))
    {
        NS_LOG_INFO("User " << m_userId << " cannot use round " << round << " of station "
                            << info.station << ", as it had no such interest when the slot began");
        return;
    }
    parts.receiver.CountContent();
    parts.station.NoteContent(info.station);
    ++Count().contentsReceived;

    bool isRepeat = false;
    if (info.remembers && parts.memory && !content.itemId.empty())
    {
        const uint64_t key = GetItemKey(content.itemId, content.edition);
        isRepeat = !parts.memory->Receive({key, content.forgetSlot, GetSlot()});
    }
    const RewardRule rule(content.point.size(),
                          info.radius,
                          info.norm,
                          PeekPointer(GetMatch()),
                          PeekPointer(GetCombination()));
    const double gain = parts.rewards.Earn(rule, content, m_userId, !isRepeat);
    NS_LOG_INFO("User " << m_userId << " earns " << gain << " from round " << round
                        << " of station " << info.station
                        << (isRepeat ? ", as it remembers the item" : ""));
    if (m_sendsFeedback && parts.station.Is(info.station))
    {
        parts.reportBuilder.AddFeedback({GetSlot(), round, gain});
    }

    const ItemTag item = IdentifyItem(content, *GetService().GetItems());
    const ContentReception reception{m_userId,
                                     info.station,
                                     GetSlot(),
                                     round,
                                     {content.point.begin(), content.point.end()},
                                     content.itemId,
                                     gain,
                                     parts.rewards.GetSlotReward(),
                                     isRepeat,
                                     item.number,
                                     content.bytes,
                                     item.appearsS};
    m_contentReceivedTrace(reception);
    if (gain > 0)
    {
        m_rewardEarnedTrace(reception);
    }
}

void
ContentUserApplication::ConsiderReport(const SlotInfo& info, const Address& from)
{
    Parts& parts = *m_parts;
    parts.station.NotePacket(info, from);
    parts.reportPolicy.CheckOnPacket({info,
                                      *GetInterestModel(),
                                      parts.station.NeedsReport(),
                                      parts.reportBuilder.IsFeedbackDue()},
                                     {m_keepAliveSlots, m_reportThreshold});
    if (parts.reportTimer.WasStarted())
    {
        return;
    }
    const Time slotStart = GetSlotStart();
    const ReportTimer::Window window{slotStart + info.reportsFrom, slotStart + info.duration};
    if (info.wantsReports)
    {
        parts.reportTimer.NoteWindow(window);
    }
    if (parts.reportPolicy.HasEarlyReason() ||
        parts.reportPolicy.MayHaveLateReason(info, parts.DescribeSlot(GetCqi())))
    {
        parts.reportTimer.Start(window,
                                [this, isWanted = info.wantsReports] { OnReportTimer(isWanted); });
    }
}

void
ContentUserApplication::StartReportTimerIfIdle()
{
    m_parts->reportTimer.StartIfIdle([this] { OnReportTimer(true); });
}

void
ContentUserApplication::OnReportTimer(bool isReportWanted)
{
    Parts& parts = *m_parts;
    const std::optional<ReportReason> reason =
        parts.reportPolicy.FindReason(parts.DescribeSlot(GetCqi()));
    if (!reason)
    {
        NS_LOG_DEBUG("User " << m_userId << " has nothing to report in slot " << GetSlot());
        return;
    }
    parts.reportTimer.NoteReported();

    const std::optional<ServingStation::Peer> former = parts.station.Get();
    parts.station.Update();
    if (former && !parts.station.Is(former->id))
    {
        const uint32_t next = parts.station.Get().value().id;
        NS_LOG_INFO("User " << m_userId << " turns from station " << former->id << " to " << next);
        parts.reportBuilder.ClearFeedback();
        m_handoverTrace(m_userId, former->id, next);
    }
    if (!isReportWanted)
    {
        NS_LOG_DEBUG("User " << m_userId << " sends no report, as its station has an oracle");
        return;
    }
    const ReportHeader report = BuildReport(!former);
    NS_LOG_INFO("User " << m_userId << " reports because " << *reason << ": " << report);
    SendReport(report);
}

ReportHeader
ContentUserApplication::BuildReport(bool isFirst)
{
    Parts& parts = *m_parts;
    uint32_t station = ReportHeader::ANY_STATION;
    if (const auto& serving = parts.station.Get(); serving && !IsSeekingStation())
    {
        station = serving->id;
    }
    uint16_t nextReportSlots = m_keepAliveSlots;
    if (isFirst)
    {
        nextReportSlots = parts.reportTimer.DrawFirstInterval(m_keepAliveSlots);
    }
    return parts.reportBuilder.Build({station,
                                      m_userId,
                                      GetSlot(),
                                      GetExactSeconds(GetSlotStart()),
                                      nextReportSlots,
                                      m_keepAliveSlots,
                                      parts.station.GetReception(),
                                      GetCqi(),
                                      *GetInterestModel(),
                                      PeekPointer(GetMobility()),
                                      parts.memory.get(),
                                      GetLinkPayloadSize()});
}

void
ContentUserApplication::SendReport(const ReportHeader& report)
{
    // IP would cut a long report into fragments, but a packet socket cannot.
    const bool isOnPacketSocket = GetTransportOverhead() == 0;
    if (!report.values.empty() && isOnPacketSocket &&
        report.GetSerializedSize() > GetDevice()->GetMtu())
    {
        throw ContentError("with its values, the report of user " + std::to_string(m_userId) +
                           " has " + std::to_string(report.GetSerializedSize()) +
                           " bytes, and does not fit a frame; raise the device's Mtu");
    }
    if (report.memory && report.memory->items.empty() && report.memory->completeFrom > 0)
    {
        ++Count().reportsWithoutItems;
    }
    ++Count().reports;
    m_parts->reportPolicy.NoteSent(report);

    Address destination = m_stationAddress;
    if (const auto& serving = m_parts->station.Get(); serving && destination.IsInvalid())
    {
        destination = serving->address;
    }
    const auto packet = Create<Packet>();
    packet->AddHeader(report);
    m_reportSentTrace(report);
    SendTo(packet, destination);
}

} // namespace ns3::contentbroadcast
