// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_URBAN_RADIOS_H
#define CONTENT_BROADCAST_URBAN_RADIOS_H

#include "cell-radio.h"

namespace ns3::contentbroadcast
{

/// `uma`: the urban macro cell of 3GPP TR 38.901.
/// @ingroup content-broadcast
class UmaCellRadio : public CellRadio
{
  public:
    static TypeId GetTypeId();

  private:
    Environment DoGetEnvironment() const override;
    double DoGetPathLoss(const Path& path, bool isInSight) const override;
    double DoGetSightChance(const Path& path) const override;
};

/// `umi`: its urban micro cell, in a street canyon.
/// @ingroup content-broadcast
class UmiCellRadio : public CellRadio
{
  public:
    static TypeId GetTypeId();

  private:
    Environment DoGetEnvironment() const override;
    double DoGetPathLoss(const Path& path, bool isInSight) const override;
    double DoGetSightChance(const Path& path) const override;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_URBAN_RADIOS_H
