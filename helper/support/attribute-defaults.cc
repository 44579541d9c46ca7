// SPDX-License-Identifier: GPL-2.0-only

#include "attribute-defaults.h"

#include "../../model/given-defaults.h"
#include "../../model/text/attribute-text.h"

#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/packet-socket-address.h"
#include "ns3/pointer.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/type-id.h"

#include <algorithm>
#include <cstdint>
#include <sstream>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

std::string Describe(const AttributeValue& value,
                     Ptr<const AttributeChecker> checker,
                     int depth = 0);

/// In the form in which ns-3 reads one; a chain of loss models is joined by " + ".
std::string
DescribeObject(Ptr<Object> object, int depth)
{
    std::string settings;
    for (const auto& [name, attribute] : depth < 4 ? ListAttributes(object->GetInstanceTypeId())
                                                   : decltype(ListAttributes(TypeId()))())
    {
        const Ptr<AttributeValue> value = attribute.checker->Create();
        if (attribute.name != "Stream" && attribute.accessor->Get(PeekPointer(object), *value))
        {
            settings += (settings.empty() ? "[" : "|") + attribute.name + "=" +
                        Describe(*value, attribute.checker, depth + 1);
        }
    }
    const auto loss = DynamicCast<PropagationLossModel>(object);
    return object->GetInstanceTypeId().GetName() + settings + (settings.empty() ? "" : "]") +
           (loss && loss->GetNext() ? " + " + DescribeObject(loss->GetNext(), depth) : "");
}

std::string
DescribeAddress(const Address& address)
{
    std::ostringstream text;
    if (InetSocketAddress::IsMatchingType(address))
    {
        text << InetSocketAddress::ConvertFrom(address).GetIpv4() << ':'
             << InetSocketAddress::ConvertFrom(address).GetPort();
    }
    else if (Inet6SocketAddress::IsMatchingType(address))
    {
        text << '[' << Inet6SocketAddress::ConvertFrom(address).GetIpv6()
             << "]:" << Inet6SocketAddress::ConvertFrom(address).GetPort();
    }
    else if (PacketSocketAddress::IsMatchingType(address))
    {
        text << "protocol " << PacketSocketAddress::ConvertFrom(address).GetProtocol();
    }
    else if (!address.IsInvalid())
    {
        text << address;
    }
    return text.str();
}

std::string
Describe(const AttributeValue& value, Ptr<const AttributeChecker> checker, int depth)
{
    if (const auto* pointer = dynamic_cast<const PointerValue*>(&value))
    {
        return pointer->GetObject() ? DescribeObject(pointer->GetObject(), depth) : "";
    }
    const auto* address = dynamic_cast<const AddressValue*>(&value);
    return address != nullptr ? DescribeAddress(address->Get()) : FormatAttribute(value, checker);
}

/// @return whether @p type is one of the module's, or a script's subclass of one
bool
IsOfTheModule(TypeId type)
{
    for (const char* name : {"ns3::SlottedApplication",
                             "ns3::ContentSelector",
                             "ns3::ContentMatch",
                             "ns3::ContentCombination",
                             "ns3::ContentLink",
                             "ns3::InterestModel",
                             "ns3::PopulationGenerator",
                             "ns3::CellChannel",
                             "ns3::CellNetDevice",
                             "ns3::CellRadio",
                             "ns3::SatisfactionTracker"})
    {
        if (const TypeId base = TypeId::LookupByName(name); type == base || type.IsChildOf(base))
        {
            return true;
        }
    }
    return false;
}

} // namespace

std::vector<std::pair<std::string, TypeId::AttributeInformation>>
ListAttributes(TypeId type)
{
    std::vector<std::pair<std::string, TypeId::AttributeInformation>> attributes;
    for (; type.HasParent(); type = type.GetParent())
    {
        for (size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            const TypeId::AttributeInformation attribute = type.GetAttribute(i);
            if (attribute.supportLevel == TypeId::SupportLevel::SUPPORTED &&
                attribute.accessor->HasGetter() && attribute.accessor->HasSetter())
            {
                attributes.emplace_back(type.GetAttributeFullName(i), attribute);
            }
        }
    }
    return attributes;
}

std::string
DescribeAttributeValue(const AttributeValue& value, Ptr<const AttributeChecker> checker)
{
    return Describe(value, checker);
}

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
            const bool isGiven = IsDefaultGiven(attribute);
            const std::string kind = attribute.checker->GetValueTypeName();
            const bool isPlain = kind != "ns3::PointerValue" && kind != "ns3::AddressValue";
            if (isGiven || (isPlain && IsOfTheModule(type)))
            {
                defaults.push_back({type.GetAttributeFullName(a),
                                    Describe(*attribute.initialValue, attribute.checker),
                                    isGiven,
                                    type,
                                    attribute.name});
            }
        }
    }
    std::sort(defaults.begin(), defaults.end(), [](const auto& a, const auto& b) {
        return a.name < b.name;
    });
    return defaults;
}

} // namespace ns3::contentbroadcast
