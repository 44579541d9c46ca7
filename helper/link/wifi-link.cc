// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/cell/loss-needs.h"
#include "../../model/given-defaults.h"
#include "../../model/text/plain-text.h"
#include "../output/station-capture.h"
#include "../support/warnings.h"
#include "link-support.h"

#include "ns3/content-error.h"
#include "ns3/content-link.h"
#include "ns3/double.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/pointer.h"
#include "ns3/propagation-delay-model.h"
#include "ns3/ssid.h"
#include "ns3/wifi-net-device.h"
#include "ns3/yans-wifi-channel.h"
#include "ns3/yans-wifi-helper.h"

namespace ns3::contentbroadcast
{

namespace
{

template <typename... Details>
Callback<void, Ptr<const Packet>, Details...>
IgnoreDetails(const ContentLink::FrameSink& sink)
{
    return Callback<void, Ptr<const Packet>, Details...>(
        [sink](Ptr<const Packet> frame, Details...) { sink(frame); });
}

/// Stands before a loss model, so that Wi-Fi gets an error where it would crash.
class CheckedLoss : public PropagationLossModel
{
  public:
    explicit CheckedLoss(Ptr<PropagationLossModel> loss)
        : m_loss(loss)
    {
    }

  private:
    double DoCalcRxPower(double txPowerDbm,
                         Ptr<MobilityModel> from,
                         Ptr<MobilityModel> to) const override
    {
        return CalcCheckedPower(m_loss, txPowerDbm, from, to);
    }

    int64_t DoAssignStreams(int64_t stream) override
    {
        return m_loss->AssignStreams(stream);
    }

    Ptr<PropagationLossModel> m_loss;
};

/// `wifi`: 802.11a at 6 Mbit/s with IPv4; access points on one channel, and users who associate.
class WifiContentLink : public ContentLink
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::WifiContentLink")
                                .SetParent<ContentLink>()
                                .SetGroupName("ContentBroadcast")
                                .AddConstructor<WifiContentLink>();
        return tid;
    }

  private:
    static RangeFinder MakeFinder(const ScenarioConfig& config)
    {
        const auto get = [](const char* name) {
            return GetDefault<DoubleValue>("ns3::WifiPhy", name);
        };
        // The least power, before the antennas' gains, at which a frame is heard.
        const double threshold =
            std::max(
                get("RxSensitivity"),
                GetDefault<DoubleValue>("ns3::ThresholdPreambleDetectionModel", "MinimumRssi")) -
            get("TxGain") - get("RxGain");
        return {CreateObject<YansWifiChannel>(), threshold, config};
    }

    Facts DoDescribe(const ScenarioConfig& config) const override
    {
        if (config.users > 2000U) // 802.11 has 2,007 association ids
        {
            throw ContentError("the wifi link takes at most 2000 users; use --link=cell");
        }
        if ((config.knowledge == "reports" && config.users > 300U) || config.stations > 50)
        {
            WarnOnce("slow",
                     "Wi-Fi is slow to simulate with " + CountOf(config.users.value(), "user") +
                         " and " + CountOf(config.stations, "station") + "; consider --link=cell");
        }
        constexpr double SECONDS_PER_BYTE = 8 / 6e6;
        constexpr double HEADER_BYTES =
            8 + 20 + 8 + 24 + 4 + 3; // UDP, IPv4, LLC, MAC, checksum, service and tail
        constexpr double WAIT_SECONDS = (20 + 34 + 7.5 * 9) * 1e-6; // Preamble, DIFS, mean backoff
        return {config.range ? *config.range
                             : MakeFinder(config).FindRange(
                                   GetDefault<DoubleValue>("ns3::WifiPhy", "TxPowerStart")),
                SECONDS_PER_BYTE,
                HEADER_BYTES * SECONDS_PER_BYTE + WAIT_SECONDS};
    }

    void DoInstall(ContentNetwork& network) override
    {
        const auto channel = CreateObject<YansWifiChannel>();
        channel->SetPropagationLossModel(GetLossModel(channel));
        if (network.Use(&ScenarioConfig::fading))
        {
            AddFading(GetLossModel(channel));
        }
        CheckLoss(GetLossModel(channel), network);
        if (const Object& loss = *GetLossModel(channel);
            typeid(loss) != typeid(LogDistancePropagationLossModel) ||
            GetLossModel(channel)->GetNext())
        {
            channel->SetPropagationLossModel(CreateObject<CheckedLoss>(GetLossModel(channel)));
        }
        PointerValue delay;
        channel->GetAttribute("PropagationDelayModel", delay);
        if (!delay.GetObject())
        {
            channel->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
        }
        YansWifiPhyHelper phy;
        phy.SetChannel(channel);
        const auto range = network.Use(&ScenarioConfig::range);
        if (range)
        {
            const DoubleValue power(MakeFinder(network.GetConfig()).FindPower(*range));
            phy.Set("TxPowerStart", power);
            phy.Set("TxPowerEnd", power);
        }
        WifiHelper wifi;
        wifi.SetStandard(WIFI_STANDARD_80211a);
        wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager");
        WifiMacHelper mac;
        const SsidValue ssid(Ssid("content-broadcast"));
        mac.SetType("ns3::ApWifiMac", "Ssid", ssid);
        m_devices = wifi.Install(phy, mac, network.stations);
        mac.SetType("ns3::StaWifiMac", "Ssid", ssid);
        m_devices.Add(wifi.Install(phy, mac, network.users));

        for (uint32_t i = 0; i < m_devices.GetN() && range > 1000.0; ++i)
        {
            // An acknowledgement must come back within a slot time; this is 802.11's coverage
            // class.
            const Ptr<WifiPhy> radio = DynamicCast<WifiNetDevice>(m_devices.Get(i))->GetPhy();
            radio->SetSlot(radio->GetSlot() + MicroSeconds(static_cast<uint64_t>(*range / 149)));
        }

        m_nodes = {network.stations, network.users};
        InternetStackHelper internet;
        internet.SetIpv6StackInstall(false);
        internet.SetRoutingHelper(Ipv4StaticRoutingHelper());
        internet.Install(m_nodes);
        Ipv4AddressHelper("10.0.0.0", "255.255.0.0").Assign(m_devices);
    }

    int64_t DoAssignStreams(int64_t stream) override
    {
        int64_t used =
            DynamicCast<YansWifiChannel>(m_devices.Get(0)->GetChannel())->AssignStreams(stream);
        used += WifiHelper().AssignStreams(
            m_devices,
            stream + used); // NOLINT(readability-static-accessed-through-instance)
        return used + InternetStackHelper().AssignStreams(m_nodes, stream + used);
    }

    std::optional<uint32_t> DoCapture(uint32_t station, const FrameSink& sink) override
    {
        const Ptr<WifiPhy> phy = DynamicCast<WifiNetDevice>(m_devices.Get(station))->GetPhy();
        phy->TraceConnectWithoutContext("PhyTxBegin", IgnoreDetails<double>(sink));
        // PhyRxEnd would also give the frames that failed to decode.
        phy->TraceConnectWithoutContext(
            "MonitorSnifferRx",
            IgnoreDetails<uint16_t, WifiTxVector, MpduInfo, SignalNoiseDbm, uint16_t>(sink));
        return PCAP_IEEE_802_11;
    }

    NodeContainer m_nodes;
    NetDeviceContainer m_devices; //!< The stations' come first
};

NS_OBJECT_ENSURE_REGISTERED(WifiContentLink);

} // namespace

} // namespace ns3::contentbroadcast
