// SPDX-License-Identifier: GPL-2.0-only

#include "attribute-defaults.h"

#include "../../model/text/attribute-text.h"

#include "ns3/type-id.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

std::vector<AttributeDefault>
ListAttributeDefaults()
{
    std::vector<AttributeDefault> defaults;
    for (uint16_t t = 0; t < TypeId::GetRegisteredN(); ++t)
    {
        const TypeId type = TypeId::GetRegistered(t);
        for (size_t a = 0; a < type.GetAttributeN(); ++a)
        {
            const TypeId::AttributeInformation attribute = type.GetAttribute(a);
            const bool isChanged = attribute.initialValue != attribute.originalInitialValue;
            const std::string kind = attribute.checker->GetValueTypeName();
            const bool isPlain = kind != "ns3::PointerValue" && kind != "ns3::AddressValue";
            if (isChanged || (isPlain && type.GetGroupName() == "ContentBroadcast"))
            {
                defaults.push_back({type.GetAttributeFullName(a),
                                    FormatAttribute(*attribute.initialValue, attribute.checker),
                                    isChanged});
            }
        }
    }
    std::sort(defaults.begin(), defaults.end(), [](const auto& a, const auto& b) {
        return a.name < b.name;
    });
    return defaults;
}

} // namespace ns3::contentbroadcast
