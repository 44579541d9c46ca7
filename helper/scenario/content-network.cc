// SPDX-License-Identifier: GPL-2.0-only

#include "content-network.h"

#include "../../model/given-defaults.h"
#include "../../model/text/plain-text.h"
#include "../movement/ready-made-movements.h"
#include "../program/stream-blocks.h"
#include "../station-devices.h"
#include "../support/warnings.h"
#include "../tracking/run-outputs.h"
#include "content-link.h"
#include "run-scope.h"
#include "scenario-flags.h"
#include "scenario-inputs.h"
#include "scenario-users.h"
#include "stations/station-placement.h"

#include "ns3/cell-net-device.h"
#include "ns3/content-error.h"
#include "ns3/data-rate.h"
#include "ns3/double.h"
#include "ns3/interest-model.h"
#include "ns3/pointer.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

ContentNetwork::ContentNetwork(const ScenarioInputs& inputs, const RunScope& scope)
    : m_inputs(inputs),
      m_config(inputs.config),
      m_scope(scope),
      m_outputs(std::make_shared<RunOutputs>())
{
    if (m_config.knowledge == "oracle")
    {
        helper.EnableOracle();
    }
    for (const auto& flag : GetScenarioFlags().GetFlags())
    {
        for (const auto& attribute : flag.attributes)
        {
            if (attribute.makeValue)
            {
                helper.SetAttribute(attribute.name, *attribute.makeValue(m_config));
            }
        }
    }
    helper.SetCatalog(inputs.rules.catalog);
    if (m_config.problem.match != "linear" || m_config.problem.combine != "sum")
    {
        helper.SetReward(m_config.problem.match, m_config.problem.combine);
    }
}

ContentNetwork::~ContentNetwork() = default;

void
ContentNetwork::NoteRead(const void* start, size_t bytes)
{
    const std::less<const void*> isBefore;
    for (const auto& flag : GetScenarioFlags().GetFlags())
    {
        for (const void* member : flag.listMembers(m_config))
        {
            if (!isBefore(member, start) &&
                isBefore(member, static_cast<const char*>(start) + bytes))
            {
                m_readFlags.insert(flag.name);
            }
        }
    }
}

void
ContentNetwork::NoteStep(int step)
{
    for (const auto& flag : GetScenarioFlags().GetFlags())
    {
        if (std::find(flag.steps.begin(), flag.steps.end(), step) != flag.steps.end())
        {
            m_readFlags.insert(flag.name);
        }
    }
}

void
ContentNetwork::CreateNodes()
{
    NoteStep(NODES_STEP);
    // Users come first, so that user i is node i.
    users.Create(m_config.users.value());
    stations.Create(m_config.stations);
}

const Population&
ContentNetwork::GetPopulation()
{
    if (!m_population || m_population->GetN() != users.GetN())
    {
        m_population = m_inputs.MakeUsers(users.GetN());
    }
    return *m_population;
}

void
ContentNetwork::InstallMobility()
{
    NoteStep(MOBILITY_STEP);
    if (const auto& trace = m_inputs.trace)
    {
        trace->Install(users, m_config.userHeight);
        OnInstalled(
            [&trace](const ApplicationContainer&, const ApplicationContainer& applications) {
                trace->ScheduleActivity(applications);
            });
    }
    else
    {
        if (m_config.mobility != "static")
        {
            NoteStep(MOVING_STEP);
        }
        const MovementSettings settings{m_config.mobility,
                                        m_config.speed,
                                        m_config.userHeight.value_or(0),
                                        m_config.population == "grouped",
                                        m_config.area};
        contentbroadcast::InstallMobility(settings, m_inputs.layout.area, users, GetPopulation());
    }
    std::vector<Vector> positions = m_inputs.layout.ListStationPositions();
    if (stations.GetN() == positions.size())
    {
        NoteStep(LAYOUT_STEP);
    }
    else
    {
        positions = PlaceStations(stations.GetN(), m_inputs.layout.area);
    }
    for (Vector& position : positions)
    {
        position.z = m_config.stationHeight.value_or(position.z);
    }
    InstallStill(stations, positions);
}

void
ContentNetwork::InstallLink()
{
    m_scope.UseStreamsOf(LINK_STREAMS);
    m_link = CreateLink(Use(&ScenarioConfig::link));
    m_link->Install(*this);
    m_link->AssignStreams(LINK_STREAMS);
    if (m_config.problem.airtime > 0 && FindRates(stations).empty() &&
        !IsDefaultGiven("ns3::ContentStationApplication", "LinkRate"))
    {
        const ContentLink::Facts facts = m_link->Describe(m_config);
        if (facts.secondsPerByte <= 0)
        {
            throw ContentError(
                "--airtime needs the link's rate; set ns3::ContentStationApplication::LinkRate");
        }
        helper.SetAttribute("LinkRate",
                            DataRateValue(DataRate(std::llround(8 / facts.secondsPerByte))));
        helper.SetAttribute(
            "PacketOverhead",
            UintegerValue(std::llround(facts.secondsPerPacket / facts.secondsPerByte)));
    }
}

void
ContentNetwork::OnInstalled(Hook hook)
{
    m_hooks.push_back(std::move(hook));
}

void
ContentNetwork::OnFinished(std::function<void()> hook)
{
    m_finishHooks.push_back(std::move(hook));
}

Ptr<ContentMeasure>
ContentNetwork::AddMeasure(const std::string& name, ContentMeasure::Kind kind)
{
    return m_outputs->measures.Add(name, kind);
}

Ptr<ContentTable>
ContentNetwork::AddTable(const std::string& name, const std::vector<std::string>& columns)
{
    return m_outputs->tables.Add(name, columns);
}

void
ContentNetwork::AddNote(const std::string& text)
{
    m_outputs->AddNote(text);
}

uint64_t
ContentNetwork::GetRun() const
{
    return RngSeedManager::GetRun();
}

void
ContentNetwork::ApplySites()
{
    if (!m_inputs.layout.areas.empty() && m_readFlags.count("sendTogether") > 0)
    {
        m_inputs.layout.ApplyAreasTo(stations, m_config.stationHeight);
    }
    else if (m_readFlags.count("stationFile") > 0)
    {
        m_inputs.layout.ApplyTo(stations, m_config.stationFile);
    }
}

void
ContentNetwork::ApplyBandwidth()
{
    const Ptr<CellRadio> radio = FindRadio(stations);
    if (!radio || m_readFlags.count("bandwidth") > 0 ||
        m_inputs.settings.unused.count("bandwidth") > 0)
    {
        return;
    }
    DoubleValue own;
    radio->GetAttribute("Bandwidth", own);
    if (own.Get() == ProblemConfig().bandwidth)
    {
        radio->SetAttribute("Bandwidth", DoubleValue(m_config.problem.bandwidth));
    }
}

void
ContentNetwork::Build()
{
    m_scope.UseStreamsOf(MOBILITY_STREAMS);
    if (m_config.network)
    {
        m_config.network(*this);
    }
    else
    {
        CreateNodes();
        InstallMobility();
        InstallLink();
    }
    if (stations.GetN() == 0 || users.GetN() == 0)
    {
        throw ContentError(
            "the script's network needs at least one node in its stations, and one in its users");
    }
    ApplySites();
    ApplyBandwidth();
    m_scope.UseStreamsOf(INTEREST_STREAMS);
    InstallInterests();
    CheckUnreadFlags();
    m_population.reset();
}

void
ContentNetwork::InstallInterests()
{
    const auto own =
        static_cast<uint32_t>(std::count_if(users.Begin(), users.End(), [](Ptr<Node> node) {
            return node->GetObject<InterestModel>();
        }));
    if (own == users.GetN())
    {
        helper.SetAttribute(
            "Dimensions",
            UintegerValue(users.Get(0)->GetObject<InterestModel>()->GetInterest().size()));
    }
    else if (own > 0)
    {
        throw ContentError("the script's network gives an interest to " + std::to_string(own) +
                           " of " + CountOf(users.GetN(), "user") +
                           "; give one to all, or to none");
    }
    else
    {
        contentbroadcast::InstallInterests(m_config, users, GetPopulation());
        NoteStep(INTEREST_STEP);
        m_hasMadeUpUsers = !m_inputs.fileUsers;
    }
    if (m_population)
    {
        NoteStep(POPULATION_STEP);
    }
    if (m_population && !m_population->clusters.empty())
    {
        NoteStep(CLUSTER_STEP);
    }
}

std::map<std::string, std::string>
ContentNetwork::ListVisibleValues() const
{
    const size_t dimensions = users.Get(0)->GetObject<InterestModel>()->GetInterest().size();
    std::map<std::string, std::string> values{{"users", std::to_string(users.GetN())},
                                              {"stations", std::to_string(stations.GetN())},
                                              {"dimensions", std::to_string(dimensions)}};
    if (!FindRates(stations).empty())
    {
        values["link"] = "cell";
    }
    if (const Ptr<CellRadio> radio = FindRadio(stations))
    {
        DoubleValue bandwidthHz;
        radio->GetAttribute("Bandwidth", bandwidthHz);
        values["bandwidth"] = FormatNumber(bandwidthHz.Get());
        values["wrapAround"] = radio->IsWrappedAround() ? "true" : "false";
    }
    return values;
}

void
ContentNetwork::CheckUnreadFlags()
{
    const std::map<std::string, std::string> asked = GetScenarioFlags().ListValues(m_config);
    std::map<std::string, std::string> visible = ListVisibleValues();
    const std::string reader =
        m_config.network ? "the script's network" : "the link " + m_config.link;
    ScenarioRules settings = m_inputs.settings;
    for (const auto& flag : GetScenarioFlags().GetFlags())
    {
        const bool isHonoured =
            flag.steps.empty() || m_readFlags.count(flag.name) > 0 ||
            (visible.count(flag.name) > 0 && visible[flag.name] == asked.at(flag.name));
        if (!isHonoured && m_inputs.settings.unused.count(flag.name) == 0)
        {
            settings.NoteUnused(flag,
                                Verdict::REFUSED,
                                "--" + flag.name + " would have no effect, as " + reader +
                                    " does not use it");
            m_unusedFlags.insert(flag.name);
        }
    }
    if (m_config.network)
    {
        settings.CheckOwnLink(stations);
    }
    if (m_config.network && m_config.population == "grouped" && m_readFlags.count("mobility") == 0)
    {
        settings.warnings.insert("--population=grouped only clusters the interests, as the "
                                 "script's network moves the users itself");
    }
    if (m_config.wrapAround && m_readFlags.count("sites") == 0)
    {
        settings.warnings.insert("--wrapAround repeats the hexagon of --sites, but the script's "
                                 "network places the stations itself; is that their layout?");
    }
    for (const std::string& warning : settings.warnings)
    {
        if (m_inputs.settings.warnings.count(warning) == 0)
        {
            WarnOnce(warning, warning);
        }
    }
}

} // namespace ns3::contentbroadcast
