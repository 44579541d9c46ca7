// SPDX-License-Identifier: GPL-2.0-only

#include "given-defaults.h"

#include "ns3/pointer.h"

#include <set>

namespace ns3::contentbroadcast
{

namespace
{

/// @return a value as ConfigStore saves it; for an object, its class and its attributes
std::string
SerializeValue(const AttributeValue& given, const Ptr<const AttributeChecker>& checker)
{
    const Ptr<AttributeValue> value = checker->CreateValidValue(given);
    const auto pointer = DynamicCast<PointerValue>(value);
    if (!pointer || !pointer->GetObject())
    {
        return (value ? *value : given).SerializeToString(checker);
    }
    const TypeId type = pointer->GetObject()->GetInstanceTypeId();
    std::string text = type.GetName();
    for (size_t i = 0; i < type.GetAttributeN(); ++i)
    {
        const TypeId::AttributeInformation attribute = type.GetAttribute(i);
        const Ptr<AttributeValue> own = attribute.checker->Create();
        if (attribute.accessor->HasGetter() &&
            attribute.accessor->Get(PeekPointer(pointer->GetObject()), *own))
        {
            text += " " + SerializeValue(*own, attribute.checker);
        }
    }
    return text;
}

std::set<const AttributeAccessor*>&
GetTypedDefaults()
{
    static std::set<const AttributeAccessor*> typed;
    return typed;
}

bool
WasSet(const TypeId::AttributeInformation& attribute)
{
    return attribute.initialValue != attribute.originalInitialValue;
}

bool
HasItsOwnValue(const TypeId::AttributeInformation& attribute)
{
    return SerializeValue(*attribute.initialValue, attribute.checker) ==
           SerializeValue(*attribute.originalInitialValue, attribute.checker);
}

} // namespace

TypeId::AttributeInformation
FindAttribute(const std::string& type, const std::string& name)
{
    TypeId::AttributeInformation attribute;
    TypeId::LookupByName(type).LookupAttributeByName(name, &attribute);
    return attribute;
}

bool
WereAllDefaultsSet()
{
    // Nobody else has a reason to say that stations and users are numbered from 0.
    const auto station = FindAttribute("ns3::ContentStationApplication", "StationId");
    const auto user = FindAttribute("ns3::ContentUserApplication", "UserId");
    return WasSet(station) && WasSet(user) && HasItsOwnValue(station) && HasItsOwnValue(user);
}

void
NoteTypedDefault(const TypeId::AttributeInformation& attribute)
{
    GetTypedDefaults().insert(PeekPointer(attribute.accessor));
}

bool
IsDefaultTyped(const AttributeAccessor* accessor)
{
    return GetTypedDefaults().count(accessor) > 0;
}

bool
IsDefaultGiven(const TypeId::AttributeInformation& attribute)
{
    return WasSet(attribute) && (IsDefaultTyped(PeekPointer(attribute.accessor)) ||
                                 !WereAllDefaultsSet() || !HasItsOwnValue(attribute));
}

bool
IsDefaultGiven(const std::string& type, const std::string& name)
{
    return IsDefaultGiven(FindAttribute(type, name));
}

} // namespace ns3::contentbroadcast
