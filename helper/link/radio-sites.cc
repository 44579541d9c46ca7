// SPDX-License-Identifier: GPL-2.0-only

#include "radio-sites.h"

#include "../../model/cell/hexagonal-layout.h"
#include "../../model/text/plain-text.h"
#include "../output/warnings.h"
#include "../program/given-defaults.h"

#include "ns3/content-error.h"
#include "ns3/content-limits.h"
#include "ns3/double.h"

#include <iostream>
#include <utility>

namespace ns3::contentbroadcast
{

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
        const bool isOwn = IsChanged("ns3::CellRadio", name) ||
                           config.radio.find(name) != std::string::npos || own.Get() != unset;
        if (isOwn && own.Get() != flag && flag != unset)
        {
            throw ContentError("--" + Lower(name) + " sets the radio's " + name +
                               "; give one of them");
        }
        radio->SetAttribute(name, isOwn ? own : DoubleValue(flag));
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
    for (const auto& [name, flag] :
         {std::pair("Indoor", &config.indoor), {"Bandwidth", &config.problem.bandwidth}})
    {
        DoubleValue taken;
        radio->GetAttribute(name, taken);
        if (std::exchange(*flag, taken.Get()) != taken.Get() &&
            config.flags.typed.count(Lower(name)) > 0)
        {
            Warn("--" + Lower(name) + " is not used, as the radio has its own " + name);
        }
    }
    if (config.problem.bandwidth < 180e3)
    {
        Warn("the bandwidth of " + FormatNumber(config.problem.bandwidth) +
             " Hz is less than one resource block of 180 kHz; 20 MHz is 20e6");
    }
    if (config.wrapAround && config.sites == 1U)
    {
        Warn("with one site --wrapAround adds no interference, so the median SINR is about 11 dB "
             "too good; use --sites=7 or 19");
    }
    if (!config.stationFile.empty())
    {
        return;
    }
    const double distance = radio->GetEnvironment().siteDistance;
    const bool hasArea = inputs.trace || config.HasArea();
    std::vector<Vector> sites;
    if (config.sites || config.wrapAround || !hasArea)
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
    else
    {
        sites = CoverWithHexagons(inputs.area, distance, MAX_STATIONS);
    }
    inputs.stationPositions = ListSectors(sites);
    if (inputs.stationPositions.size() > MAX_STATIONS)
    {
        throw ContentError("the sites need more than the limit of " +
                           CountOf(MAX_STATIONS, "station"));
    }
    if (config.autoStations)
    {
        throw ContentError("--stations is for --radio=disc; use --sites=auto");
    }
    if (!config.network || config.stations == 1) // Or it has stations of its own
    {
        inputs.SetStations(
            inputs.stationPositions.size(),
            "with a radio each site has three stations, so use --sites in place of --stations");
    }
    if (!config.network)
    {
        std::cerr << CountOf(sites.size(), "site") << " of three stations; users move in "
                  << FormatFixed(inputs.area.xMax - inputs.area.xMin, 0) << " m by "
                  << FormatFixed(inputs.area.yMax - inputs.area.yMin, 0)
                  << (hasArea ? " m\n" : " m, as --area is auto\n");
    }
}

} // namespace ns3::contentbroadcast
