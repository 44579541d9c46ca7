// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CELL_HELPER_H
#define CONTENT_BROADCAST_CELL_HELPER_H

#include "ns3/cell-channel.h"
#include "ns3/net-device-container.h"
#include "ns3/node-container.h"
#include "ns3/object-factory.h"
#include "ns3/rectangle.h"

#include <cstdint>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// Puts stations and users on one CellChannel. Every node needs a MobilityModel.
/// @ingroup content-broadcast
class CellHelper
{
  public:
    /// Sets an attribute of the channel, such as its PropagationLossModel.
    void SetChannelAttribute(const std::string& name, const AttributeValue& value);

    /// Sets an attribute of the stations' devices that are installed from now on.
    void SetStationAttribute(const std::string& name, const AttributeValue& value);

    /// Sets an attribute of the users' devices that are installed from now on.
    void SetUserAttribute(const std::string& name, const AttributeValue& value);

    /// Makes the cell a macro cell: `uma`, `umi` or a TypeId name, as in `uma[Indoor=0.8]`.
    /// @throws ContentError
    void SetRadio(const std::string& description);

    /// @return three nodes, one for each sector, that stand still at each of these places; to be
    /// given to InstallStations()
    static NodeContainer CreateSites(const std::vector<Vector>& places);

    /// The same for a hexagonal layout of 1, 7 or 19 sites about the origin, at the radio's
    /// distance.
    /// @param wrapAround whether it repeats all over the plane, so that no cell is at an edge
    NodeContainer CreateSites(uint32_t sites, bool wrapAround = false) const;

    /// @return a rectangle for users to move in, as large as the cells of that layout
    Rectangle GetArea(uint32_t sites) const;

    /// @return a new CellStationNetDevice on each node
    NetDeviceContainer InstallStations(const NodeContainer& nodes) const;

    /**
     * Makes @p nodes send together, as one station with an antenna at each of them.
     * @return its new device, which is on the first node. Only that one gets an application.
     * @throws ContentError with no radio, no node, or a node that has no mobility model yet
     */
    Ptr<CellStationNetDevice> InstallArea(const NodeContainer& nodes) const;

    /// @return a new CellUserNetDevice on each node
    NetDeviceContainer InstallUsers(const NodeContainer& nodes) const;

    /// @return the helper's channel
    Ptr<CellChannel> GetChannel() const
    {
        return m_channel;
    }

    /// Writes what each station installed so far sends and receives to `prefix-node-device.pcap`.
    void EnablePcap(const std::string& prefix) const;

    /// Fixes the streams of the radio and the propagation models, from @p stream on.
    /// @return the number used
    int64_t AssignStreams(int64_t stream) const;

  private:
    NetDeviceContainer Install(const NodeContainer& nodes, const ObjectFactory& factory) const;

    Ptr<CellChannel> m_channel{CreateObject<CellChannel>()};
    ObjectFactory m_stationFactory{"ns3::CellStationNetDevice"};
    ObjectFactory m_userFactory{"ns3::CellUserNetDevice"};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CELL_HELPER_H
