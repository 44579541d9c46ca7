// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_GIVEN_DEFAULTS_H
#define CONTENT_BROADCAST_GIVEN_DEFAULTS_H

#include "ns3/type-id.h"

#include <string>

namespace ns3::contentbroadcast
{

inline TypeId::AttributeInformation
FindAttribute(const std::string& type, const std::string& name)
{
    TypeId::AttributeInformation attribute;
    TypeId::LookupByName(type).LookupAttributeByName(name, &attribute);
    return attribute;
}

/// @return the present default of an attribute whose value is a @p Value
template <typename Value>
auto
GetDefault(const std::string& type, const std::string& name)
{
    const TypeId::AttributeInformation attribute = FindAttribute(type, name);
    return DynamicCast<Value>(attribute.checker->CreateValidValue(*attribute.initialValue))->Get();
}

/// @return whether the user has set an attribute's default, which then outranks the scenario's
/// choice
inline bool
IsChanged(const std::string& type, const std::string& name)
{
    const TypeId::AttributeInformation attribute = FindAttribute(type, name);
    return attribute.initialValue != attribute.originalInitialValue;
}

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_GIVEN_DEFAULTS_H
