// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_ATTRIBUTE_TEXT_H
#define CONTENT_BROADCAST_ATTRIBUTE_TEXT_H

#include "ns3/attribute.h"

#include <string>

namespace ns3::contentbroadcast
{

/**
 * Reads an attribute's value from text. ns-3's own readers abort on a malformed number, wrap a
 * negative count around, and do not know "inf" or a count written as 4.0.
 *
 * @param name what to call the attribute in a message
 * @throws ContentError if the value is malformed or out of range
 */
Ptr<AttributeValue> ParseAttribute(const std::string& name,
                                   const AttributeChecker& checker,
                                   const std::string& text);

/// @return @p value as text that ParseAttribute() reads back exactly
std::string FormatAttribute(const AttributeValue& value, Ptr<const AttributeChecker> checker);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_ATTRIBUTE_TEXT_H
