// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_SERVICE_H
#define CONTENT_BROADCAST_CONTENT_SERVICE_H

#include "backhaul.h"
#include "content-station-application.h"
#include "content-user-application.h"
#include "item-registry.h"
#include "memory-store.h"

#include "ns3/object.h"

#include <memory>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * The stations and users that belong together, and all that they share: the numbers of the items,
 * the backhaul between the stations, and the users' memories.
 *
 * Two services share nothing, so each behaves as if it were alone in the simulation.
 * GroupIntoServices() says which applications form one, and ServiceList finds an application's.
 */
class ContentService : public Object
{
  public:
    static TypeId GetTypeId();

    /// Adds a station or a user.
    void Add(Ptr<SlottedApplication> application);

    /// Removes the users of a service that has no station yet, so that they can join another.
    void RemoveUsers()
    {
        m_users.clear();
    }

    /// @return the stations, in the order in which they joined
    const std::vector<Ptr<ContentStationApplication>>& GetStations() const
    {
        return m_stations;
    }

    /// @return the users, in the order in which they joined
    const std::vector<Ptr<ContentUserApplication>>& GetUsers() const
    {
        return m_users;
    }

    /// @return the registry, which a holder may keep after the simulation has ended
    const std::shared_ptr<ItemRegistry>& GetItems() const
    {
        return m_items;
    }

    Backhaul& GetBackhaul()
    {
        return m_backhaul;
    }

    MemoryStore& GetMemories()
    {
        return m_memories;
    }

    /// Notes that an application which came later connects this service with another.
    void NoteLateConnection()
    {
        m_hasLateConnection = true;
    }

    /// @return whether that has happened. The two stay apart, as each has numbered its own items.
    bool HasLateConnection() const
    {
        return m_hasLateConnection;
    }

    /// For what a helper needs once for each service, such as the oracle.
    /// @return the aggregated object of this type. It is made on first use, from this service.
    template <typename Part>
    Ptr<Part> GetPart()
    {
        if (!GetObject<Part>())
        {
            AggregateObject(CreateObject<Part>(this));
        }
        return GetObject<Part>();
    }

  private:
    std::vector<Ptr<ContentStationApplication>> m_stations;
    std::vector<Ptr<ContentUserApplication>> m_users;
    std::shared_ptr<ItemRegistry> m_items{std::make_shared<ItemRegistry>()};
    Backhaul m_backhaul;
    MemoryStore m_memories{m_items};
    bool m_hasLateConnection{false};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_SERVICE_H
