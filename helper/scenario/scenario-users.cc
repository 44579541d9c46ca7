// SPDX-License-Identifier: GPL-2.0-only

#include "scenario-users.h"

#include "../../model/given-defaults.h"
#include "../../model/text/plain-text.h"
#include "../program/stream-blocks.h"

#include "ns3/content-error.h"
#include "ns3/double.h"
#include "ns3/interest-helper.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

namespace
{

std::pair<uint64_t, uint64_t>
ParseWeights(const std::string& text)
{
    const std::string range = text == "equal" ? "1" : text;
    const size_t dash = range.find('-');
    const auto least = ParseWholeNumber(range.substr(0, dash));
    const auto most = dash == std::string::npos ? least : ParseWholeNumber(range.substr(dash + 1));
    if (!least || !most || *least > *most || *most > 1'000'000'000)
    {
        throw ContentError(
            "--weights cannot be " + Quote(text) +
            "; it takes a range of whole numbers from 0 such as 1-5, one such number, or equal");
    }
    return {*least, *most};
}

} // namespace

std::pair<double, double>
FindInterestRange(const ScenarioConfig& config, const Population& population)
{
    if (config.interests.empty())
    {
        return {0, GetDefault<DoubleValue>("ns3::PopulationGenerator", "Side")};
    }
    const std::vector<double>& values = population.interests.GetValues();
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    return {*least, *most};
}

Ptr<PopulationGenerator>
MakeGenerator(const ScenarioConfig& config)
{
    const auto [least, most] = ParseWeights(config.weights);
    const auto generator = CreateObject<PopulationGenerator>();
    generator->SetAttribute("Dimensions", UintegerValue(config.dimensions));
    generator->SetAttribute("Clusters",
                            UintegerValue(config.population == "uniform" ? 0 : config.clusters));
    generator->SetAttribute("MinWeight", UintegerValue(least));
    generator->SetAttribute("MaxWeight", UintegerValue(most));
    // A script's own AssignStreams is likely to count from 0.
    generator->AssignStreams(config.network ? OWN_POPULATION_STREAMS : POPULATION_STREAMS);
    return generator;
}

void
InstallInterests(const ScenarioConfig& config,
                 const NodeContainer& nodes,
                 const Population& population)
{
    InterestHelper helper;
    const bool switches = !config.switchInterval.IsZero();
    if (!config.interestModel.empty())
    {
        helper.SetModel(config.interestModel);
    }
    else if (switches || config.drift > 0)
    {
        helper.SetModel(switches ? "ns3::SwitchingInterestModel" : "ns3::DriftingInterestModel");
        helper.SetAttribute("Drift", DoubleValue(config.drift));
        const auto [least, most] = FindInterestRange(config, population);
        for (const auto& [name, mirror] : {std::pair("Min", least), {"Max", most}})
        {
            if (!IsDefaultGiven("ns3::DriftingInterestModel", name))
            {
                helper.SetAttribute(name, DoubleValue(mirror));
            }
        }
    }
    if (!config.thinkTime.IsZero())
    {
        if (config.interestModel.empty())
        {
            helper.SetModel("ns3::RequestInterestModel");
        }
        helper.SetAttribute("ThinkTime", TimeValue(config.thinkTime));
        helper.SetAttribute("Zipf", DoubleValue(config.zipf));
        helper.SetAttribute("Deadline", TimeValue(config.deadline));
    }
    if (switches)
    {
        helper.SetAttribute("MeanInterval", TimeValue(config.switchInterval));
    }
    helper.Install(nodes, population);
    InterestHelper::AssignStreams(nodes, INTEREST_STREAMS);
}

} // namespace ns3::contentbroadcast
