// SPDX-License-Identifier: GPL-2.0-only

#include "attribute-log.h"

#include "../support/attribute-defaults.h"

#include "ns3/boolean.h"
#include "ns3/content-device.h"
#include "ns3/double.h"
#include "ns3/integer.h"
#include "ns3/interest-model.h"
#include "ns3/node.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <set>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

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

} // namespace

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
        const ContentDevice* device = ContentDevice::Find(node->GetDevice(i));
        if (device == nullptr)
        {
            continue;
        }
        // What many devices share, such as their channel, is read only for the first.
        for (const Object* object : device->ListTracedObjects())
        {
            const bool isShared = object != PeekPointer(node->GetDevice(i));
            if (!isShared || m_sharedObjects.insert(object).second)
            {
                ReadObject(*object);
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
        const std::string text =
            isAsBefore() ? "" : DescribeAttributeValue(*value, attribute.checker);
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

} // namespace ns3::contentbroadcast
