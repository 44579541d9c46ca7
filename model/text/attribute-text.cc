// SPDX-License-Identifier: GPL-2.0-only

#include "attribute-text.h"

#include "plain-text.h"

#include "ns3/boolean.h"
#include "ns3/content-error.h"
#include "ns3/double.h"
#include "ns3/nstime.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

namespace
{

/// @return whether @p text is a number followed by one of @p units
bool
IsQuantity(std::string_view text, std::initializer_list<std::string_view> units)
{
    const size_t end = std::min(text.find_first_not_of("+-0123456789.e"), text.size());
    return ParseNumber(text.substr(0, end)) && IsOneOf(text.substr(end), units);
}

/// @return null for a bad value. A time is checked here first, since ns-3 aborts on an unknown
/// unit.
Ptr<AttributeValue>
Read(const AttributeChecker& checker, const std::string& text)
{
    const std::string type = checker.GetValueTypeName();
    if (type == "ns3::DoubleValue")
    {
        const auto value = ParseNumber(text);
        return value && !std::isnan(*value) ? checker.CreateValidValue(DoubleValue(*value))
                                            : nullptr;
    }
    if (type == "ns3::UintegerValue")
    {
        const auto value = ParseWholeNumber(text);
        return value ? checker.CreateValidValue(UintegerValue(*value)) : nullptr;
    }
    if (type == "ns3::BooleanValue")
    {
        const auto value = ParseBool(text);
        return value ? checker.CreateValidValue(BooleanValue(*value)) : nullptr;
    }
    if (type == "ns3::TimeValue" &&
        !IsQuantity(text, {"", "s", "ms", "us", "ns", "ps", "fs", "min", "h", "d", "y"}))
    {
        return nullptr;
    }
    return checker.CreateValidValue(StringValue(text));
}

} // namespace

Ptr<AttributeValue>
ParseAttribute(const std::string& name, const AttributeChecker& checker, const std::string& text)
{
    Ptr<AttributeValue> value = Read(checker, text);
    if (!value)
    {
        const std::string expected = checker.HasUnderlyingTypeInformation()
                                         ? checker.GetUnderlyingTypeInformation()
                                         : checker.GetValueTypeName();
        throw ContentError(name + " cannot be " + Quote(text) + "; it takes " + expected);
    }
    return value;
}

std::string
FormatAttribute(const AttributeValue& value, Ptr<const AttributeChecker> checker)
{
    const auto* number = dynamic_cast<const DoubleValue*>(&value);
    return number != nullptr ? FormatNumber(number->Get()) : value.SerializeToString(checker);
}

} // namespace ns3::contentbroadcast
