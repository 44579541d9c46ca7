// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/selector-factory.h"

#include "../text/attribute-text.h"
#include "../text/plain-text.h"

#include "ns3/content-error.h"
#include "ns3/object-factory.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <set>

namespace ns3::contentbroadcast
{

namespace
{

constexpr std::pair<std::string_view, std::string_view> SHORT_NAMES[] = {
    {"simple", "ns3::SimpleGreedySelector"},
    {"local", "ns3::LocalGreedySelector"},
    {"complex", "ns3::ComplexGreedySelector"},
    {"round-optimal", "ns3::RoundOptimalSelector"},
    {"exhaustive", "ns3::ExhaustiveSelector"},
    {"refined", "ns3::RefinedSelector"},
    {"stochastic", "ns3::StochasticGreedySelector"},
    {"random", "ns3::RandomContentSelector"},
    {"kmeans", "ns3::KMeansSelector"},
    {"reach", "ns3::ReachSelector"},
    {"fair", "ns3::FairSelector"},
};

bool
IsSelector(TypeId type)
{
    return type.IsChildOf(ContentSelector::GetTypeId()) && type.HasConstructor();
}

/// Splits at those of @p separators that stand outside all brackets.
std::vector<std::string>
Split(std::string_view text, std::string_view separators)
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
        throw ContentError("the brackets in selector " + Quote(text) + " do not match");
    }
    for (std::string& part : parts)
    {
        part = std::string(Trim(part));
    }
    return parts;
}

TypeId
FindType(const std::string& name)
{
    std::string full = StartsWith(name, "ns3::") ? name : "ns3::" + name;
    for (const auto& [shortName, typeName] : SHORT_NAMES)
    {
        if (name == shortName)
        {
            full = typeName;
        }
    }
    TypeId type;
    if ((TypeId::LookupByNameFailSafe(full, &type) || TypeId::LookupByNameFailSafe(name, &type)) &&
        IsSelector(type))
    {
        return type;
    }
    throw ContentError("unknown selector " + Quote(name) + "; the known ones are " +
                       boost::algorithm::join(ListSelectors(), ", "));
}

void
SetAttribute(ObjectFactory& factory, const std::string& setting)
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

Ptr<ContentSelector>
CreateSelector(const std::string& description)
{
    const std::vector<std::string> parts = Split(description, ",");
    const std::string& text = parts.front();
    const size_t open = text.find('[');
    if (parts.size() > 1 || (open != std::string::npos && text.back() != ']'))
    {
        throw ContentError(Quote(description) +
                           " is not one selector, as in name or name[Attribute=value]");
    }
    ObjectFactory factory;
    factory.SetTypeId(FindType(std::string(Trim(text.substr(0, open)))));
    if (open != std::string::npos)
    {
        for (const std::string& setting :
             Split(text.substr(open + 1, text.size() - open - 2), "|,"))
        {
            SetAttribute(factory, setting);
        }
    }
    Ptr<ContentSelector> selector = factory.Create<ContentSelector>();
    selector->Initialize();
    return selector;
}

std::vector<LabelledSelector>
ParseSelectorList(const std::string& list)
{
    std::vector<LabelledSelector> selectors;
    std::set<std::string> labels;
    for (const std::string& entry : Split(list, ","))
    {
        LabelledSelector selector{entry, entry};
        if (const size_t equals = entry.rfind('=', entry.find('[')); equals != std::string::npos)
        {
            selector = {std::string(Trim(entry.substr(0, equals))),
                        std::string(Trim(entry.substr(equals + 1)))};
        }
        CreateSelector(selector.description);
        if (selector.label.empty() || !labels.insert(selector.label).second)
        {
            throw ContentError("selector label " + Quote(selector.label) +
                               " is empty or repeated; give each its own, as in mine=local");
        }
        selectors.push_back(selector);
    }
    return selectors;
}

std::vector<std::string>
ListSelectors()
{
    std::vector<std::string> names;
    std::set<std::string_view> named;
    for (const auto& [shortName, typeName] : SHORT_NAMES)
    {
        names.emplace_back(shortName);
        named.insert(typeName);
    }
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId type = TypeId::GetRegistered(i);
        if (IsSelector(type) && named.count(type.GetName()) == 0)
        {
            names.push_back(type.GetName());
        }
    }
    return names;
}

} // namespace ns3::contentbroadcast
