// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_GIVEN_DEFAULTS_H
#define CONTENT_BROADCAST_GIVEN_DEFAULTS_H

#include "ns3/type-id.h"

#include <string>

// Which of ns-3's attribute defaults a user has asked for.
namespace ns3::contentbroadcast
{

/// @return whether ConfigStore, or the like, has set every default, most of them to what they were
bool WereAllDefaultsSet();

/// Notes that a default was typed on the command line, so that it counts whatever its value.
void NoteTypedDefault(const TypeId::AttributeInformation& attribute);

/// @return whether the default of the attribute that has @p accessor was typed
bool IsDefaultTyped(const AttributeAccessor* accessor);

/// @return whether the default was set. That counts even if its value is the class's own, unless
/// all were set and it was not typed.
bool IsDefaultGiven(const TypeId::AttributeInformation& attribute);

/// The same for an attribute by its name and that of its class.
bool IsDefaultGiven(const std::string& type, const std::string& name);

TypeId::AttributeInformation FindAttribute(const std::string& type, const std::string& name);

/// @return the present default of an attribute whose value is a @p Value
template <typename Value>
auto
GetDefault(const std::string& type, const std::string& name)
{
    const TypeId::AttributeInformation attribute = FindAttribute(type, name);
    return DynamicCast<Value>(attribute.checker->CreateValidValue(*attribute.initialValue))->Get();
}

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_GIVEN_DEFAULTS_H
