// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_DEPLOYMENT_H
#define CONTENT_BROADCAST_DEPLOYMENT_H

#include "../model/protocol/content-service.h"

#include "ns3/application-container.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// What one ContentBroadcastHelper has installed. Copies of the helper, and its trackers, share it.
class Deployment : public std::enable_shared_from_this<Deployment>
{
  public:
    /// Some applications, by kind.
    struct Members
    {
        ApplicationContainer stations;
        ApplicationContainer users;
    };

    /// Gives a new application its id, and adds it to the simulation's ServiceList.
    void Add(Ptr<SlottedApplication> application);

    /// Makes the ids of the next stations count from @p id.
    void NumberStationsFrom(uint32_t id)
    {
        m_givenStationId = id;
    }

    /// Makes the ids of the next users count from @p id.
    void NumberUsersFrom(uint32_t id)
    {
        m_givenUserId = id;
    }

    /// @return what this helper has installed
    const Members& GetOwn() const
    {
        return m_own;
    }

    /// @return what its tracker covers: its own, and all that other helpers have installed in the
    /// same services. The lists only grow.
    const Members& GetCovered();

    /// Notes on a selector the description from which it was made.
    static void Label(Ptr<Object> selector, const std::string& description);

    /// @return what to call the selectors that the covered stations have now; none with no station
    std::optional<std::string> NameSelectors();

  private:
    /// Called before the first application of each simulation.
    void Begin();
    /// Gives the services of its new applications their SetupDiagnostics.
    void WatchServices();

    uint32_t m_number{0}; //!< In the ServiceList; 0 until it installs something
    Members m_own;
    std::optional<uint32_t> m_givenStationId;
    std::optional<uint32_t> m_givenUserId;
    std::vector<Ptr<SlottedApplication>> m_unwatched;

    Members m_covered;
    size_t m_seenEntries{0}; //!< How many of the ServiceList's entries GetCovered() has looked at
    std::set<Ptr<ContentService>> m_services; //!< Those of its own that have a station
    // Places among those entries, which GetCovered() must look at again.
    std::vector<size_t> m_ownWithoutStation;
    std::vector<size_t> m_othersNotCovered;
};

/// @return where a node is; the origin if it has no mobility model
Vector GetPosition(const Node& node);
Vector GetPosition(const Application& application);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_DEPLOYMENT_H
