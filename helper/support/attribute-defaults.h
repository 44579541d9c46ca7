// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_ATTRIBUTE_DEFAULTS_H
#define CONTENT_BROADCAST_ATTRIBUTE_DEFAULTS_H

#include "ns3/attribute.h"
#include "ns3/type-id.h"

#include <string>
#include <utility>
#include <vector>

namespace ns3::contentbroadcast
{

/// What an attribute is unless an object is given another value.
struct AttributeDefault
{
    std::string name; //!< As in ns3::Type::Attribute
    std::string value;
    bool isGiven; //!< As IsDefaultGiven() says
    TypeId type;
    std::string shortName; //!< Without the type's
};

/// @return the present default of every attribute of this module, and of any other that was changed
std::vector<AttributeDefault> ListAttributeDefaults();

/// @return the attributes of a type and of its parents that can be read and set, by their full
/// names
std::vector<std::pair<std::string, TypeId::AttributeInformation>> ListAttributes(TypeId type);

/// @return an attribute's value as text. An object is in the form in which ns-3 reads one.
std::string DescribeAttributeValue(const AttributeValue& value,
                                   Ptr<const AttributeChecker> checker);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_ATTRIBUTE_DEFAULTS_H
