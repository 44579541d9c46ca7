// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_WORLD_H
#define CONTENT_BROADCAST_WORLD_H

#include "ns3/application-container.h"
#include "ns3/cell-helper.h"
#include "ns3/content-broadcast-helper.h"
#include "ns3/content-station-application.h"
#include "ns3/content-user-application.h"
#include "ns3/interest-population.h"
#include "ns3/net-device-container.h"
#include "ns3/node-container.h"

#include <cstdint>
#include <ostream>
#include <stdexcept>
#include <string>
#include <vector>

namespace support
{

using namespace ns3;
using namespace ns3::contentbroadcast;

enum class Link
{
    WIFI,
    CELL,
    CELL_UDP,
    CSMA,
    CSMA_IPV6
};

/// Names a link in a test's name.
std::ostream& operator<<(std::ostream& os, Link link);

/// @return users of one dimension
Population UsersAt(const std::vector<double>& interests, const std::vector<double>& weights);

/// Connects a lambda, whose parameters are @p Args, to a trace source.
template <typename... Args, typename Function>
void
Connect(Ptr<Object> object, const std::string& source, Function function)
{
    if (!object->TraceConnectWithoutContext(source, Callback<void, Args...>(function)))
    {
        throw std::logic_error("no trace source " + source);
    }
}

/// Stations and users on the x axis, on a network. Users start at 5 m; the range is about 51 m.
class World
{
  public:
    World(Link link, const Population& population, const std::vector<double>& stationPlaces = {0});
    ~World();
    World(const World&) = delete;
    World& operator=(const World&) = delete;

    /// Installs the applications with the settings of `helper`, and tracks them from @p start.
    void Install(const Time& start = Time());

    /// Tracks from @p start whatever `helper` installs, in place of Install().
    void Track(const Time& start = Time());

    /// Runs on to this time, and installs first if need be.
    void RunUntil(double seconds);

    /// Puts a user at @p x now, and lets it move on along the axis.
    void Place(uint32_t user, double x, double speed = 0) const;

    Ptr<ContentStationApplication> Station(uint32_t i = 0) const;
    Ptr<ContentUserApplication> User(uint32_t i) const;

    /// @return one of the rewards in each slot
    std::vector<double> Column(double SlotRewards::*reward) const;

    /// @return what one user earned in each of the slots from @p first on; all must be present
    std::vector<double> Rewards(uint32_t user, size_t first) const;

    NodeContainer stations;
    NodeContainer users;
    NetDeviceContainer stationDevices;
    NetDeviceContainer userDevices;
    CellHelper cell;
    ContentBroadcastHelper helper;
    Ptr<SatisfactionTracker> tracker;
    std::vector<SlotRecord> slots;

  private:
    void InstallWifi();
    void InstallIp(bool isIpv6) const;

    ApplicationContainer m_stationApplications;
    ApplicationContainer m_userApplications;
};

} // namespace support

#endif // CONTENT_BROADCAST_WORLD_H
