// SPDX-License-Identifier: GPL-2.0-only

#include "randomized-selector.h"

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(RandomizedSelector);

TypeId
RandomizedSelector::GetTypeId()
{
    static TypeId tid = TypeId("ns3::RandomizedSelector")
                            .SetParent<ContentSelector>()
                            .SetGroupName("ContentBroadcast");
    return tid;
}

int64_t
RandomizedSelector::DoAssignStreams(int64_t stream)
{
    m_random->SetStream(stream);
    return 1;
}

} // namespace ns3::contentbroadcast
