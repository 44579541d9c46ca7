// SPDX-License-Identifier: GPL-2.0-only

#include "content-service.h"

namespace ns3::contentbroadcast
{

TypeId
ContentService::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ContentService").SetParent<Object>().SetGroupName("ContentBroadcast");
    return tid;
}

void
ContentService::Add(Ptr<SlottedApplication> application)
{
    if (const auto station = DynamicCast<ContentStationApplication>(application))
    {
        m_stations.push_back(station);
    }
    else
    {
        m_users.push_back(DynamicCast<ContentUserApplication>(application));
    }
}

} // namespace ns3::contentbroadcast
