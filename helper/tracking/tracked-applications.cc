// SPDX-License-Identifier: GPL-2.0-only

#include "tracked-applications.h"

#include "ns3/content-error.h"

namespace ns3::contentbroadcast
{

namespace
{

void
CheckDuration(const SlottedApplication& application, const Time& duration)
{
    if (application.GetSlotDuration() != duration)
    {
        throw ContentError("the tracker needs the same SlotDuration for all stations and "
                           "users, throughout the run");
    }
}

/// @return whether two applications have one match and one combination, or ones that are alike
bool
HaveSameReward(const SlottedApplication& a, const SlottedApplication& b)
{
    if (a.GetMatch() != b.GetMatch() && GetMatchName(a.GetMatch()) != GetMatchName(b.GetMatch()))
    {
        return false;
    }
    return a.GetCombination() == b.GetCombination() ||
           GetCombinationName(a.GetCombination()) == GetCombinationName(b.GetCombination());
}

} // namespace

template <typename Type>
void
TrackedApplications::Append(const ApplicationContainer& given,
                            std::vector<Ptr<Type>>& list,
                            const std::string& noun)
{
    for (auto one = given.Begin(); one != given.End(); ++one)
    {
        const auto application = DynamicCast<Type>(*one);
        if (!application)
        {
            throw ContentError("the tracker was given another application among its " + noun);
        }
        if (m_all.insert(PeekPointer(application)).second)
        {
            list.push_back(application);
            CheckDuration(*application, GetFirst().GetSlotDuration());
        }
    }
}

void
TrackedApplications::Add(const ApplicationContainer& stations, const ApplicationContainer& users)
{
    Append(stations, m_stations, "stations");
    Append(users, m_users, "users");
}

void
TrackedApplications::Clear()
{
    m_stations.clear();
    m_users.clear();
    m_all.clear();
}

const SlottedApplication&
TrackedApplications::GetFirst() const
{
    if (m_stations.empty())
    {
        return *m_users.front();
    }
    return *m_stations.front();
}

void
TrackedApplications::CheckAgrees(const SlottedApplication& application,
                                 const Time& slotDuration) const
{
    CheckDuration(application, slotDuration);
    if (!HaveSameReward(application, GetFirst()))
    {
        throw ContentError("the tracker needs the same Match and Combination for all stations "
                           "and users; set them before any is installed");
    }
}

} // namespace ns3::contentbroadcast
