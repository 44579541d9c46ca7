// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/content-network.h"

#include "../../model/text/plain-text.h"
#include "link-support.h"
#include "run-scope.h"
#include "scenario-defaults.h"
#include "scenario-inputs.h"
#include "scenario-mobility.h"
#include "scenario-streams.h"
#include "scenario-users.h"
#include "station-placement.h"

#include "ns3/boolean.h"
#include "ns3/content-error.h"
#include "ns3/content-link.h"
#include "ns3/data-rate.h"
#include "ns3/double.h"
#include "ns3/interest-model.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

ContentNetwork::ContentNetwork(const ScenarioInputs& inputs, const RunScope& scope)
    : m_inputs(inputs),
      m_config(inputs.config),
      m_scope(scope)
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
                   &m_config.autoStations});
    if (const auto& trace = m_inputs.trace)
    {
        trace->Install(users);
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
    InstallStill(stations,
                 isAsPlanned ? m_inputs.stationPositions
                             : PlaceStations(stations.GetN(), m_inputs.area));
}

void
ContentNetwork::InstallLink()
{
    m_scope.UseStreamsOf(LINK_STREAMS);
    m_link = CreateLink(Use(&ScenarioConfig::link));
    m_link->Install(*this);
    m_link->AssignStreams(LINK_STREAMS);
    if (m_config.problem.airtime > 0 && !FindCellDevice(stations) &&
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
    m_scope.UseStreamsOf(INTEREST_STREAMS);
    InstallInterests();
    RefuseUnusedFlags();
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
ContentNetwork::RefuseUnusedFlags() const
{
    const ScenarioConfig usual;
    const auto check = [&](const std::string& name, auto flag, bool isHonoured = false) {
        if (m_config.*flag != usual.*flag && !isHonoured && m_used.count(&(m_config.*flag)) == 0)
        {
            throw ContentError(
                "--" + name + " would have no effect, as " +
                (m_config.network ? "the script's network" : "the link " + m_config.link) +
                " does not use it");
        }
    };
    check("users",
          &ScenarioConfig::users,
          !m_inputs.hasGivenUsers || m_config.users == users.GetN());
    check("stations",
          &ScenarioConfig::stations,
          m_config.stations == stations.GetN() || m_config.radio != usual.radio);
    check("radio", &ScenarioConfig::radio);
    check("sites", &ScenarioConfig::sites);
    check("indoor", &ScenarioConfig::indoor);
    check("wrapAround", &ScenarioConfig::wrapAround);
    check("mobility", &ScenarioConfig::mobility);
    check("speed", &ScenarioConfig::speed);
    check("area", &ScenarioConfig::area);
    check("mobilityTrace", &ScenarioConfig::mobilityTrace);
    check("activityTrace", &ScenarioConfig::activityTrace);
    check("stations", &ScenarioConfig::autoStations);
    check("stationFile", &ScenarioConfig::stationFile);
    check("coordinates", &ScenarioConfig::coordinates);
    check("range", &ScenarioConfig::range);
    check("link", &ScenarioConfig::link);
    check("fading", &ScenarioConfig::fading);
    check("interests", &ScenarioConfig::interests);
    check("dimensions",
          &ScenarioConfig::dimensions,
          m_config.dimensions == users.Get(0)->GetObject<InterestModel>()->GetInterest().size());
    check("population", &ScenarioConfig::population);
    check("clusters", &ScenarioConfig::clusters);
    check("weights", &ScenarioConfig::weights);
    check("drift", &ScenarioConfig::drift);
    check("switchInterval", &ScenarioConfig::switchInterval);
    check("interestModel", &ScenarioConfig::interestModel);
}

} // namespace ns3::contentbroadcast
