// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/content-ns3-compat.h"

#include "text/plain-text.h"

#include "ns3/content-broadcast-version.h"
#include "ns3/net-device.h"
#include "ns3/pointer.h"

namespace ns3::contentbroadcast
{

void
GuardWifiAssociation(Ptr<Node> node)
{
    if (!StartsWith(GetNs3Version(), "3.37") && !StartsWith(GetNs3Version(), "3.38"))
    {
        return;
    }
    for (uint32_t i = 0; i < node->GetNDevices(); ++i)
    {
        PointerValue mac;
        if (node->GetDevice(i)->GetAttributeFailSafe("Mac", mac) && mac.GetObject())
        {
            mac.GetObject()->SetAttributeFailSafe("AssocRequestTimeout", TimeValue(Years(100)));
        }
    }
}

} // namespace ns3::contentbroadcast
