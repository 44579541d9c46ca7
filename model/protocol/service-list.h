// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SERVICE_LIST_H
#define CONTENT_BROADCAST_SERVICE_LIST_H

#include "addresses.h"
#include "content-service.h"
#include "service-grouping.h"

#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <unordered_map>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * The services of the present simulation, as NodeList is of its nodes. It is how helpers and
 * applications that were made apart find each other.
 *
 * An application gets its service when one is first asked for, and not when it is installed, as a
 * script may add the devices in between. Once a service has a station, nobody leaves it.
 */
class ServiceList
{
  public:
    /// An application, with its service.
    struct Entry
    {
        InstalledApplication installed;
        Ptr<ContentService> service;
    };

    /// @return that of the present simulation, which lasts until Simulator::Destroy()
    static ServiceList& Get();

    ServiceList() = default;
    /// Disposes of the services.
    ~ServiceList();
    ServiceList(const ServiceList&) = delete;
    ServiceList& operator=(const ServiceList&) = delete;

    /// @return a number for a helper that begins to install; the first is 1
    uint32_t AddHelper()
    {
        return ++m_helpers;
    }

    /// Adds an application that a helper has put on a node.
    void Add(Ptr<SlottedApplication> application, uint32_t helper);

    /// @return the least id above those of the stations, or of the users, that helpers have put on
    /// this transport and port
    uint32_t GetFreeId(const ServiceKey& key, bool isForStation);

    /// Calls @p listener once in each instant in which a helper adds an application, or one changes
    /// its service.
    void OnAdd(std::function<void()> listener);

    /// @return the service of a station or user that is on a node, whether a helper added it or not
    Ptr<ContentService> Find(const SlottedApplication& application);

    /// @return the same if the application has a service already, or else null
    Ptr<ContentService> Peek(const SlottedApplication& application) const;

    /// Looks again for the service of a user that has no station, as its node's devices have
    /// changed.
    void Reassign(const SlottedApplication& user);

    /// @return whether a helper added the application
    bool IsFromHelper(const SlottedApplication& application) const;

    /// @return all the applications, in the order in which they were added
    const std::vector<Entry>& GetEntries();

    /// @return the services that have a member
    std::vector<Ptr<ContentService>> ListServices();

  private:
    /// The applications on one transport and port. Only these can be in one service.
    struct Port
    {
        std::vector<size_t> entries; //!< Places in m_entries
        /// The service of the stations on each channel.
        std::map<const Channel*, Ptr<ContentService>> servicesByChannel;
    };

    void Append(Ptr<SlottedApplication> application, uint32_t helper);
    /// Adds the stations and users that scripts have put on nodes with no helper.
    void AddThoseWithoutHelper();
    /// Gives a service to each application that has none yet.
    void AssignServices();
    /// Takes in the entries that are not yet on a Port. @return the ports, with their new entries
    std::map<ServiceKey, std::vector<size_t>> SortOntoPorts();
    /// A user who arrives in a run is usually on a station's channel, and on no other. Its service
    /// is then clear with no look at all the other applications.
    /// @return the service of such a user; null for any other application
    static Ptr<ContentService> FindObviousService(const Port& port, const Entry& entry);
    /// Gives a service to the new applications on a port, and to the users that have no station.
    void Regroup(Port& port);
    void Join(Entry& entry, Ptr<ContentService> service);
    void ScheduleNotification();
    void NotifyListeners();

    std::vector<Entry> m_entries;
    std::unordered_map<const SlottedApplication*, size_t> m_places; //!< In m_entries
    size_t m_sortedEntries{0}; //!< So many of the first entries are on a Port
    std::map<ServiceKey, Port> m_ports;
    std::vector<Ptr<ContentService>> m_services;
    std::map<ServiceKey, uint32_t> m_freeStationIds;
    std::map<ServiceKey, uint32_t> m_freeUserIds;
    uint32_t m_helpers{0};
    std::vector<std::function<void()>> m_listeners;
    bool m_isNotificationScheduled{false};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SERVICE_LIST_H
