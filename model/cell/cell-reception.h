// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CELL_RECEPTION_H
#define CONTENT_BROADCAST_CELL_RECEPTION_H

#include "cell-channel.h"

#include <cmath>
#include <cstdint>
#include <memory>

namespace ns3::contentbroadcast
{

/// Decides for a CellChannel which frames arrive, and which station is best for each user.
class CellReception
{
  public:
    /// A frame arrives if its power after the loss model reaches the channel's RxThreshold.
    static std::unique_ptr<CellReception> MakeDisc(CellChannel& channel);
    /// A frame arrives if its user's SINR at the last measurement allows its rate.
    static std::unique_ptr<CellReception> MakeRadio(CellChannel& channel);

    virtual ~CellReception() = default;

    /// Measures every user, and has the channel consider a handover. There is at least one station.
    /// @return whether a later measurement could differ
    virtual bool Measure() = 0;

    /// @param cqi as ChooseCqi() gave it; 0 on the uplink
    virtual bool Arrives(CellNetDevice& from, CellNetDevice& to, uint8_t cqi) const = 0;

    /// @return the distance up to which frames arrive, where nothing else matters; otherwise NaN
    virtual double FindRange(const CellNetDevice& /* from */) const
    {
        return NAN;
    }

    /// @return the CQI for a frame on the downlink; 0 for the station's DownlinkRate
    virtual uint8_t ChooseCqi(const Packet& /* frame */) const
    {
        return 0;
    }

    virtual bool IsInOutage(const CellUserNetDevice& /* user */) const
    {
        return false;
    }
};

/// @return whether @p object is of just this class. A script's subclass may have no TypeId of its
/// own.
template <typename Type>
bool
IsExactly(const Object& object)
{
    return typeid(object) == typeid(Type);
}

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CELL_RECEPTION_H
