// SPDX-License-Identifier: GPL-2.0-only

#include "scenario-link.h"

#include "scenario-defaults.h"
#include "scenario-streams.h"

#include "ns3/cell-helper.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/pointer.h"
#include "ns3/uinteger.h"

namespace ns3::contentbroadcast
{

Ptr<PropagationLossModel>
MakeLossModel(bool fading)
{
    const auto loss = CreateObject<LogDistancePropagationLossModel>();
    if (fading)
    {
        loss->SetNext(CreateObject<NakagamiPropagationLossModel>());
    }
    return loss;
}

double
FindRange(double decibels)
{
    const Ptr<PropagationLossModel> loss = MakeLossModel(false);
    const auto station = CreateObject<ConstantPositionMobilityModel>();
    const auto user = CreateObject<ConstantPositionMobilityModel>();
    double near = 0;
    double far = 1e9;
    while (far - near > 0.001)
    {
        user->SetPosition({(near + far) / 2, 0, 0});
        (loss->CalcRxPower(decibels, station, user) >= 0 ? near : far) = (near + far) / 2;
    }
    return near;
}

LinkFacts
GetCellFacts()
{
    constexpr double FRAME_HEADER = 14;
    const double secondsPerByte =
        8 /
        static_cast<double>(
            GetDefault<DataRateValue>("ns3::CellStationNetDevice", "DownlinkRate").GetBitRate());
    return {FindRange(GetDefault<DoubleValue>("ns3::CellNetDevice", "TxPower") -
                      GetDefault<DoubleValue>("ns3::CellChannel", "RxThreshold")),
            secondsPerByte,
            FRAME_HEADER * secondsPerByte};
}

NetDeviceContainer
InstallCell(const ScenarioConfig& config,
            const NodeContainer& stations,
            const NodeContainer& users,
            size_t dimensions)
{
    CellHelper cell;
    if (config.fading || !IsChanged("ns3::CellChannel", "PropagationLossModel"))
    {
        cell.SetChannelAttribute("PropagationLossModel",
                                 PointerValue(MakeLossModel(config.fading)));
    }
    // A report or a content's first header cannot be split, and packet sockets do not fragment.
    const uint64_t largestHeader = 8 * dimensions + 400;
    if (largestHeader > GetDefault<UintegerValue>("ns3::CellNetDevice", "Mtu"))
    {
        cell.SetStationAttribute("Mtu", UintegerValue(largestHeader));
        cell.SetUserAttribute("Mtu", UintegerValue(largestHeader));
    }
    NetDeviceContainer devices = cell.InstallStations(stations);
    cell.InstallUsers(users);
    cell.AssignStreams(LINK_STREAMS);
    return devices;
}

} // namespace ns3::contentbroadcast
