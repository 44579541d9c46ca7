// SPDX-License-Identifier: GPL-2.0-only

#include "content-ns3-compat.h"

#include "content-broadcast-version.h"

#include "ns3/ap-wifi-mac.h"
#include "ns3/node.h"
#include "ns3/wifi-net-device.h"

#include <boost/algorithm/string/predicate.hpp>
#include <iterator>
#include <map>

namespace ns3::contentbroadcast
{

namespace
{

/// Reaches the table of association ids that ApWifiMac has, as a protected member, from ns-3.42 on.
struct AssociationIds : ApWifiMac
{
    template <typename Self = AssociationIds>
    static auto Erase(ApWifiMac& mac, uint16_t id, int)
        -> decltype(&Self::m_aidToMldOrLinkAddress, void())
    {
        (mac.*&Self::m_aidToMldOrLinkAddress).erase(id);
    }

    static void Erase(ApWifiMac& /* mac */, uint16_t /* id */, long)
    {
    }
};

/// Frees the ids that @p station holds besides the one with which it has just associated.
void
FreeOldIds(ApWifiMac* mac, uint16_t id, Mac48Address station)
{
    if (mac->GetNLinks() != 1)
    {
        return;
    }
    const uint16_t latest = mac->GetAssociationId(station, 0); // Another, if it asked twice
    auto& stations = const_cast<std::map<uint16_t, Mac48Address>&>(mac->GetStaList(0));
    for (auto entry = stations.begin(); entry != stations.end();)
    {
        const bool isOld = entry->second == station && entry->first != id && entry->first != latest;
        if (isOld)
        {
            AssociationIds::Erase(*mac, entry->first, 0);
        }
        entry = isOld ? stations.erase(entry) : std::next(entry);
    }
}

} // namespace

void
GuardWifiAssociation(Ptr<Node> node)
{
    const bool timerIsFaulty =
        boost::starts_with(GetNs3Version(), "3.37") || boost::starts_with(GetNs3Version(), "3.38");
    for (uint32_t i = 0; i < node->GetNDevices(); ++i)
    {
        const auto device = DynamicCast<WifiNetDevice>(node->GetDevice(i));
        if (!device || !device->GetMac())
        {
            continue;
        }
        if (const auto accessPoint = DynamicCast<ApWifiMac>(device->GetMac()))
        {
            const auto callback = MakeBoundCallback(&FreeOldIds, PeekPointer(accessPoint));
            accessPoint->TraceDisconnectWithoutContext("AssociatedSta", callback);
            accessPoint->TraceConnectWithoutContext("AssociatedSta", callback);
        }
        else if (timerIsFaulty)
        {
            device->GetMac()->SetAttributeFailSafe("AssocRequestTimeout", TimeValue(Years(100)));
        }
    }
}

} // namespace ns3::contentbroadcast
