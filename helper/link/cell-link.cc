// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/given-defaults.h"
#include "../output/station-capture.h"
#include "../scenario/stations/radio-sites.h"
#include "link-support.h"

#include "ns3/cell-helper.h"
#include "ns3/content-error.h"
#include "ns3/content-link.h"
#include "ns3/double.h"
#include "ns3/uinteger.h"

#include <cmath>

namespace ns3::contentbroadcast
{

namespace
{

/// `cell`: the cell link, with packet sockets.
class CellContentLink : public ContentLink
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::CellContentLink")
                                .SetParent<ContentLink>()
                                .SetGroupName("ContentBroadcast")
                                .AddConstructor<CellContentLink>();
        return tid;
    }

  private:
    static RangeFinder MakeFinder(const ScenarioConfig& config)
    {
        return {CreateObject<CellChannel>(),
                GetDefault<DoubleValue>("ns3::CellChannel", "RxThreshold"),
                config};
    }

    Facts DoDescribe(const ScenarioConfig& config) const override
    {
        if (config.users > 2'000'000U)
        {
            throw ContentError("the cell link takes at most 2000000 users");
        }
        if (config.HasRadio())
        {
            return {};
        }
        constexpr double FRAME_HEADER = 14;
        const double secondsPerByte =
            8 / static_cast<double>(
                    GetDefault<DataRateValue>("ns3::CellStationNetDevice", "DownlinkRate")
                        .GetBitRate());
        if (!std::isfinite(secondsPerByte))
        {
            throw ContentError("the downlink rate must be above 0");
        }
        return {config.range ? *config.range
                             : MakeFinder(config).FindRange(
                                   GetDefault<DoubleValue>("ns3::CellNetDevice", "TxPower")),
                secondsPerByte,
                FRAME_HEADER * secondsPerByte};
    }

    void DoInstall(ContentNetwork& network) override
    {
        CellHelper cell;
        if (network.Use(&ScenarioConfig::radio) != "disc")
        {
            network.Use(&ScenarioConfig::indoor);
            cell.GetChannel()->SetRadio(MakeRadio(network.GetConfig()));
        }
        const auto range = network.Use(&ScenarioConfig::range);
        if (range)
        {
            const DoubleValue power(MakeFinder(network.GetConfig()).FindPower(*range));
            cell.SetStationAttribute("TxPower", power);
            cell.SetUserAttribute("TxPower", power);
        }
        // A plain number of stations measures them all under fading, and keeps its results.
        const ScenarioConfig& config = network.GetConfig();
        if ((range || config.autoStations || !config.stationFile.empty()) && config.fading &&
            !IsDefaultGiven("ns3::CellChannel", "MeasuredStations"))
        {
            cell.SetChannelAttribute("MeasuredStations", UintegerValue(6));
        }
        if (network.Use(&ScenarioConfig::fading))
        {
            AddFading(GetLossModel(cell.GetChannel()));
        }
        CheckLoss(GetLossModel(cell.GetChannel()), network);
        // A report or a content's first header cannot be split, and packet sockets do not fragment.
        const uint64_t largestHeader = 8 * config.dimensions + (config.feedback ? 1000 : 400);
        if (largestHeader > GetDefault<UintegerValue>("ns3::CellNetDevice", "Mtu"))
        {
            cell.SetStationAttribute("Mtu", UintegerValue(largestHeader));
            cell.SetUserAttribute("Mtu", UintegerValue(largestHeader));
        }
        m_stations = cell.InstallStations(network.stations);
        cell.InstallUsers(network.users);
        network.helper.SetTransport(ContentBroadcastHelper::Transport::PACKET_SOCKET);
    }

    int64_t DoAssignStreams(int64_t stream) override
    {
        return DynamicCast<CellChannel>(m_stations.Get(0)->GetChannel())->AssignStreams(stream);
    }

    std::optional<uint32_t> DoCapture(uint32_t station, const FrameSink& sink) override
    {
        m_stations.Get(station)->TraceConnectWithoutContext("Sniffer", sink);
        return PCAP_ETHERNET;
    }

    NetDeviceContainer m_stations;
};

NS_OBJECT_ENSURE_REGISTERED(CellContentLink);

} // namespace

} // namespace ns3::contentbroadcast
