// SPDX-License-Identifier: GPL-2.0-only

#include "content-scenario.h"

#include "../../model/given-defaults.h"
#include "../../model/protocol/content-fragments.h"
#include "../../model/protocol/service-list.h"
#include "../../model/text/plain-text.h"
#include "../deployment.h"
#include "../output/station-capture.h"
#include "../program/fault-report.h"
#include "../program/stream-blocks.h"
#include "../requests/request-measures.h"
#include "../station-devices.h"
#include "../support/warnings.h"
#include "../tracking/run-outputs.h"
#include "../tracking/setup-diagnostics.h"
#include "content-link.h"
#include "item-stream.h"
#include "run-scope.h"
#include "scenario-flags.h"
#include "scenario-inputs.h"
#include "stations/radio-sites.h"
#include "stations/station-placement.h"

#include "ns3/boolean.h"
#include "ns3/content-error.h"
#include "ns3/content-limits.h"
#include "ns3/double.h"
#include "ns3/interest-model.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <exception>
#include <numeric>

namespace ns3::contentbroadcast
{

namespace
{

/// In a simulation of its own, as a link may make nodes to find its range.
ContentLink::Facts
DescribeLink(const ScenarioConfig& config)
{
    const RunScope scope(RngSeedManager::GetRun(), Time());
    return CreateLink(config.link)->Describe(config);
}

double
GetSendingSeconds(const ScenarioConfig& config)
{
    return config.slotDuration.GetSeconds() *
           (1 - GetDefault<DoubleValue>("ns3::ContentStationApplication", "ReportWindow"));
}

/// Puts the budget in the rules, for selectors to check. The stations work out the exact figures.
void
ApplyBudget(ScenarioInputs& inputs)
{
    const ScenarioConfig& config = inputs.config;
    SelectionProblem& rules = inputs.rules;
    if (config.problem.airtime == 0)
    {
        return;
    }
    if (config.problem.airtime > GetSendingSeconds(config))
    {
        throw ContentError("--airtime must be at most the " +
                           FormatNumber(GetSendingSeconds(config)) +
                           " s of a slot that are not kept for reports");
    }
    rules.airtime = config.problem.airtime;
    rules.contentBytes = config.contentSize;
    if (rules.rates.empty())
    {
        rules.rates = {MAX_MAGNITUDE}; // Not yet known
    }
}

} // namespace

Scenario::Scenario(ScenarioConfig config)
{
    const WarningScope warnings;
    config.Validate();
    const auto inputs = std::make_shared<ScenarioInputs>(std::move(config));
    m_inputs = inputs;
    const ScenarioConfig& resolved = inputs->config;
    const bool isLinkCertain = !resolved.network;
    if (resolved.autoStations)
    {
        inputs->CoverArea(DescribeLink(resolved).range);
    }
    if (isLinkCertain)
    {
        CheckLink();
    }
    m_stationPositions = inputs->layout.positions;
    if (const auto radio = MakeRadio(resolved))
    {
        inputs->rules.rates = radio->GetRates();
    }
    if (resolved.network || !inputs->layout.areas.empty() ||
        !(HasCellLink(resolved) || HasWifiLink(resolved)))
    {
        if (Probe(*inputs) && !isLinkCertain)
        {
            CheckLink();
        }
    }

    ApplyBudget(*inputs);
    const auto& powers = inputs->layout.powersDbm;
    if (std::any_of(powers.begin(), powers.end(), [](const auto& power) {
            return power.has_value();
        }))
    {
        m_range = 0; // Each station has its own
    }
    if (!resolved.network && m_range > 0)
    {
        ReportCoverage(resolved, inputs->trace, inputs->layout, m_range);
    }
}

bool
Scenario::Probe(ScenarioInputs& inputs)
{
    const RunScope scope(RngSeedManager::GetRun(),
                         inputs.config.slotDuration * inputs.config.GetFirstSlot());
    ContentNetwork network(inputs, scope);
    network.Build();
    inputs.config.users = network.users.GetN();
    inputs.config.stations = network.stations.GetN();
    inputs.config.dimensions = static_cast<uint32_t>(
        network.users.Get(0)->GetObject<InterestModel>()->GetInterest().size());
    inputs.settings.unused.merge(network.m_unusedFlags);
    for (const char* resolved : {"users", "stations", "dimensions"})
    {
        inputs.settings.unused.erase(resolved);
    }
    if (const auto rates = FindRates(network.stations); rates.size() > 1)
    {
        inputs.rules.rates = rates;
    }
    m_stationPositions.clear();
    for (auto station = network.stations.Begin(); station != network.stations.End(); ++station)
    {
        m_stationPositions.push_back(GetPosition(**station));
    }
    m_antennas = ListAntennas(network.stations);
    for (const ContentTableRecord& table : network.m_outputs->tables.ListRows(Time()))
    {
        m_tableNames.push_back(table.name);
    }
    m_range = network.range > 0 ? network.range : m_range;
    m_canCapture = network.m_link && network.m_link->Capture(0, StationCapture().GetSink());
    return static_cast<bool>(network.m_link);
}

void
Scenario::CheckLink()
{
    const ScenarioConfig& config = GetConfig();

    const ContentLink::Facts link = DescribeLink(config);
    m_range = m_range > 0 ? m_range : link.range;
    if (config.problem.airtime > 0)
    {
        return;
    }
    const auto& catalog = GetRules().catalog;
    const auto size = static_cast<uint32_t>(
        catalog && !catalog->sizes.empty()
            ? std::accumulate(catalog->sizes.begin(), catalog->sizes.end(), uint64_t{0}) /
                  catalog->sizes.size()
            : config.contentSize);
    ContentHeader header;
    header.point.resize(config.dimensions);
    const ContentFragments fragments(
        header,
        size,
        std::min<uint32_t>(
            GetDefault<UintegerValue>("ns3::ContentStationApplication", "MaxPacketSize"),
            1452));
    const double airtime =
        config.problem.k * (static_cast<double>(fragments.GetTotalSize()) * link.secondsPerByte +
                            fragments.GetCount() * link.secondsPerPacket);
    const double sending = GetSendingSeconds(config);
    if (airtime > sending)
    {
        WarnOnce("overload",
                 "more content than the link can carry in a slot: " +
                     CountOf(config.problem.k, "content") + " of " + CountOf(size, "byte") +
                     " need " + FormatFixed(airtime, 3) + " s, and a slot has " +
                     FormatFixed(sending, 3) +
                     " s for them, so contents will be late or lost; lower --contentSize or --k, "
                     "or raise "
                     "--slotDuration");
    }
}

SelectionProblem
Scenario::Rehearse() const
{
    ScenarioInputs inputs = *m_inputs;
    inputs.config.users =
        inputs.config.network ? inputs.config.users : std::min(*inputs.config.users, 100U);
    inputs.config.warmup = 0; // So that the tracker looks at the users too
    std::optional<SelectionProblem> rules;
    RunOptions options;
    options.losses = false;
    options.onInstalled = [&](const ApplicationContainer& stations, const ApplicationContainer&) {
        stations.Get(0)->TraceConnectWithoutContext(
            "Selected",
            Callback<void, const SlotPlan&>(
                [&](const SlotPlan& plan) { rules = plan.problem.GetRules(); }));
    };
    Simulate(inputs, "simple", RngSeedManager::GetRun(), options, false);
    return rules.value_or(GetRules());
}

const std::vector<std::optional<double>>&
Scenario::GetStationAzimuths() const
{
    return m_inputs->layout.azimuthsDeg;
}

const std::set<std::string>&
Scenario::GetUnusedFlags() const
{
    return m_inputs->settings.unused;
}

const ScenarioConfig&
Scenario::GetConfig() const
{
    return m_inputs->config;
}

const SelectionProblem&
Scenario::GetRules() const
{
    return m_inputs->rules;
}

std::vector<std::string>
Scenario::GetDimensionNames() const
{
    return m_inputs->fileUsers ? m_inputs->fileUsers->dimensionNames : std::vector<std::string>();
}

RunSummary
Scenario::Run(const std::string& selector, uint64_t run, const RunOptions& options) const
{
    return Simulate(*m_inputs, selector, run, options, true);
}

RunSummary
Scenario::Simulate(const ScenarioInputs& inputs,
                   const std::string& selector,
                   uint64_t run,
                   const RunOptions& options,
                   bool isWhole) const
{
    const ScenarioConfig& config = inputs.config;
    if (!options.pcapPrefix.empty() && !m_canCapture)
    {
        throw ContentError("--pcap needs a link that can capture");
    }
    RequestNotes requestNotes(config.slotDuration); // The simulation's end may still call it
    const RunScope scope(run, config.slotDuration * m_inputs->config.GetFirstSlot());
    ContentNetwork network(inputs, scope);
    network.m_label = !isWhole ? "" : options.label.empty() ? selector : options.label;
    const int64_t firstTraced = inputs.config.GetFirstSlot() + config.warmup.value();
    const FaultPlace place([&] {
        const int64_t slot =
            Simulator::Now().GetTimeStep() / config.slotDuration.GetTimeStep() - firstTraced;
        return "selector " + (isWhole ? network.m_label : selector) + ", run " +
               std::to_string(run) +
               (slot < 0 ? ", warm-up slot " + std::to_string(slot + *config.warmup)
                         : ", slot " + std::to_string(slot));
    });
    network.Build();
    std::vector<StationCapture> captures(options.pcapPrefix.empty() ? 0 : network.stations.GetN());
    for (uint32_t i = 0; i < captures.size(); ++i)
    {
        captures[i].Open(options.pcapPrefix + "-" + std::to_string(i) + ".pcap",
                         network.m_link->Capture(i, captures[i].GetSink()).value());
    }

    scope.UseStreamsOf(APPLICATION_STREAMS);
    ContentBroadcastHelper& helper = network.helper;
    helper.SetSelector(selector);
    const ApplicationContainer stations = helper.InstallStations(network.stations);
    const ApplicationContainer users = helper.InstallUsers(network.users);
    helper.AssignStreams(APPLICATION_STREAMS);
    std::optional<ItemStream> stream;
    if (config.newItems > 0)
    {
        stream.emplace(config, stations, users, network.m_hasMadeUpUsers);
    }
    scope.UseStreamsOf(RUNNING_STREAMS);
    for (const ContentNetwork::Hook& hook : network.m_hooks)
    {
        hook(stations, users);
    }
    if (options.onInstalled)
    {
        options.onInstalled(stations, users);
    }

    const Ptr<SatisfactionTracker> tracker = helper.Track(config.slotDuration * firstTraced);
    tracker->m_outputs = network.m_outputs;
    tracker->SetAttribute("ComputeBound", BooleanValue(options.bound));
    tracker->SetAttribute("ComputeLosses", BooleanValue(options.losses));
    tracker->TraceConnectWithoutContext(
        "SlotFinished",
        Callback<void, const SlotRecord&>([&options, &requestNotes](const SlotRecord& slot) {
            requestNotes.NoteSlot(slot);
            if (options.onSlot &&
                std::uncaught_exceptions() == 0) // The tear-down after an error calls nothing
            {
                options.onSlot(slot);
            }
        }));
    const std::function<void()> tick = [&] {
        options.onTick();
        Simulator::Schedule(config.slotDuration, [&tick] { tick(); });
    };
    if (options.onTick)
    {
        Simulator::Schedule(config.slotDuration - TimeStep(1), [&tick] { tick(); });
    }
    Simulator::Stop(isWhole ? config.slotDuration *
                                      (int64_t{config.warmup.value()} + config.slots.value()) +
                                  options.overrun
                            : TimeStep(1));
    Simulator::Run();
    for (const auto& service : ServiceList::Get().ListServices())
    {
        service->GetPart<SetupDiagnostics>()->ExpectUsersOutOfReach();
    }
    tracker->GetSummary(); // Ends the last slot
    for (size_t i = 0; i < network.m_finishHooks.size() && isWhole; ++i)
    {
        network.m_finishHooks[i]();
    }
    for (StationCapture& capture : captures)
    {
        capture.Close();
    }
    RunSummary summary = tracker->GetSummary();
    network.m_outputs->Close();
    requestNotes.AddTo(summary);
    return summary;
}

} // namespace ns3::contentbroadcast
