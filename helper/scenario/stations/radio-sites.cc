// SPDX-License-Identifier: GPL-2.0-only

#include "radio-sites.h"

#include "../../../model/cell/hexagonal-layout.h"
#include "../../../model/given-defaults.h"
#include "../../../model/text/object-description.h"
#include "../../../model/text/plain-text.h"
#include "../../support/warnings.h"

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
    if (!config.HasRadio())
    {
        return nullptr;
    }
    const Ptr<CellRadio> radio = CreateRadio(config.radio);
    const auto apply = [&](const std::string& name, double flag, double unset) {
        DoubleValue own;
        radio->GetAttribute(name, own);
        const bool isOwn =
            IsDefaultGiven("ns3::CellRadio", name) ||
            ObjectKind{"radio", CellRadio::GetTypeId(), {}}.Sets(config.radio, name) ||
            own.Get() != unset;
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
PlaceSites(ScenarioConfig& config, bool hasTrace, StationLayout& layout)
{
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
        if (*flag != taken.Get() && config.flags.typed.count(Lower(name)) > 0)
        {
            Warn("--" + Lower(name) + " is not used, as the radio has its own " + name);
        }
        *flag = taken.Get();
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
    if (config.wrapAround && config.sendTogether == "all")
    {
        Warn("with --sendTogether=all, --wrapAround adds no interference, as the network's copies "
             "are the same area; for an area among others, give a column of --stationFile");
    }
    if (!config.stationFile.empty())
    {
        return;
    }
    const double distance = radio->GetEnvironment().siteDistance;
    const bool hasArea = hasTrace || config.HasArea();
    std::vector<Vector> sites;
    if (config.sites || config.wrapAround || !hasArea)
    {
        const HexagonalLayout hexagons(config.sites.value_or(19), distance);
        layout.area = hasArea ? layout.area : hexagons.GetArea();
        sites = hexagons.ListSites();
        for (Vector& site : sites)
        {
            site = site + Vector((layout.area.xMin + layout.area.xMax) / 2,
                                 (layout.area.yMin + layout.area.yMax) / 2,
                                 0);
        }
    }
    else
    {
        sites = CoverWithHexagons(layout.area, distance, MAX_STATIONS);
    }
    layout.positions = ListSectors(sites);
    if (layout.positions.size() > MAX_STATIONS)
    {
        throw ContentError("the sites need more than the limit of " +
                           CountOf(MAX_STATIONS, "station"));
    }
    layout.FormAreas(config.sendTogether);
    if (config.autoStations)
    {
        throw ContentError("--stations is for --radio=disc; use --sites=auto");
    }
    if (!config.network || config.stations == 1) // Or it has stations of its own
    {
        layout.SetCountIn(
            config,
            "with a radio each site has three stations, so use --sites in place of --stations");
    }
    if (!config.network)
    {
        std::cerr << CountOf(sites.size(), "site")
                  << (layout.areas.empty()
                          ? " of three stations"
                          : " of three antennas, in " + CountOf(layout.areas.size(), "area"))
                  << "; users move in " << FormatFixed(layout.area.xMax - layout.area.xMin, 0)
                  << " m by " << FormatFixed(layout.area.yMax - layout.area.yMin, 0)
                  << (hasArea ? " m\n" : " m, as --area is auto\n");
    }
}

} // namespace ns3::contentbroadcast
