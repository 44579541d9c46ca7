// SPDX-License-Identifier: GPL-2.0-only

#include "object-description.h"

#include "attribute-text.h"
#include "plain-text.h"

#include "ns3/content-error.h"
#include "ns3/object-factory.h"
#include "ns3/string.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>

namespace ns3::contentbroadcast
{

namespace
{

void
ApplySetting(ObjectFactory& factory, const std::string& setting)
{
    const size_t equals = setting.find('=');
    const std::string name(Trim(setting.substr(0, equals)));
    const TypeId type = factory.GetTypeId();
    TypeId::AttributeInformation attribute;
    if (equals == std::string::npos || !type.LookupAttributeByName(name, &attribute))
    {
        std::vector<std::string> known;
        for (size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            known.push_back(type.GetAttribute(i).name);
        }
        throw ContentError(Quote(setting) + " is not Attribute=value for " + type.GetName() +
                           ", which has " +
                           (known.empty() ? "no attributes" : boost::algorithm::join(known, ", ")));
    }
    factory.Set(name,
                *ParseAttribute(type.GetName() + "::" + name,
                                *attribute.checker,
                                std::string(Trim(setting.substr(equals + 1)))));
}

} // namespace

std::vector<std::string>
ObjectKind::Split(std::string_view text, std::string_view separators) const
{
    std::vector<std::string> parts(1);
    int depth = 0;
    for (size_t i = 0; i < text.size() && depth >= 0; ++i)
    {
        depth += static_cast<int>(text[i] == '[') - static_cast<int>(text[i] == ']');
        if (depth == 0 && separators.find(text[i]) != std::string_view::npos)
        {
            parts.emplace_back();
        }
        else
        {
            parts.back() += text[i];
        }
    }
    if (depth != 0)
    {
        throw ContentError("the brackets in " + noun + " " + Quote(text) + " do not match");
    }
    for (std::string& part : parts)
    {
        part = std::string(Trim(part));
    }
    return parts;
}

std::vector<std::string>
ObjectKind::ListSettings(const std::string& description) const
{
    const std::string_view text = Trim(description);
    const size_t open = text.find('[');
    return open == std::string_view::npos
               ? std::vector<std::string>()
               : Split(text.substr(open + 1, text.size() - open - 2), "|,");
}

bool
ObjectKind::Sets(const std::string& description, const std::string& attribute) const
{
    const std::vector<std::string> settings = ListSettings(description);
    return std::any_of(settings.begin(), settings.end(), [&](std::string_view setting) {
        return Trim(setting.substr(0, setting.find('='))) == attribute;
    });
}

Ptr<Object>
ObjectKind::Create(const std::string& description) const
{
    const std::vector<std::string> parts = Split(description, ",");
    const std::string& text = parts.front();
    const size_t open = text.find('[');
    if (parts.size() > 1 || (open != std::string::npos && text.back() != ']'))
    {
        throw ContentError(Quote(description) + " is not one " + noun +
                           ", as in name or name[Attribute=value]");
    }
    const std::string name(Trim(text.substr(0, open)));
    std::string full = StartsWith(name, "ns3::") ? name : "ns3::" + name;
    for (const auto& [shortName, typeName] : shortNames)
    {
        full = name == shortName ? typeName : full;
    }
    const auto fits = [this](const std::string& candidate, TypeId& type) {
        return TypeId::LookupByNameFailSafe(candidate, &type) && type.IsChildOf(base) &&
               type.HasConstructor();
    };
    TypeId type;
    if (!fits(full, type) && !fits(name, type))
    {
        throw ContentError("unknown " + noun + " " + Quote(name) + "; the known ones are " +
                           boost::algorithm::join(List(), ", "));
    }
    ObjectFactory factory;
    factory.SetTypeId(type);
    if (open != std::string::npos)
    {
        TypeId::AttributeInformation attribute;
        const bool isOpen = type.GetName() == typeWithArguments;
        std::string arguments;
        for (const std::string& setting : ListSettings(text))
        {
            const size_t equals = setting.find('=');
            if (isOpen && equals != std::string::npos &&
                !type.LookupAttributeByName(std::string(Trim(setting.substr(0, equals))),
                                            &attribute))
            {
                arguments += setting + '\n';
                factory.Set("Arguments", StringValue(arguments));
            }
            else
            {
                ApplySetting(factory, setting);
            }
        }
    }
    Ptr<Object> object = factory.Create();
    object->Initialize();
    return object;
}

std::string
ObjectKind::Name(TypeId type) const
{
    const auto found = std::find_if(shortNames.begin(), shortNames.end(), [&](const auto& names) {
        return names.second == type.GetName();
    });
    return found == shortNames.end() ? type.GetName() : found->first;
}

std::vector<std::string>
ObjectKind::List() const
{
    std::vector<std::string> names;
    names.reserve(shortNames.size());
    for (const auto& [shortName, typeName] : shortNames)
    {
        names.push_back(shortName);
    }
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId type = TypeId::GetRegistered(i);
        if (type.IsChildOf(base) && type.HasConstructor() && Name(type) == type.GetName())
        {
            names.push_back(type.GetName());
        }
    }
    return names;
}

} // namespace ns3::contentbroadcast
