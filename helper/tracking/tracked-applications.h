// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_TRACKED_APPLICATIONS_H
#define CONTENT_BROADCAST_TRACKED_APPLICATIONS_H

#include "ns3/application-container.h"
#include "ns3/content-station-application.h"
#include "ns3/content-user-application.h"

#include <string>
#include <unordered_set>
#include <vector>

namespace ns3::contentbroadcast
{

/// The stations and users that one tracker was given, each once and in the order of their arrival.
/// A slot's sums make sense only if all agree on the slot and the reward, so it checks that too.
class TrackedApplications
{
  public:
    /// Adds those that it does not have yet.
    /// @throws ContentError for an application of another kind, or with another SlotDuration
    void Add(const ApplicationContainer& stations, const ApplicationContainer& users);

    /// Lets go of all.
    void Clear();

    const std::vector<Ptr<ContentStationApplication>>& GetStations() const
    {
        return m_stations;
    }

    const std::vector<Ptr<ContentUserApplication>>& GetUsers() const
    {
        return m_users;
    }

    /// @return the first station, or with none the first user; there must be one
    const SlottedApplication& GetFirst() const;

    /// @throws ContentError unless @p application has @p slotDuration, and the first one's reward
    void CheckAgrees(const SlottedApplication& application, const Time& slotDuration) const;

  private:
    template <typename Type>
    void Append(const ApplicationContainer& given,
                std::vector<Ptr<Type>>& list,
                const std::string& noun);

    std::vector<Ptr<ContentStationApplication>> m_stations;
    std::vector<Ptr<ContentUserApplication>> m_users;
    std::unordered_set<const Application*> m_all;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_TRACKED_APPLICATIONS_H
