// SPDX-License-Identifier: GPL-2.0-only

#include "station-layout.h"

#include "../../../model/text/plain-text.h"
#include "../../station-devices.h"
#include "../../support/warnings.h"

#include "ns3/cell-station-net-device.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/content-error.h"
#include "ns3/double.h"
#include "ns3/hierarchical-mobility-model.h"
#include "ns3/net-device.h"
#include "ns3/pointer.h"

#include <cmath>
#include <map>

namespace ns3::contentbroadcast
{

namespace
{

bool
SetNumber(Ptr<Object> object, const char* attribute, double value)
{
    return object && object->SetAttributeFailSafe(attribute, DoubleValue(value));
}

/// @return what stays at @p offset from @p leader, wherever a script moves that
Ptr<MobilityModel>
Follow(Ptr<MobilityModel> leader, const Vector& offset)
{
    const auto child = CreateObject<ConstantPositionMobilityModel>();
    child->SetPosition(offset);
    const auto follower = CreateObject<HierarchicalMobilityModel>();
    follower->SetParent(leader);
    follower->SetChild(child);
    return follower;
}

/// @return whether the device is a cell's or has a Wi-Fi PHY, and so took the power
bool
SetPower(Ptr<NetDevice> device, double powerDbm)
{
    if (SetNumber(device, "TxPower", powerDbm))
    {
        return true;
    }
    PointerValue phy;
    return device && device->GetAttributeFailSafe("Phy", phy) &&
           SetNumber(phy.GetObject(), "TxPowerStart", powerDbm) &&
           SetNumber(phy.GetObject(), "TxPowerEnd", powerDbm);
}

} // namespace

void
StationLayout::FormAreas(const std::string& sendTogether)
{
    std::map<std::string, size_t> numbers;
    for (uint32_t i = 0; i < positions.size() && sendTogether != "none"; ++i)
    {
        std::string name = sendTogether;
        if (sendTogether == "site")
        {
            name = FormatNumber(positions[i].x) + " " + FormatNumber(positions[i].y);
        }
        else if (sendTogether != "all")
        {
            name = areaNames.at(i);
        }
        const size_t number =
            name.empty() ? areas.size() : numbers.try_emplace(name, areas.size()).first->second;
        areas.resize(std::max(areas.size(), number + 1));
        areas[number].push_back(i);
    }
    if (areas.size() == positions.size())
    {
        Warn("--sendTogether=" + sendTogether + " joins no two stations");
    }
}

std::vector<Vector>
StationLayout::ListStationPositions() const
{
    std::vector<Vector> firsts(areas.size());
    std::transform(areas.begin(), areas.end(), firsts.begin(), [this](const auto& antennas) {
        return positions[antennas.front()];
    });
    return areas.empty() ? positions : firsts;
}

void
StationLayout::SetCountIn(ScenarioConfig& config, const std::string& conflict) const
{
    const size_t count = ListStationPositions().size();
    const bool differs = config.stations != count;
    if (config.autoStations || (differs && config.stations != 1))
    {
        throw ContentError(conflict);
    }
    if (differs && config.flags.typed.count("stations") > 0)
    {
        Warn(conflict);
    }
    config.stations = static_cast<uint32_t>(count);
}

void
StationLayout::ApplyTo(const NodeContainer& stations, const std::string& file) const
{
    for (uint32_t i = 0; i < stations.GetN() && stations.GetN() == powersDbm.size(); ++i)
    {
        const Ptr<NetDevice> device =
            stations.Get(i)->GetNDevices() > 0 ? stations.Get(i)->GetDevice(0) : nullptr;
        const bool tookAzimuth =
            !azimuthsDeg[i] || SetNumber(device, "Azimuth", MirrorAzimuth(*azimuthsDeg[i]));
        const bool tookPower = !powersDbm[i] || SetPower(device, *powersDbm[i]);
        if (!tookAzimuth || !tookPower)
        {
            throw ContentError(
                file +
                " gives an azimuth or a power, which this link cannot take; rename the column");
        }
    }
}

void
StationLayout::ApplyAreasTo(const NodeContainer& stations, std::optional<double> heightM) const
{
    for (uint32_t station = 0; station < stations.GetN(); ++station)
    {
        const Ptr<CellStationNetDevice> device = FindCellStation(*stations.Get(station));
        if (!device || stations.GetN() != areas.size())
        {
            throw ContentError("--sendTogether needs the stations of the layout, on a cell link");
        }
        std::vector<CellAntenna> antennas;
        for (const uint32_t i : areas[station])
        {
            CellAntenna antenna{stations.Get(station)->GetObject<MobilityModel>(), i};
            if (!antennas.empty())
            {
                Vector offset = positions[i] - positions[areas[station].front()];
                offset.z = heightM ? 0 : offset.z;
                antenna.mobility = Follow(antenna.mobility, offset);
            }
            if (!azimuthsDeg.empty() && azimuthsDeg[i])
            {
                antenna.azimuthDeg = MirrorAzimuth(*azimuthsDeg[i]);
            }
            antenna.txPowerDbm = powersDbm.empty() ? std::nullopt : powersDbm[i];
            antennas.push_back(antenna);
        }
        device->SetAntennas(std::move(antennas));
    }
}

} // namespace ns3::contentbroadcast
