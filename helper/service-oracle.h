// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SERVICE_ORACLE_H
#define CONTENT_BROADCAST_SERVICE_ORACLE_H

#include "../model/cell/site-index.h"
#include "../model/protocol/content-service.h"

#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * The oracle of ContentBroadcastHelper::EnableOracle(), for the stations of one service.
 *
 * It gives each present user to one present station: with a radio to the one that serves it, and
 * otherwise to the nearest. It knows only the applications that helpers have installed.
 */
class ServiceOracle : public Object
{
  public:
    static TypeId GetTypeId();

    explicit ServiceOracle(const ContentService* service)
        : m_service(service)
    {
    }

    /// @return the truth about the users of a station of the service, for the slot that begins now
    std::vector<ContentStationApplication::KnownUser> ListUsers(
        const ContentStationApplication& station);

  private:
    /// Fills m_usersByStation.
    void AssignUsers();

    const ContentService* m_service; //!< To which it is aggregated
    std::optional<SiteIndex> m_sites;
    /// Every station asks in the same instant, so the users are assigned once for all of them.
    std::map<const ContentStationApplication*, std::vector<Ptr<ContentUserApplication>>>
        m_usersByStation;
    /// When that was done, and how many applications the service had then.
    std::optional<std::pair<Time, size_t>> m_assignedFor;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SERVICE_ORACLE_H
