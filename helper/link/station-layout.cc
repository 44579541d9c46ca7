// SPDX-License-Identifier: GPL-2.0-only

#include "station-layout.h"

#include "../output/warnings.h"

#include "ns3/content-error.h"
#include "ns3/double.h"
#include "ns3/net-device.h"
#include "ns3/pointer.h"

#include <cmath>

namespace ns3::contentbroadcast
{

namespace
{

bool
SetNumber(Ptr<Object> object, const char* attribute, double value)
{
    return object && object->SetAttributeFailSafe(attribute, DoubleValue(value));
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
StationLayout::SetCountIn(ScenarioConfig& config, const std::string& conflict) const
{
    const bool differs = config.stations != positions.size();
    if (config.autoStations || (differs && config.stations != 1))
    {
        throw ContentError(conflict);
    }
    if (differs && config.flags.typed.count("stations") > 0)
    {
        Warn(conflict);
    }
    config.stations = static_cast<uint32_t>(positions.size());
}

void
StationLayout::ApplyTo(const NodeContainer& stations, const std::string& file) const
{
    for (uint32_t i = 0; i < stations.GetN() && stations.GetN() == powersDbm.size(); ++i)
    {
        const Ptr<NetDevice> device =
            stations.Get(i)->GetNDevices() > 0 ? stations.Get(i)->GetDevice(0) : nullptr;
        // A device counts from the x axis, and the other way round.
        const bool tookAzimuth =
            !azimuthsDeg[i] || SetNumber(device, "Azimuth", std::fmod(450 - *azimuthsDeg[i], 360));
        const bool tookPower = !powersDbm[i] || SetPower(device, *powersDbm[i]);
        if (!tookAzimuth || !tookPower)
        {
            throw ContentError(
                file +
                " gives an azimuth or a power, which this link cannot take; rename the column");
        }
    }
}

} // namespace ns3::contentbroadcast
