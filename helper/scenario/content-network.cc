// SPDX-License-Identifier: GPL-2.0-only

#include "content-network.h"

#include "../../model/text/plain-text.h"
#include "../link/link-support.h"
#include "../link/station-placement.h"
#include "../movement/ready-made-movements.h"
#include "../output/warnings.h"
#include "../program/given-defaults.h"
#include "../program/stream-blocks.h"
#include "../tracking/measure-set.h"
#include "run-scope.h"
#include "scenario-inputs.h"
#include "scenario-users.h"

#include "ns3/boolean.h"
#include "ns3/content-error.h"
#include "ns3/content-link.h"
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
      m_measures(std::make_shared<MeasureSet>())
{
    if (m_config.knowledge == "oracle")
    {
        helper.EnableOracle();
    }
    helper.SetAttribute("K", UintegerValue(m_config.problem.k));
    helper.SetAttribute(
        "Airtime",
        TimeValue(NanoSeconds(static_cast<int64_t>(m_config.problem.airtime * 1e9 + 1e-4))));
    helper.SetAttribute("Radius", DoubleValue(m_config.problem.radius));
    helper.SetAttribute("Norm", DoubleValue(m_config.problem.norm));
    helper.SetAttribute("Dimensions", UintegerValue(m_config.dimensions));
    helper.SetAttribute("SlotDuration", TimeValue(m_config.slotDuration));
    helper.SetAttribute("ContentSize", UintegerValue(m_config.contentSize));
    helper.SetAttribute("Feedback", BooleanValue(m_config.feedback));
    helper.SetAttribute("Memory", TimeValue(m_config.GetMemory()));
    helper.SetAttribute("HalfLife", TimeValue(Seconds(m_config.halfLife)));
    helper.SetAttribute("WarmUpStart", TimeValue(m_config.slotDuration * inputs.firstSlot));
    helper.SetAttribute(
        "WarmUpEnd",
        TimeValue(m_config.slotDuration * (inputs.firstSlot + m_config.warmup.value())));
    helper.SetCatalog(inputs.rules.catalog);
    if (m_config.problem.match != "linear" || m_config.problem.combine != "sum")
    {
        helper.SetReward(m_config.problem.match, m_config.problem.combine);
    }
}

ContentNetwork::~ContentNetwork() = default;

void
ContentNetwork::CreateNodes()
{
    // Users come first, so that user i is node i.
    users.Create(Use(&ScenarioConfig::users).value());
    stations.Create(Use(&ScenarioConfig::stations));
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
    m_used.insert({&m_config.mobility,
                   &m_config.speed,
                   &m_config.area,
                   &m_config.mobilityTrace,
                   &m_config.activityTrace,
                   &m_config.coordinates,
                   &m_config.stationFile,
                   &m_config.autoStations,
                   &m_config.stationHeight,
                   &m_config.userHeight,
                   &m_config.mergeSites});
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
        contentbroadcast::InstallMobility(m_config, m_inputs.area, users, GetPopulation());
    }
    const bool isAsPlanned = stations.GetN() == m_inputs.stationPositions.size();
    if (isAsPlanned)
    {
        m_used.insert({&m_config.sites, &m_config.wrapAround});
    }
    std::vector<Vector> positions =
        isAsPlanned ? m_inputs.stationPositions : PlaceStations(stations.GetN(), m_inputs.area);
    for (Vector& position : positions)
    {
        position.z = position.z > 0 ? position.z : m_config.stationHeight.value_or(0);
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
        !IsChanged("ns3::ContentStationApplication", "LinkRate"))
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
    return m_measures->Add(name, kind);
}

uint64_t
ContentNetwork::GetRun() const
{
    return RngSeedManager::GetRun();
}

void
ContentNetwork::ApplySites()
{
    for (uint32_t i = 0; i < stations.GetN() && stations.GetN() == m_inputs.stationPowers.size() &&
                         m_used.count(&m_config.stationFile) > 0;
         ++i)
    {
        const Ptr<NetDevice> device =
            stations.Get(i)->GetNDevices() > 0 ? stations.Get(i)->GetDevice(0) : nullptr;
        const auto set = [&](Ptr<Object> object, const char* name, double value) {
            return object && object->SetAttributeFailSafe(name, DoubleValue(value));
        };
        const auto setWifi = [&](double power) {
            PointerValue phy;
            return device && device->GetAttributeFailSafe("Phy", phy) &&
                   set(phy.GetObject(), "TxPowerStart", power) &&
                   set(phy.GetObject(), "TxPowerEnd", power);
        };
        const auto& [azimuth, power] =
            std::tie(m_inputs.stationAzimuths[i], m_inputs.stationPowers[i]);
        // A device counts from the x axis, and the other way round.
        if ((azimuth && !set(device, "Azimuth", std::fmod(450 - *azimuth, 360))) ||
            (power && !set(device, "TxPower", *power) && !setWifi(*power)))
        {
            throw ContentError(
                m_config.stationFile +
                " gives an azimuth or a power, which this link cannot take; rename the column");
        }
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
    m_scope.UseStreamsOf(INTEREST_STREAMS);
    InstallInterests();
    DismissUnusedFlags();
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
        m_used.insert({&m_config.drift, &m_config.switchInterval, &m_config.interestModel});
    }
    if (m_population)
    {
        m_used.insert({&m_config.interests,
                       &m_config.dimensions,
                       &m_config.population,
                       &m_config.clusters,
                       &m_config.weights});
    }
}

void
ContentNetwork::DismissUnusedFlags()
{
    const ScenarioConfig& c = m_config;
    const auto isRead = [this](const auto& member) { return m_used.count(&member) > 0; };
    // A flag is also honoured if the network has what it asks for.
    const bool cell = !FindRates(stations).empty();
    const size_t dimensions = users.Get(0)->GetObject<InterestModel>()->GetInterest().size();
    const std::pair<const char*, bool> flags[]{
        {"users", isRead(c.users) || !m_inputs.hasGivenUsers || c.users == users.GetN()},
        {"stations",
         c.autoStations ? isRead(c.autoStations)
                        : isRead(c.stations) || c.stations == stations.GetN() || c.radio != "disc"},
        {"dimensions", isRead(c.dimensions) || c.dimensions == dimensions},
        {"link", isRead(c.link) || (cell && c.link == "cell")},
        {"radio", isRead(c.radio)},
        {"sites", isRead(c.sites)},
        {"indoor", isRead(c.indoor)},
        {"bandwidth", isRead(c.radio)},
        {"wrapAround", isRead(c.wrapAround)},
        {"mobility", isRead(c.mobility)},
        {"speed", isRead(c.speed)},
        {"area", isRead(c.area)},
        {"mobilityTrace", isRead(c.mobilityTrace)},
        {"activityTrace", isRead(c.activityTrace)},
        {"stationFile", isRead(c.stationFile)},
        {"coordinates", isRead(c.coordinates)},
        {"range", isRead(c.range)},
        {"mergeSites", isRead(c.mergeSites)},
        {"stationHeight", isRead(c.stationHeight)},
        {"userHeight", isRead(c.userHeight)},
        {"fading", isRead(c.fading)},
        {"interests", isRead(c.interests)},
        {"population", isRead(c.population)},
        {"clusters", isRead(c.clusters)},
        {"weights", isRead(c.weights)},
        {"drift", isRead(c.drift)},
        {"switchInterval", isRead(c.switchInterval)},
        {"interestModel", isRead(c.interestModel)}};
    ScenarioRules settings = m_inputs.settings;
    const std::string reader = c.network ? "the script's network" : "the link " + c.link;
    for (const auto& [flag, isHonoured] : flags)
    {
        if (!isHonoured && m_inputs.settings.unused.count(flag) == 0)
        {
            settings.Dismiss(flag,
                             ScenarioRules::Verdict::REFUSED,
                             "--" + (flag + (" would have no effect, as " + reader)) +
                                 " does not use it");
            m_unusedFlags.insert(flag);
        }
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
