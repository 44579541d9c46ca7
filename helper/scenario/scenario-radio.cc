// SPDX-License-Identifier: GPL-2.0-only

#include "scenario-radio.h"

#include "../../model/cell/hexagonal-layout.h"
#include "../../model/text/plain-text.h"
#include "../output/attribute-defaults.h"
#include "scenario-defaults.h"

#include "ns3/content-error.h"
#include "ns3/content-limits.h"
#include "ns3/double.h"

#include <iostream>

namespace ns3::contentbroadcast
{

void
CheckRadioFlags(const ScenarioConfig& config)
{
    const ScenarioConfig usual;
    const auto refuse = [](bool isGiven, const std::string& message) {
        if (isGiven)
        {
            throw ContentError(message);
        }
    };
    for (const AttributeDefault& attribute :
         config.network ? std::vector<AttributeDefault>() : ListAttributeDefaults())
    {
        const std::string& name = attribute.name;
        refuse(attribute.isChanged && config.radio == usual.radio &&
                   StartsWith(config.link, "cell") &&
                   (StartsWith(name, "ns3::CellRadio::") ||
                    name == "ns3::CellStationNetDevice::Azimuth"),
               name + " needs --radio=uma or umi");
        refuse(attribute.isChanged && config.problem.airtime == 0 &&
                   (name == "ns3::ContentStationApplication::LinkRate" ||
                    name == "ns3::ContentStationApplication::PacketOverhead"),
               name + " needs --airtime");
    }
    if (config.radio == usual.radio)
    {
        refuse(config.sites || config.indoor > 0 || config.wrapAround ||
                   config.problem.bandwidth != usual.problem.bandwidth,
               "--sites, --indoor, --wrapAround and --bandwidth need --radio=uma or umi");
        return;
    }
    MakeRadio(config)->GetRates();
    refuse(config.link == usual.link && !config.network, "--radio needs --link=cell");
    refuse(
        config.range || config.fading,
        "--range and --fading are for --radio=disc; a macro cell has its own power and shadowing");
    refuse(config.autoStations, "--stations is for --radio=disc; use --sites=auto");
    refuse(!config.stationFile.empty() && (config.sites || config.wrapAround),
           "--stationFile gives the sites, so --sites and --wrapAround cannot");
    for (const auto& [type, name] : {std::pair("ns3::CellChannel", "PropagationLossModel"),
                                     std::pair("ns3::CellChannel", "RxThreshold"),
                                     std::pair("ns3::CellChannel", "MeasuredStations"),
                                     std::pair("ns3::CellStationNetDevice", "DownlinkRate")})
    {
        refuse(IsChanged(type, name),
               std::string("--radio takes the place of ") + type + "::" + name);
    }
}

Ptr<CellRadio>
MakeRadio(const ScenarioConfig& config)
{
    const ScenarioConfig usual;
    if (config.radio == usual.radio)
    {
        return nullptr;
    }
    const Ptr<CellRadio> radio = CreateRadio(config.radio);
    const auto apply = [&](const std::string& name, double flag, double unset) {
        DoubleValue own;
        radio->GetAttribute(name, own);
        if (flag != unset && own.Get() != unset && own.Get() != flag)
        {
            throw ContentError("--" + Lower(name) + " sets the radio's " + name +
                               "; give one of them");
        }
        radio->SetAttribute(name, DoubleValue(flag != unset ? flag : own.Get()));
    };
    apply("Indoor", config.indoor, usual.indoor);
    apply("Bandwidth", config.problem.bandwidth, usual.problem.bandwidth);
    if (config.sites && config.sites != 1U && config.sites != 7U && config.sites != 19U)
    {
        throw ContentError("--sites must be 1, 7, 19 or auto, not " +
                           std::to_string(*config.sites));
    }
    radio->SetWrapAround(config.wrapAround ? config.sites.value_or(19) : 0);
    return radio;
}

void
PlaceSites(ScenarioInputs& inputs)
{
    ScenarioConfig& config = inputs.config;
    const Ptr<CellRadio> radio = MakeRadio(config);
    if (!radio)
    {
        return;
    }
    const double distance = radio->GetEnvironment().siteDistance;
    const bool hasArea = inputs.trace || config.area != ScenarioConfig().area;
    std::vector<Vector> sites = inputs.stationPositions;
    if (config.stationFile.empty() && (config.sites || config.wrapAround || !hasArea))
    {
        const HexagonalLayout layout(config.sites.value_or(19), distance);
        inputs.area = hasArea ? inputs.area : layout.GetArea();
        sites = layout.ListSites();
        for (Vector& site : sites)
        {
            site = site + Vector((inputs.area.xMin + inputs.area.xMax) / 2,
                                 (inputs.area.yMin + inputs.area.yMax) / 2,
                                 0);
        }
    }
    else if (config.stationFile.empty())
    {
        sites = CoverWithHexagons(inputs.area, distance, MAX_STATIONS);
    }
    inputs.stationPositions = ListSectors(sites);
    if (inputs.stationPositions.size() > MAX_STATIONS)
    {
        throw ContentError("the sites need more than the limit of " +
                           CountOf(MAX_STATIONS, "station"));
    }
    if (config.stations != 1 && config.stations != inputs.stationPositions.size())
    {
        if (config.network) // It has stations of its own
        {
            return;
        }
        throw ContentError(
            "with a radio each site has three stations, so use --sites in place of --stations");
    }
    config.stations = static_cast<uint32_t>(inputs.stationPositions.size());
    if (!config.network)
    {
        std::cerr << CountOf(sites.size(), "site") << " of three stations; users move in "
                  << FormatFixed(inputs.area.xMax - inputs.area.xMin, 0) << " m by "
                  << FormatFixed(inputs.area.yMax - inputs.area.yMin, 0) << " m\n";
    }
}

} // namespace ns3::contentbroadcast
