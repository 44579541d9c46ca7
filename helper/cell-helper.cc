// SPDX-License-Identifier: GPL-2.0-only

#include "cell-helper.h"

#include "../model/cell/hexagonal-layout.h"
#include "movement/ready-made-movements.h"
#include "output/station-capture.h"

#include "ns3/content-error.h"
#include "ns3/trace-helper.h"

#include <set>

namespace ns3::contentbroadcast
{

namespace
{

/// Refuses a node that would send twice: as an antenna of an area, and as a station or another one.
void
RequireFree(const CellChannel& channel, const NodeContainer& nodes, bool formArea)
{
    std::set<Ptr<MobilityModel>> taken;
    for (size_t i = 0; i < channel.GetNDevices(); ++i)
    {
        const auto station = DynamicCast<CellStationNetDevice>(channel.GetDevice(i));
        if (!station)
        {
            break; // The users come last
        }
        for (const CellAntenna& antenna : station->GetAntennas())
        {
            taken.insert(antenna.mobility);
        }
        if (formArea)
        {
            taken.insert(station->GetNode()->GetObject<MobilityModel>());
        }
    }
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        const auto mobility = (*node)->GetObject<MobilityModel>();
        if (mobility && (formArea ? !taken.insert(mobility).second : taken.count(mobility) > 0))
        {
            throw ContentError("node " + std::to_string((*node)->GetId()) +
                               " already sends on this channel; an area's nodes send only in it");
        }
    }
}

HexagonalLayout
MakeLayout(const CellChannel& channel, uint32_t sites)
{
    if (!channel.GetRadio())
    {
        throw ContentError(
            "a hexagonal layout takes its distance from the radio; call SetRadio first");
    }
    return {sites, channel.GetRadio()->GetEnvironment().siteDistance};
}

} // namespace

void
CellHelper::SetRadio(const std::string& description)
{
    m_channel->SetRadio(CreateRadio(description));
}

NodeContainer
CellHelper::CreateSites(const std::vector<Vector>& places)
{
    const std::vector<Vector> positions = ListSectors(places);
    NodeContainer nodes;
    nodes.Create(positions.size());
    InstallStill(nodes, positions);
    return nodes;
}

NodeContainer
CellHelper::CreateSites(uint32_t sites, bool wrapAround) const
{
    const std::vector<Vector> places = MakeLayout(*m_channel, sites).ListSites();
    m_channel->GetRadio()->SetWrapAround(wrapAround ? sites : 0);
    return CreateSites(places);
}

Rectangle
CellHelper::GetArea(uint32_t sites) const
{
    return MakeLayout(*m_channel, sites).GetArea();
}

void
CellHelper::SetChannelAttribute(const std::string& name, const AttributeValue& value)
{
    m_channel->SetAttribute(name, value);
}

void
CellHelper::SetStationAttribute(const std::string& name, const AttributeValue& value)
{
    m_stationFactory.Set(name, value);
}

void
CellHelper::SetUserAttribute(const std::string& name, const AttributeValue& value)
{
    m_userFactory.Set(name, value);
}

NetDeviceContainer
CellHelper::InstallStations(const NodeContainer& nodes) const
{
    RequireFree(*m_channel, nodes, false);
    return Install(nodes, m_stationFactory);
}

Ptr<CellStationNetDevice>
CellHelper::InstallArea(const NodeContainer& nodes) const
{
    if (!m_channel->GetRadio() || nodes.GetN() == 0)
    {
        throw ContentError("an area needs at least one node, and a radio; call SetRadio first");
    }
    RequireFree(*m_channel, nodes, true);
    std::vector<CellAntenna> antennas;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        antennas.push_back({(*node)->GetObject<MobilityModel>(), (*node)->GetId()});
    }
    const auto device = m_stationFactory.Create<CellStationNetDevice>();
    device->SetAntennas(std::move(antennas));
    nodes.Get(0)->AddDevice(device);
    m_channel->Attach(device);
    return device;
}

NetDeviceContainer
CellHelper::InstallUsers(const NodeContainer& nodes) const
{
    return Install(nodes, m_userFactory);
}

NetDeviceContainer
CellHelper::Install(const NodeContainer& nodes, const ObjectFactory& factory) const
{
    NetDeviceContainer devices;
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const auto device = factory.Create<CellNetDevice>();
        nodes.Get(i)->AddDevice(device);
        m_channel->Attach(device);
        devices.Add(device);
    }
    return devices;
}

void
CellHelper::EnablePcap(const std::string& prefix) const
{
    for (size_t i = 0; i < m_channel->GetNDevices(); ++i)
    {
        if (const auto station = DynamicCast<CellStationNetDevice>(m_channel->GetDevice(i)))
        {
            StationCapture capture;
            capture.Open(PcapHelper().GetFilenameFromDevice(prefix, station), PCAP_ETHERNET);
            station->TraceConnectWithoutContext("Sniffer", capture.GetSink());
        }
    }
}

int64_t
CellHelper::AssignStreams(int64_t stream) const
{
    return m_channel->AssignStreams(stream);
}

} // namespace ns3::contentbroadcast
