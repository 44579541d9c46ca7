// SPDX-License-Identifier: GPL-2.0-only

#include "content-station-application.h"

#include "../text/plain-text.h"
#include "../watched-attribute.h"
#include "exact-seconds.h"
#include "report-check.h"
#include "service-list.h"
#include "slot-planner.h"
#include "slot-sender.h"
#include "user-table.h"

#include "ns3/boolean.h"
#include "ns3/content-error.h"
#include "ns3/content-limits.h"
#include "ns3/double.h"
#include "ns3/local-greedy-selector.h"
#include "ns3/log.h"
#include "ns3/mobility-model.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

NS_LOG_COMPONENT_DEFINE("ContentStationApplication");
NS_OBJECT_ENSURE_REGISTERED(ContentStationApplication);

TypeId
ContentStationApplication::GetTypeId()
{
    using Self = ContentStationApplication;
    const std::string callbacks = "ns3::contentbroadcast::ContentStationApplication::";
    static TypeId tid =
        TypeId("ns3::ContentStationApplication")
            .SetParent<SlottedApplication>()
            .SetGroupName("ContentBroadcast")
            .AddConstructor<Self>()
            .AddAttribute(
                "StationId",
                "The station's number in packets and traces, which also sets when in a slot it "
                "begins to send; the helper counts from 0.",
                UintegerValue(0),
                FixedWhile(&Self::IsRunning, "StationId", MakeUintegerAccessor(&Self::m_stationId)),
                MakeUintegerChecker<uint32_t>())
            .AddAttribute("K",
                          "The most contents in a slot.",
                          UintegerValue(4),
                          MakeUintegerAccessor(&Self::m_k),
                          MakeUintegerChecker<uint32_t>(1, MAX_K))
            .AddAttribute(
                "Radius",
                "The distance in the interest space at which a content's match falls to 0.",
                DoubleValue(1),
                MakeDoubleAccessor(&Self::m_radius),
                MakeDoubleChecker<double>(MIN_RADIUS, MAX_COORDINATE))
            .AddAttribute("Norm",
                          "p of the p-norm: at least 1, or infinity.",
                          DoubleValue(2),
                          MakeDoubleAccessor(&Self::m_norm),
                          MakeDoubleChecker<double>(1, INFINITY))
            .AddAttribute("Dimensions",
                          "The dimension of the interest space; with 0, the catalogue's or else "
                          "the first report's.",
                          UintegerValue(0),
                          FixedWhile(&Self::HasUsers,
                                     "Dimensions",
                                     MakeUintegerAccessor(&Self::m_dimensions)),
                          MakeUintegerChecker<uint32_t>(0, MAX_DIMENSIONS))
            .AddAttribute("Selector",
                          "Chooses the contents; local if unset.",
                          PointerValue(),
                          MakePointerAccessor(&Self::m_selector),
                          MakePointerChecker<ContentSelector>())
            .AddAttribute("ContentSize",
                          "The bytes in one content.",
                          UintegerValue(2048),
                          MakeUintegerAccessor(&Self::m_contentSize),
                          MakeUintegerChecker<uint32_t>(1, MAX_CONTENT_BYTES))
            .AddAttribute(
                "MaxPacketSize",
                "The most bytes in a packet, with this protocol's header. A smaller MTU lowers it.",
                UintegerValue(1400),
                MakeUintegerAccessor(&Self::m_maxPacketSize),
                MakeUintegerChecker<uint32_t>(128, 65'000))
            .AddAttribute("ReportWindow",
                          "The share of a slot, at its end, that is kept for reports so that they "
                          "do not collide with contents.",
                          DoubleValue(0.25),
                          MakeDoubleAccessor(&Self::m_reportWindow),
                          MakeDoubleChecker<double>(0.01, 0.5))
            .AddAttribute("ExpirySlots",
                          "The number of slots for which one report keeps a user in the table.",
                          UintegerValue(10),
                          MakeUintegerAccessor(&Self::m_expirySlots),
                          MakeUintegerChecker<uint32_t>(1))
            .AddAttribute("RepeatHoldSlots",
                          "The number of slots after it was sent in which a catalogue item may not "
                          "go out again.",
                          UintegerValue(0),
                          MakeUintegerAccessor(&Self::m_repeatHoldSlots),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute(
                "Unicast",
                "Whether to send each known user a copy of every packet, for a network with no "
                "broadcast. Users then need a StationAddress.",
                BooleanValue(false),
                FixedWhile(&Self::IsRunning, "Unicast", MakeBooleanAccessor(&Self::m_unicast)),
                MakeBooleanChecker())
            .AddAttribute("Airtime",
                          "The most time on the air that a slot's contents may take; 0 for no "
                          "limit. K holds too.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&Self::m_airtime),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute(
                "LinkRate",
                "The link's bit rate, from which the station works out a content's airtime. "
                "The cell link gives its own rates, and needs none.",
                DataRateValue(DataRate(0)),
                MakeDataRateAccessor(&Self::m_linkRate),
                MakeDataRateChecker())
            .AddAttribute("PacketOverhead",
                          "With LinkRate, the bytes that headers below this protocol's, and any "
                          "wait, add to a packet.",
                          UintegerValue(0),
                          MakeUintegerAccessor(&Self::m_packetOverhead),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("Memory",
                          "For how long a user remembers an item, and gains nothing from it again; "
                          "0 for not at all. Time::Max() is for ever.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&Self::m_memory),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute(
                "HalfLife",
                "The time from an item's appearance in which its worth halves; 0 for never.",
                TimeValue(Seconds(0)),
                MakeTimeAccessor(&Self::m_halfLife),
                MakeTimeChecker(Seconds(0)))
            .AddAttribute("WarmUpStart",
                          "When the warm-up begins; see WarmUpEnd.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&Self::m_warmUpStart),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("WarmUpEnd",
                          "With a Memory, an item that is live at WarmUpStart is not sent before "
                          "this time. Set it to the tracker's Start.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&Self::m_warmUpEnd),
                          MakeTimeChecker(Seconds(0)))
            .AddTraceSource("Selected",
                            "The contents of a slot have been chosen.",
                            MakeTraceSourceAccessor(&Self::m_selectedTrace),
                            callbacks + "PlanCallback")
            .AddTraceSource("ContentSent",
                            "The last packet of a content has gone to the socket.",
                            MakeTraceSourceAccessor(&Self::m_contentSentTrace),
                            callbacks + "ContentSentCallback")
            .AddTraceSource("SlotFinished",
                            "A slot is over, or the station stopped during it.",
                            MakeTraceSourceAccessor(&Self::m_slotFinishedTrace),
                            callbacks + "PlanCallback")
            .AddTraceSource("ReportReceived",
                            "A report was accepted.",
                            MakeTraceSourceAccessor(&Self::m_reportReceivedTrace),
                            callbacks + "ReportCallback")
            .AddTraceSource("UserJoined",
                            "A user entered the table.",
                            MakeTraceSourceAccessor(&Self::m_userJoinedTrace),
                            callbacks + "UserCallback")
            .AddTraceSource("UserExpired",
                            "A user left the table.",
                            MakeTraceSourceAccessor(&Self::m_userExpiredTrace),
                            callbacks + "UserCallback");
    return tid;
}

ContentStationApplication::ContentStationApplication()
    : m_table(std::make_unique<UserTable>()),
      m_planner(std::make_unique<SlotPlanner>()),
      m_sender(std::make_unique<SlotSender>(
          [this](Ptr<Packet> packet, const Content* content) { Transmit(packet, content); },
          [this](uint32_t round) { m_contentSentTrace(m_plan, round); }))
{
}

ContentStationApplication::~ContentStationApplication() = default;

void
ContentStationApplication::DoInitialize()
{
    m_service = ServiceList::Get().Find(*this);
    m_planner->Initialize(m_service->GetItems());
    SlottedApplication::DoInitialize();
}

void
ContentStationApplication::DoDispose()
{
    m_selector = nullptr;
    m_preview = nullptr;
    if (m_service)
    {
        m_service->GetBackhaul().Withdraw(m_plan.problem);
        m_service = nullptr;
    }
    if (m_oracle)
    {
        // Lets go of what it holds, and leaves HasOracle() true.
        m_oracle = [] { return std::vector<KnownUser>(); };
    }

    SlottedApplication::DoDispose();
}

void
ContentStationApplication::SetCatalog(std::shared_ptr<const Catalog> catalog)
{
    m_planner->GetItems().Set(catalog);
    if (catalog && catalog->points.GetN() > 0)
    {
        m_dimensions = static_cast<uint32_t>(catalog->points.GetDimensions());
    }
}

void
ContentStationApplication::AddItem(const std::string& id, const Point& point, const Time& lifetime)
{
    const auto isFinite = [](double x) { return std::isfinite(x); };
    if (id.empty() || !lifetime.IsStrictlyPositive())
    {
        throw ContentError("AddItem needs an id, and a lifetime above 0");
    }
    if (point.empty() || point.size() > MAX_DIMENSIONS ||
        (m_dimensions > 0 && point.size() != m_dimensions) ||
        !std::all_of(point.begin(), point.end(), isFinite))
    {
        throw ContentError("the item " + Quote(id) +
                           " needs a finite coordinate for each dimension of the interests");
    }
    const Time now = Simulator::Now();
    const double expiresS =
        lifetime < Time::Max() - now ? GetExactSeconds(now + lifetime) : INFINITY;
    m_planner->GetItems().Add(id, point, GetExactSeconds(now), expiresS, m_contentSize);
    m_dimensions = static_cast<uint32_t>(point.size());
}

bool
ContentStationApplication::RemoveItem(const std::string& id)
{
    return m_planner->GetItems().Remove(id, GetExactSeconds(Simulator::Now()));
}

void
ContentStationApplication::SetOracle(Oracle oracle)
{
    m_oracle = std::move(oracle);
}

void
ContentStationApplication::SetPreview(std::function<void(const SelectionProblem&)> preview)
{
    m_preview = std::move(preview);
}

size_t
ContentStationApplication::GetNKnownUsers() const
{
    return m_table->GetN();
}

bool
ContentStationApplication::HasUsers() const
{
    return m_table->GetN() > 0;
}

Ptr<ContentSelector>
ContentStationApplication::GetSelector()
{
    if (!m_selector)
    {
        m_selector = CreateObject<LocalGreedySelector>();
    }
    return m_selector;
}

int64_t
ContentStationApplication::AssignStreams(int64_t stream)
{
    return GetSelector()->AssignStreams(stream);
}

void
ContentStationApplication::Receive(Ptr<const Packet> packet, const Address& from)
{
    ReportHeader report;
    const uint32_t reportBytes = packet->PeekHeader(report);
    const bool isReport = reportBytes > 0 && reportBytes == packet->GetSize();
    if (!isReport || (report.station != m_stationId && report.station != ReportHeader::ANY_STATION))
    {
        // On a shared link a station hears the other stations, which is no fault.
        AnnouncementHeader announcement;
        ContentHeader content;
        if (packet->PeekHeader(announcement) == 0 && packet->PeekHeader(content) == 0)
        {
            Drop(packet, DropReason::MALFORMED);
        }
        return;
    }
    ReportExpectations expected{GetSlot(), m_dimensions, m_radius, std::nullopt};
    if (const UserTable::Entry* latest = m_table->Find(report.user))
    {
        expected.latestSlot = latest->report.slot;
    }
    if (const auto fault = FindReportFault(report, expected))
    {
        Drop(packet, *fault);
        return;
    }
    m_dimensions = static_cast<uint32_t>(report.interest.size());
    ++Count().reports;
    NS_LOG_INFO("Station " << m_stationId << " accepts the report " << report);
    m_reportReceivedTrace(report);
    Learn(std::move(report), from);
}

void
ContentStationApplication::Learn(ReportHeader report, const Address& from)
{
    const uint32_t user = report.user;
    if (report.memory && !m_memory.IsZero())
    {
        m_planner->LearnMemory(user, report.slot, std::move(*report.memory));
    }
    const auto& mobility = GetMobility();
    const Vector position = mobility ? mobility->GetPosition() : Vector();
    if (m_table->Update({std::move(report), Simulator::Now(), position, from}))
    {
        NS_LOG_INFO("User " << user << " joins the table of station " << m_stationId);
        m_userJoinedTrace(m_stationId, user);
    }
}

void
ContentStationApplication::RefreshTable()
{
    if (m_oracle)
    {
        for (KnownUser& user : m_oracle())
        {
            ReportHeader report;
            report.slot = GetSlot();
            report.user = user.id;
            report.weight = user.weight;
            report.interest = std::move(user.interest);
            report.cqi = user.cqi;
            report.values = std::move(user.values);
            report.since = user.since;
            report.memory = MemoryReport{0, std::move(user.memory)};
            Learn(std::move(report), user.address);
        }
    }
    // An oracle lists all its users in every slot, so one that it has left out is gone at once.
    const uint32_t keptSlots = m_oracle ? 0 : m_expirySlots;
    for (uint32_t user : m_table->Expire(int64_t{GetSlot()} - keptSlots))
    {
        NS_LOG_INFO("User " << user << " expires from the table of station " << m_stationId);
        m_planner->DropMemory(user);
        m_userExpiredTrace(m_stationId, user);
    }
}

ContentLinkOffer
ContentStationApplication::GetOffer() const
{
    const auto fail = [this](const std::string& cause) {
        throw ContentError("station " + std::to_string(m_stationId) + ": " + cause);
    };
    const ContentDevice* device = ContentDevice::Find(GetDevice());
    ContentLinkOffer offer = device != nullptr ? device->GetOffer() : ContentLinkOffer();
    if (!offer.rates.empty() && (m_linkRate.GetBitRate() > 0 || m_packetOverhead > 0))
    {
        fail("the link gives its own rates, so LinkRate and PacketOverhead have no effect");
    }
    if (m_airtime.IsZero() && offer.rates.size() <= 1)
    {
        return {}; // With no budget and no choice of rate, nothing depends on airtime
    }
    if (m_unicast)
    {
        fail("the copies of Unicast are not counted in airtime; with a radio or an Airtime, use "
             "the selector unicast");
    }
    if (m_airtime > GetSendingTime())
    {
        fail("the Airtime is longer than the part of a slot that is not the ReportWindow");
    }
    if (!offer.rates.empty())
    {
        offer.overheadBytes += GetTransportOverhead();
        return offer;
    }
    if (m_linkRate.GetBitRate() == 0)
    {
        fail("an Airtime needs the link's rate; set ns3::ContentStationApplication::LinkRate");
    }
    return {{static_cast<double>(m_linkRate.GetBitRate())}, m_packetOverhead};
}

uint32_t
ContentStationApplication::GetPacketSize() const
{
    return std::min(m_maxPacketSize, GetLinkPayloadSize());
}

void
ContentStationApplication::BuildProblem()
{
    // This frees the last problem before the next is built.
    m_plan = {m_stationId, GetSlot(), {}, {}, {}, 0, 0};
    SelectionProblem& problem = m_plan.problem;
    problem.k = m_k;
    problem.radius = m_radius;
    problem.norm = m_norm;
    problem.match = GetMatch();
    problem.combination = GetCombination();
    problem.sendingTime = GetSendingTime().GetSeconds();
    problem.slot = GetSlot();
    problem.timeS = GetExactSeconds(GetSlotStart());
    problem.station = m_stationId;
    if (const auto& mobility = GetMobility())
    {
        problem.stationPosition = mobility->GetPosition();
        problem.stationVelocity = mobility->GetVelocity();
    }
    const ContentLinkOffer offer = GetOffer();
    problem.rates = offer.rates;
    problem.airtime = m_airtime.IsZero() ? INFINITY : GetExactSeconds(m_airtime);
    m_table->AddTo(problem, Simulator::Now());
    if (m_oracle)
    {
        problem.status.clear(); // It comes from reports, and there are none
    }
    m_planner->InterpretReports(problem, m_expirySlots);
    m_planner->AddItems(problem,
                        {GetSlotDuration(), m_memory, m_halfLife, m_warmUpStart, m_warmUpEnd},
                        m_repeatHoldSlots);
    if (!problem.rates.empty())
    {
        const uint32_t dimensions =
            std::max<uint32_t>(m_dimensions, problem.interests.GetDimensions());
        m_planner->AddSizes(problem,
                            {m_contentSize, GetPacketSize(), offer.overheadBytes, dimensions});
    }
}

void
ContentStationApplication::Transmit(const Ptr<Packet>& packet, const Content* content)
{
    if (content != nullptr && content->cqi > 0)
    {
        ContentDevice::Find(GetDevice())->RequestCqi(*packet, content->cqi);
    }
    if (content != nullptr && content->user)
    {
        const Address& address = m_table->Find(*content->user)->address;
        if (address.IsInvalid())
        {
            throw ContentError("a content is for user " + std::to_string(*content->user) +
                               " alone, and the oracle gave no address for it");
        }
        SendTo(packet, address);
        return;
    }
    if (!m_unicast)
    {
        Broadcast(packet);
    }
    for (const Address& recipient : m_recipients)
    {
        SendTo(packet->Copy(), recipient);
    }
}

void
ContentStationApplication::StartSlot()
{
    if (m_unicast && m_oracle)
    {
        throw ContentError("a station with an oracle gets no reports, so with Unicast it knows no "
                           "address to send to");
    }
    FinishSlot();
    RefreshTable();
    m_recipients = m_unicast ? m_table->ListAddresses() : std::vector<Address>();
    BuildProblem();
    m_service->GetBackhaul().Post(m_plan.problem);
    if (m_preview)
    {
        m_preview(m_plan.problem);
    }
    if (m_preview || GetSelector()->SeesAllStations())
    {
        // The other stations begin the slot in this instant too.
        m_planEvent = Simulator::ScheduleNow(&ContentStationApplication::Plan, this);
    }
    else
    {
        Plan();
    }
}

void
ContentStationApplication::Plan()
{
    if (GetSelector()->SeesAllStations())
    {
        m_plan.problem.others = m_service->GetBackhaul().ListOthers(m_plan.problem);
    }
    m_planner->Plan(m_plan, *GetSelector());
    NS_LOG_INFO("Station " << m_stationId << " plans slot " << GetSlot() << ": "
                           << m_plan.contents.size() << " contents for " << m_table->GetN()
                           << " users, to earn " << m_plan.reward);
    m_slotIsOpen = true;
    CountPlan();
    const SlotInfo info{m_stationId,
                        GetSlot(),
                        GetSlotDuration(),
                        GetSendingTime(),
                        m_plan.problem.radius,
                        m_plan.problem.norm,
                        static_cast<uint16_t>(m_plan.contents.size()),
                        !m_oracle,
                        m_plan.problem.novelty != nullptr,
                        m_plan.problem.HasMemory()};
    const SlotSender::Settings settings{info,
                                        m_contentSize,
                                        GetPacketSize(),
                                        m_planner->ListEditions(m_plan)};
    m_selectedTrace(m_plan);
    m_sender->Start(m_plan, settings);
}

void
ContentStationApplication::CountPlan()
{
    if (m_plan.problem.catalog && m_plan.problem.catalog->ids.empty())
    {
        ++Count().slotsWithoutItems;
    }
    const auto isForOneUser = [](const Content& content) { return content.user.has_value(); };
    if (m_plan.problem.HasCqis() ||
        std::any_of(m_plan.contents.begin(), m_plan.contents.end(), isForOneUser))
    {
        ++Count().selectiveSlots;
    }
}

void
ContentStationApplication::FinishSlot()
{
    m_planEvent.Cancel();
    m_sender->Stop();
    if (m_slotIsOpen)
    {
        m_slotIsOpen = false;
        m_slotFinishedTrace(m_plan);
    }
}

void
ContentStationApplication::Stop()
{
    FinishSlot();
    m_service->GetBackhaul().Withdraw(m_plan.problem);
}

Time
ContentStationApplication::GetSendingTime() const
{
    return Seconds(GetSlotDuration().GetSeconds() * (1 - m_reportWindow));
}

} // namespace ns3::contentbroadcast
