// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_HELPER_H
#define CONTENT_BROADCAST_HELPER_H

#include "ns3/application-container.h"
#include "ns3/content-trace-writer.h"
#include "ns3/node-container.h"
#include "ns3/object-factory.h"
#include "ns3/satisfaction-tracker.h"
#include "ns3/selection-problem.h"

#include <cstdint>
#include <memory>
#include <string>

namespace ns3::contentbroadcast
{

class Deployment;

/**
 * Installs stations and users on nodes that already have a network, and connects the traces.
 *
 * Stations and users may be installed at any time, by any number of helpers. Those on one transport
 * and port are numbered from 0, and those of them that belong together form a service, which shares
 * its items, its users' memories and a backhaul. The manual has the rules.
 * @ingroup content-broadcast
 */
class ContentBroadcastHelper
{
  public:
    /// The sockets on which the applications talk.
    enum class Transport
    {
        UDP_IPV4,      //!< Broadcast; the default
        UDP_IPV6,      //!< Multicast on the link
        PACKET_SOCKET, //!< Straight on the device, with no IP stack
    };

    ContentBroadcastHelper();

    /// Chooses how the applications talk. @p port is the protocol number on packet sockets.
    void SetTransport(Transport transport, uint16_t port = SlottedApplication::DEFAULT_PORT);

    /// Sets an attribute on whichever of the two applications has it, or on both. StationId
    /// and UserId give the number of the next one.
    /// @throws ContentError if neither has it, or the value is out of range
    void SetAttribute(const std::string& name, const AttributeValue& value);

    /// Gives each station its own selector, made by CreateSelector(); `local` by default.
    void SetSelector(const std::string& description);

    /// Sets the reward of stations and users alike, as CreateMatch() and CreateCombination() name
    /// it.
    void SetReward(const std::string& match, const std::string& combination = "sum");

    /**
     * For a network with no broadcast, such as LTE or one with routers: users report to @p station,
     * and stations send each known user a copy of every packet.
     * @param station an Ipv4Address or Ipv6Address. It also sets the transport; a later call
     * directs later users to another station.
     */
    void EnableUnicast(const Address& station);

    /// Makes the stations choose among these items.
    void SetCatalog(std::shared_ptr<const Catalog> catalog);

    /// Lets the stations know the true interest of each present user who is nearest to them, with
    /// no reports.
    void EnableOracle();

    /// Installs a station on each node, with the settings so far.
    ApplicationContainer InstallStations(const NodeContainer& nodes);

    /// Installs a user on each node, which needs an InterestModel. Both methods also apply
    /// GuardWifiAssociation().
    ApplicationContainer InstallUsers(const NodeContainer& nodes);

    /// Fixes the streams of all that was installed, from @p stream on. @return the number used
    int64_t AssignStreams(int64_t stream) const;

    /// @return a tracker, for the slots that begin from @p start on, of all that this helper has
    /// installed or will, and of what other helpers put in the same services
    Ptr<SatisfactionTracker> Track(const Time& start = Time()) const;

    /**
     * As Track(), and writes the trace files of one run. They are complete after
     * Simulator::Destroy().
     * @throws ContentError if the folder cannot be written, or holds earlier results
     */
    Ptr<SatisfactionTracker> EnableTraces(const TraceOptions& options,
                                          const Time& start = Time()) const;

  private:
    ObjectFactory m_stationFactory{"ns3::ContentStationApplication"};
    ObjectFactory m_userFactory{"ns3::ContentUserApplication"};

    std::string m_selector; //!< Empty for the default of the attribute Selector
    std::shared_ptr<const Catalog> m_catalog;
    bool m_oracle{false};
    uint16_t m_port{SlottedApplication::DEFAULT_PORT};
    Address m_station; //!< With unicast
    std::shared_ptr<Deployment> m_deployment;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_HELPER_H
