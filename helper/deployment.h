// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_DEPLOYMENT_H
#define CONTENT_BROADCAST_DEPLOYMENT_H

#include "../model/cell/site-index.h"
#include "../model/protocol/addresses.h"

#include "ns3/application-container.h"
#include "ns3/content-station-application.h"
#include "ns3/content-user-application.h"

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * What one ContentBroadcastHelper has installed, and the service that it is part of.
 *
 * A service is all that the helpers of one simulation install on one transport and port. Its users
 * have distinct ids, and so have its stations.
 */
class Deployment : public std::enable_shared_from_this<Deployment>
{
  public:
    /// The applications of a deployment or of a service, by kind.
    struct Members
    {
        ApplicationContainer stations;
        ApplicationContainer users;
    };

    /// Numbers a new application, and adds it.
    void Add(Ptr<SlottedApplication> application);

    /// Makes the ids of the next stations, or of the next users, count from @p id.
    void NumberFrom(bool stations, uint32_t id)
    {
        if (stations)
        {
            m_givenStationId = id;
        }
        else
        {
            m_givenUserId = id;
        }
    }

    const Members& GetOwn() const
    {
        return m_own;
    }

    /// @return its own, and those of other helpers in the same service, unless they form a network
    /// apart with stations of their own. The lists only grow.
    const Members& GetService();

    /// Notes the description from which a selector was made.
    static void Label(Ptr<Object> selector, const std::string& description);

    /// @return what to call the selectors that the service's stations have now; none with no
    /// station
    std::optional<std::string> NameSelectors();

    /// Calls @p listener in each instant in which any helper installs something.
    static void OnInstall(std::function<void()> listener);

    /// @return the present users of the service whose nearest present station is @p station; with a
    /// radio, those whom it serves
    std::vector<ContentStationApplication::KnownUser> ListNearestUsers(const Application* station);

  private:
    struct Registry;
    /// Adds other helpers' applications to the service. Stations come first, because the channels
    /// that they are on decide which users belong.
    void AddToService(const std::vector<Ptr<SlottedApplication>>& others);

    Members m_own;
    Members m_service;
    std::set<ServiceKey> m_keys;
    size_t m_seen{0};              //!< Entries of the registry
    bool m_hasOtherNetwork{false}; //!< Whether the service has stations on another network
    // For the oracles: each station's users, as of one instant.
    std::map<const Application*, std::vector<Ptr<ContentUserApplication>>> m_nearest;
    std::pair<Time, size_t> m_nearestAt{Time(-1), 0}; //!< With m_seen then
    std::optional<SiteIndex> m_sites;
    std::optional<uint32_t> m_givenStationId;
    std::optional<uint32_t> m_givenUserId;
};

/// @return where a node is; the origin if it has no mobility model
Vector GetPosition(const Node& node);
Vector GetPosition(const Application& application);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_DEPLOYMENT_H
