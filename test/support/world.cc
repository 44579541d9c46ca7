// SPDX-License-Identifier: GPL-2.0-only

#include "world.h"

#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/csma-helper.h"
#include "ns3/interest-helper.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/simulator.h"
#include "ns3/yans-wifi-helper.h"

namespace support
{

std::ostream&
operator<<(std::ostream& os, Link link)
{
    constexpr const char* NAMES[] = {"Wifi", "Cell", "CellUdp", "Csma", "CsmaIpv6"};
    return os << NAMES[static_cast<int>(link)];
}

Population
UsersAt(const std::vector<double>& interests, const std::vector<double>& weights)
{
    Population population{{}, weights, {}, {}};
    for (double x : interests)
    {
        population.interests.Add(Point{x});
    }
    return population;
}

World::World(Link link, const Population& population, const std::vector<double>& stationPlaces)
    : stations(static_cast<uint32_t>(stationPlaces.size())),
      users(static_cast<uint32_t>(population.GetN()))
{
    const NodeContainer all(stations, users);
    for (uint32_t i = 0; i < all.GetN(); ++i)
    {
        const auto mobility = CreateObject<ConstantVelocityMobilityModel>();
        mobility->SetPosition({i < stationPlaces.size() ? stationPlaces[i] : 5, 0, 0});
        all.Get(i)->AggregateObject(mobility);
    }
    InterestHelper().Install(users, population);

    if (link == Link::WIFI)
    {
        InstallWifi();
    }
    else if (link == Link::CELL || link == Link::CELL_UDP)
    {
        stationDevices = cell.InstallStations(stations);
        userDevices = cell.InstallUsers(users);
    }
    else
    {
        const CsmaHelper csma;
        const NetDeviceContainer devices = csma.Install(all);
        for (uint32_t i = 0; i < devices.GetN(); ++i)
        {
            (i < stations.GetN() ? stationDevices : userDevices).Add(devices.Get(i));
        }
    }

    if (link == Link::CELL)
    {
        helper.SetTransport(ContentBroadcastHelper::Transport::PACKET_SOCKET);
    }
    else
    {
        InstallIp(link == Link::CSMA_IPV6);
    }
    if (link == Link::CSMA_IPV6)
    {
        helper.SetTransport(ContentBroadcastHelper::Transport::UDP_IPV6);
    }
}

World::~World()
{
    Simulator::Destroy();
}

void
World::InstallWifi()
{
    const Ptr<YansWifiChannel> channel = YansWifiChannelHelper::Default().Create();
    YansWifiPhyHelper phy;
    phy.SetChannel(channel);
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager");
    WifiMacHelper mac;
    mac.SetType("ns3::ApWifiMac");
    stationDevices = wifi.Install(phy, mac, stations);
    mac.SetType("ns3::StaWifiMac");
    userDevices = wifi.Install(phy, mac, users);
    wifi.AssignStreams({stationDevices, userDevices},
                       1000); // NOLINT(readability-static-accessed-through-instance)
}

void
World::InstallIp(bool isIpv6) const
{
    const NodeContainer all(stations, users);
    InternetStackHelper internet;
    internet.Install(all);
    internet.AssignStreams(all, 100'000);
    const NetDeviceContainer devices(stationDevices, userDevices);
    if (isIpv6)
    {
        Ipv6AddressHelper("2001:db8::", Ipv6Prefix(64)).Assign(devices);
    }
    else
    {
        Ipv4AddressHelper("10.0.0.0", "255.255.0.0").Assign(devices);
    }
}

void
World::Install(const Time& start)
{
    m_stationApplications = helper.InstallStations(stations);
    m_userApplications = helper.InstallUsers(users);
    helper.AssignStreams(1'000'000);
    Track(start);
}

void
World::Track(const Time& start)
{
    tracker = helper.Track(start);
    Connect<const SlotRecord&>(tracker, "SlotFinished", [this](const SlotRecord& slot) {
        slots.push_back(slot);
    });
}

void
World::RunUntil(double seconds)
{
    if (!tracker)
    {
        Install();
    }
    Simulator::Stop(Seconds(seconds) - Simulator::Now());
    Simulator::Run();
    tracker->GetSummary(); // Closes a slot that ends in this instant
}

void
World::Place(uint32_t user, double x, double speed) const
{
    const auto mobility = users.Get(user)->GetObject<ConstantVelocityMobilityModel>();
    mobility->SetPosition({x, 0, 0});
    mobility->SetVelocity({speed, 0, 0});
}

Ptr<ContentStationApplication>
World::Station(uint32_t i) const
{
    return DynamicCast<ContentStationApplication>(m_stationApplications.Get(i));
}

Ptr<ContentUserApplication>
World::User(uint32_t i) const
{
    return DynamicCast<ContentUserApplication>(m_userApplications.Get(i));
}

std::vector<double>
World::Rewards(uint32_t user, size_t first) const
{
    std::vector<double> rewards;
    for (size_t slot = first; slot < slots.size(); ++slot)
    {
        rewards.push_back(slots[slot].users.at(user).reward);
    }
    return rewards;
}

std::vector<double>
World::Column(double SlotRewards::*reward) const
{
    std::vector<double> column;
    column.reserve(slots.size());
    for (const SlotRecord& slot : slots)
    {
        column.push_back(slot.rewards.*reward);
    }
    return column;
}

} // namespace support
