// SPDX-License-Identifier: GPL-2.0-only

#include "attribute-defaults.h"

#include "../../model/given-defaults.h"
#include "../../model/text/attribute-text.h"

#include "ns3/boolean.h"
#include "ns3/cell-net-device.h"
#include "ns3/cell-radio.h"
#include "ns3/channel.h"
#include "ns3/double.h"
#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/integer.h"
#include "ns3/interest-model.h"
#include "ns3/packet-socket-address.h"
#include "ns3/pointer.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/type-id.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <set>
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

/// @return what says whether @p value is as at its last call; never so if it is of none of these
/// types
template <typename Value, typename... Others>
std::function<bool()>
Watch(const AttributeValue* value)
{
    if (const auto* typed = dynamic_cast<const Value*>(value))
    {
        return [typed, last = std::optional<decltype(typed->Get())>()]() mutable {
            return std::exchange(last, typed->Get()) == typed->Get();
        };
    }
    if constexpr (sizeof...(Others) > 0)
    {
        return Watch<Others...>(value);
    }
    return [] { return false; };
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

void
AttributeLog::Read(const Application& application)
{
    ReadObject(application);
    const Ptr<Node> node = application.GetNode();
    if (const auto interest = node->GetObject<InterestModel>())
    {
        ReadObject(*interest);
    }
    for (uint32_t i = 0; i < node->GetNDevices(); ++i)
    {
        if (const auto device = DynamicCast<CellNetDevice>(node->GetDevice(i)))
        {
            ReadObject(*device);
            const Object* channel = PeekPointer(device->GetChannel());
            if (channel != nullptr && std::exchange(m_lastChannel, channel) != channel)
            {
                ReadObject(*channel);
                if (const auto radio = device->GetRadio())
                {
                    ReadObject(*radio);
                }
            }
        }
    }
}

void
AttributeLog::ReadObject(const Object& object)
{
    constexpr size_t MAX_VALUES = 16;
    const auto [entry, isNew] = m_attributes.try_emplace(object.GetInstanceTypeId());
    if (isNew)
    {
        // These differ from one object or selector to the next, and the tables have them.
        const std::set<std::string> skipped{"Id",
                                            "StartTime",
                                            "StopTime",
                                            "StationId",
                                            "UserId",
                                            "Weight",
                                            "Selector",
                                            "Dimensions"};
        for (const auto& attribute : ListAttributes(entry->first))
        {
            if (skipped.count(attribute.second.name) == 0)
            {
                const Ptr<AttributeValue> value = attribute.second.checker->Create();
                entry->second.push_back({attribute.first,
                                         attribute.second,
                                         value,
                                         Watch<DoubleValue,
                                               UintegerValue,
                                               IntegerValue,
                                               BooleanValue,
                                               TimeValue,
                                               AddressValue>(PeekPointer(value))});
            }
        }
    }
    for (const auto& [name, attribute, value, isAsBefore] : entry->second)
    {
        attribute.accessor->Get(&object, *value);
        const std::string text = isAsBefore() ? "" : Describe(*value, attribute.checker);
        if (text.empty())
        {
            continue;
        }
        std::vector<std::string>& values = m_values[name];
        if (values.size() <= MAX_VALUES &&
            std::find(values.begin(), values.end(), text) == values.end())
        {
            values.push_back(values.size() < MAX_VALUES ? text : "...");
        }
    }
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
