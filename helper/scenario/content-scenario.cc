// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/content-scenario.h"

#include "../../model/protocol/content-fragments.h"
#include "../../model/text/plain-text.h"
#include "../output/attribute-defaults.h"
#include "../output/warnings.h"
#include "../tracking/checkup.h"
#include "run-scope.h"
#include "scenario-defaults.h"
#include "scenario-link.h"
#include "scenario-mobility.h"
#include "scenario-streams.h"
#include "scenario-users.h"
#include "station-capture.h"

#include "ns3/boolean.h"
#include "ns3/content-broadcast-helper.h"
#include "ns3/content-error.h"
#include "ns3/double.h"
#include "ns3/interest-files.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <cmath>
#include <iostream>

namespace ns3::contentbroadcast
{

namespace
{

constexpr uint32_t DEFAULT_USERS = 40;
constexpr uint32_t DEFAULT_SLOTS = 100;
constexpr uint32_t MAX_WIFI_USERS = 2000; //!< 802.11 has 2,007 association ids
constexpr uint32_t MAX_CELL_USERS = 2'000'000;

/// Passes slots on until it is destroyed, so that the tear-down after an error calls nothing.
class SlotRelay
{
  public:
    SlotRelay(Ptr<SatisfactionTracker> tracker, const Scenario::RunOptions& options)
        : m_tracker(tracker),
          m_options(options)
    {
        m_tracker->TraceConnectWithoutContext("SlotFinished", MakeCallback(&SlotRelay::Pass, this));
    }

    ~SlotRelay()
    {
        m_tracker->TraceDisconnectWithoutContext("SlotFinished",
                                                 MakeCallback(&SlotRelay::Pass, this));
    }

    SlotRelay(const SlotRelay&) = delete;
    SlotRelay& operator=(const SlotRelay&) = delete;

  private:
    void Pass(const SlotRecord& record)
    {
        if (m_options.onSlot)
        {
            m_options.onSlot(record);
        }
    }

    Ptr<SatisfactionTracker> m_tracker;
    const Scenario::RunOptions& m_options;
};

ContentBroadcastHelper
MakeHelper(const ScenarioConfig& config)
{
    ContentBroadcastHelper helper;
    if (config.link == "cell")
    {
        helper.SetTransport(ContentBroadcastHelper::Transport::PACKET_SOCKET);
    }
    if (config.knowledge == "oracle")
    {
        helper.EnableOracle();
    }
    helper.SetAttribute("K", UintegerValue(config.problem.k));
    helper.SetAttribute("Radius", DoubleValue(config.problem.radius));
    helper.SetAttribute("Norm", DoubleValue(config.problem.norm));
    helper.SetAttribute("Dimensions", UintegerValue(config.dimensions));
    helper.SetAttribute("SlotDuration", TimeValue(config.slotDuration));
    helper.SetAttribute("ContentSize", UintegerValue(config.contentSize));
    return helper;
}

} // namespace

Scenario::Scenario(ScenarioConfig config)
    : m_config(std::move(config)),
      m_area(0, m_config.area, 0, m_config.area)
{
    m_config.Validate();
    WarnOfUnusedFlags();
    if (!m_config.mobilityTrace.empty())
    {
        m_area = m_trace.emplace(m_config.mobilityTrace, m_config.activityTrace).GetBounds();
        std::cerr << "read " << m_config.mobilityTrace << ": " << CountOf(m_trace->GetN(), "node")
                  << " in " << FormatFixed(m_area.xMax - m_area.xMin, 0) << " m by "
                  << FormatFixed(m_area.yMax - m_area.yMin, 0) << " m, for "
                  << FormatFixed(m_trace->GetEnd().GetSeconds(), 0) << " s\n";
    }
    m_stationPositions = PlaceStations(m_config.stations, m_area);
    ResolveUsers();
    ResolveSchedule();
    CheckLink();
}

void
Scenario::WarnOfUnusedFlags() const
{
    const ScenarioConfig usual;
    const ScenarioConfig& given = m_config;
    if (!given.interests.empty() &&
        (given.dimensions != usual.dimensions || given.population != usual.population ||
         given.weights != usual.weights))
    {
        Warn("--dimensions, --population and --weights are not used with --interests");
    }
    if (!given.mobilityTrace.empty() && (given.mobility != usual.mobility ||
                                         given.speed != usual.speed || given.area != usual.area))
    {
        Warn("--mobility, --speed and --area are not used with --mobilityTrace");
    }
    for (const AttributeDefault& attribute : ListAttributeDefaults())
    {
        const bool isOfCell = StartsWith(attribute.name, "ns3::Cell");
        if (attribute.isChanged &&
            (given.link == "wifi" ? isOfCell : attribute.name.find("Wifi") != std::string::npos))
        {
            Warn(attribute.name + " is not used with --link=" + given.link);
        }
    }
}

void
Scenario::ResolveUsers()
{
    std::optional<uint32_t>& users = m_config.users;
    if (m_trace && users.value_or(0) > m_trace->GetN())
    {
        throw ContentError(m_config.mobilityTrace + ": " + CountOf(m_trace->GetN(), "node") +
                           " cannot move " + CountOf(*users, "user"));
    }
    if (m_trace && !users)
    {
        users = m_trace->GetN();
    }
    if (!m_config.interests.empty())
    {
        const Population all = ReadInterestFile(m_config.interests);
        users = users.value_or(all.GetN());
        if (*users > all.GetN())
        {
            throw ContentError(m_config.interests + ": " + CountOf(all.GetN(), "row") +
                               " cannot give interests to " + CountOf(*users, "user"));
        }
        m_fileUsers = all.GetFirst(*users);
        m_config.dimensions = static_cast<uint32_t>(all.interests.GetDimensions());
    }
    users = users.value_or(DEFAULT_USERS);
    const bool isWifi = m_config.link == "wifi";
    if (*users > (isWifi ? MAX_WIFI_USERS : MAX_CELL_USERS))
    {
        throw ContentError("the " + m_config.link + " link takes at most " +
                           CountOf(isWifi ? MAX_WIFI_USERS : MAX_CELL_USERS, "user") +
                           (isWifi ? "; use --link=cell" : ""));
    }
    if (uint64_t{*users} * m_config.dimensions > 100'000'000)
    {
        throw ContentError("users times dimensions may be at most 100000000");
    }
    m_catalog = m_config.problem
                    .MakeProblem(m_fileUsers ? *m_fileUsers : GeneratePopulation(m_config, *users))
                    .catalog;
}

void
Scenario::ResolveSchedule()
{
    // Users associate in the first slot, hear an announcement and report in the second, and have
    // the third to spare.
    const int64_t duration = m_config.slotDuration.GetTimeStep();
    const uint32_t warmup = m_config.warmup.value_or(
        std::max<int64_t>(3, (Seconds(3).GetTimeStep() + duration - 1) / duration));
    const int64_t covered = m_trace ? m_trace->GetEnd().GetTimeStep() / duration - warmup : 0;
    const uint32_t slots = m_config.slots.value_or(
        covered > 0 ? std::min<int64_t>(covered, UINT32_MAX) : DEFAULT_SLOTS);
    const double total = static_cast<double>(warmup) + slots;
    if (total > 2e9 || total * m_config.slotDuration.GetSeconds() > 4e9)
    {
        throw ContentError(
            "the run is too long for the simulator's clock; lower --slots or --slotDuration");
    }
    if (m_trace && slots > covered + 1 && m_trace->GetEnd().IsStrictlyPositive())
    {
        Warn(m_config.mobilityTrace + " ends at " + FormatFixed(m_trace->GetEnd().GetSeconds(), 1) +
             " s, before the last slot; after that nobody moves");
    }
    m_config.warmup = warmup;
    m_config.slots = slots;
}

void
Scenario::CheckLink()
{
    const LinkFacts link = m_config.link == "wifi" ? GetWifiFacts() : GetCellFacts();
    if (!std::isfinite(link.secondsPerByte))
    {
        throw ContentError("the downlink rate must be above 0");
    }
    m_range = link.range;
    ContentHeader header;
    header.point.resize(m_config.dimensions);
    const ContentFragments fragments(
        header,
        m_config.contentSize,
        std::min<uint32_t>(
            GetDefault<UintegerValue>("ns3::ContentStationApplication", "MaxPacketSize"),
            1452));
    const double airtime =
        m_config.problem.k * (static_cast<double>(fragments.GetTotalSize()) * link.secondsPerByte +
                              fragments.GetCount() * link.secondsPerPacket);
    const double slot = m_config.slotDuration.GetSeconds();
    const double sending =
        slot * (1 - GetDefault<DoubleValue>("ns3::ContentStationApplication", "ReportWindow"));
    if (airtime > sending)
    {
        WarnOnce("overload",
                 "more content than the link can carry in a slot: " +
                     CountOf(m_config.problem.k, "content") + " of " +
                     CountOf(m_config.contentSize, "byte") + " need " + FormatFixed(airtime, 3) +
                     " s, and a slot has " + FormatFixed(sending, 3) +
                     " s for them, so contents will be late or lost; lower --contentSize or --k, "
                     "or raise "
                     "--slotDuration");
    }
    if (m_config.link == "wifi" && m_config.knowledge == "reports" && *m_config.users > 300)
    {
        Warn("Wi-Fi is slow to simulate with " + CountOf(*m_config.users, "user") +
             "; consider --link=cell");
    }
}

std::vector<std::string>
Scenario::GetDimensionNames() const
{
    return m_fileUsers ? m_fileUsers->dimensionNames : std::vector<std::string>();
}

RunSummary
Scenario::Run(const std::string& selector, uint64_t run, const RunOptions& options) const
{
    const RunScope scope(run);
    // Users come first, so that user i is node i.
    const NodeContainer users(*m_config.users);
    const NodeContainer stations(m_config.stations);
    {
        const Population population =
            m_fileUsers ? *m_fileUsers : GeneratePopulation(m_config, users.GetN());
        scope.UseStreamsOf(INTEREST_STREAMS);
        InstallInterests(m_config, users, population);
        scope.UseStreamsOf(MOBILITY_STREAMS);
        if (m_trace)
        {
            m_trace->Install(users);
        }
        else
        {
            InstallMobility(m_config, m_area, users, population);
        }
    }
    InstallStill(stations, m_stationPositions);
    scope.UseStreamsOf(LINK_STREAMS);
    const bool isWifi = m_config.link == "wifi";
    const NetDeviceContainer devices =
        isWifi ? InstallWifi(m_config, stations, users)
               : InstallCell(m_config, stations, users, m_config.dimensions);
    std::vector<StationCapture> captures;
    for (uint32_t i = 0; i < devices.GetN() && !options.pcapPrefix.empty(); ++i)
    {
        captures.emplace_back(devices.Get(i),
                              isWifi,
                              options.pcapPrefix + "-" + std::to_string(i) + ".pcap");
    }

    scope.UseStreamsOf(APPLICATION_STREAMS);
    Checkup::Get().ExpectUsersOutOfReach();
    ContentBroadcastHelper helper = MakeHelper(m_config);
    helper.SetSelector(selector);
    helper.SetCatalog(m_catalog);
    helper.InstallStations(stations);
    const ApplicationContainer applications = helper.InstallUsers(users);
    if (m_trace)
    {
        m_trace->ScheduleActivity(applications);
    }
    helper.AssignStreams(APPLICATION_STREAMS);

    const Ptr<SatisfactionTracker> tracker =
        helper.Track(m_config.slotDuration * int64_t{*m_config.warmup});
    tracker->SetAttribute("ComputeBound", BooleanValue(options.bound));
    tracker->SetAttribute("ComputeLosses", BooleanValue(options.losses));
    const SlotRelay relay(tracker, options);
    scope.UseStreamsOf(RUNNING_STREAMS);
    Simulator::Stop(m_config.slotDuration * (int64_t{*m_config.warmup} + *m_config.slots));
    Simulator::Run();
    for (StationCapture& capture : captures)
    {
        capture.Close();
    }
    return tracker->GetSummary();
}

} // namespace ns3::contentbroadcast
