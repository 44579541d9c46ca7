// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_RAMP_RADIO_H
#define CONTENT_BROADCAST_RAMP_RADIO_H

#include "ns3/cell-radio.h"

#include <cmath>

namespace support
{

/// What an antenna that faces all ways loses against a sector's peak: the mean of a beam of 65
/// degrees round the circle, summed in steps of a degree.
inline double
GetAllWaysLossDb()
{
    double sum = 0;
    for (int degrees = -180; degrees < 180; ++degrees)
    {
        sum += std::pow(10, -1.2 * degrees * degrees / (65 * 65));
    }
    return -10 * std::log10(sum / 360);
}

/// No shadowing, and 1 dB a metre: from an antenna that faces all ways, 0 dB of SINR is at x = 49.
class RampRadio : public ns3::contentbroadcast::CellRadio
{
  public:
    static ns3::TypeId GetTypeId()
    {
        static ns3::TypeId tid =
            ns3::TypeId("RampRadio").SetParent<CellRadio>().AddConstructor<RampRadio>();
        return tid;
    }

  private:
    Environment DoGetEnvironment() const override
    {
        return {100, 1, 1.5, 0, 50, {0, 1}, {0, 1}, {0, 1}};
    }

    double DoGetPathLoss(const Path& path, bool /* isInSight */) const override
    {
        static const double nearDb = 60 - GetAllWaysLossDb();
        return nearDb + path.distance;
    }

    double DoGetSightChance(const Path& /* path */) const override
    {
        return 1;
    }
};

inline const ns3::TypeId RAMP_TYPE = RampRadio::GetTypeId();

/// Noise is -174 + 70 + 13 = -91 dBm, and antenna and path start at 18 - 60 dB. So the SINR is
/// 49 - x.
constexpr const char* RAMP = "RampRadio[Downtilt=0|Bandwidth=1e7|NoiseFigure=13";

} // namespace support

#endif // CONTENT_BROADCAST_RAMP_RADIO_H
