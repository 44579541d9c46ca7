// SPDX-License-Identifier: GPL-2.0-only

#include "scenario-link.h"

#include "scenario-defaults.h"
#include "scenario-streams.h"

#include "ns3/cell-helper.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

namespace ns3::contentbroadcast
{

void
AddFading(Ptr<PropagationLossModel> loss)
{
    while (loss->GetNext())
    {
        loss = loss->GetNext();
    }
    loss->SetNext(CreateObject<NakagamiPropagationLossModel>());
    Simulator::ScheduleDestroy([loss] { loss->SetNext(nullptr); }); // The next run may share it
}

Ptr<PropagationLossModel>
GetLossModel(Ptr<Object> channel)
{
    PointerValue loss;
    channel->GetAttribute("PropagationLossModel", loss);
    return loss.GetObject()
               ? loss.Get<PropagationLossModel>()
               : Ptr<PropagationLossModel>(CreateObject<LogDistancePropagationLossModel>());
}

double
FindRange(Ptr<PropagationLossModel> loss, double power, double threshold)
{
    constexpr double FARTHEST = 1e9;
    constexpr int SAMPLES = 101;
    const auto station = CreateObject<ConstantPositionMobilityModel>();
    const auto user = CreateObject<ConstantPositionMobilityModel>();
    double near = 0;
    double far = FARTHEST;
    while (far - near > 0.001)
    {
        user->SetPosition({(near + far) / 2, 0, 0});
        int heard = 0;
        for (int sample = 0; sample < SAMPLES; ++sample)
        {
            heard += loss->CalcRxPower(power, station, user) >= threshold ? 1 : 0;
        }
        (2 * heard > SAMPLES ? near : far) = (near + far) / 2;
    }
    return far < FARTHEST ? near : 0;
}

LinkFacts
GetCellFacts()
{
    constexpr double FRAME_HEADER = 14;
    const double secondsPerByte =
        8 /
        static_cast<double>(
            GetDefault<DataRateValue>("ns3::CellStationNetDevice", "DownlinkRate").GetBitRate());
    return {FindRange(GetLossModel(CreateObject<CellChannel>()),
                      GetDefault<DoubleValue>("ns3::CellNetDevice", "TxPower"),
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
    if (config.fading)
    {
        AddFading(GetLossModel(cell.GetChannel()));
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
