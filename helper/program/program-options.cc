// SPDX-License-Identifier: GPL-2.0-only

#include "program-options.h"

#include "../../model/cell/loss-needs.h"
#include "../../model/given-defaults.h"
#include "../../model/protocol/exact-seconds.h"
#include "../../model/text/attribute-text.h"
#include "../../model/text/plain-text.h"
#include "next-event-scheduler.h"

#include "ns3/command-line.h"
#include "ns3/config.h"
#include "ns3/content-broadcast-version.h"
#include "ns3/content-error.h"
#include "ns3/global-value.h"
#include "ns3/pointer.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/string.h"

#include <algorithm>
#include <cmath>
#include <iostream>
#include <sstream>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

std::vector<TraceParameter> g_lastParsed;
std::map<std::string, std::string> g_lastLabels;

template <typename Target, typename Value>
bool
Assign(Target& target, const std::optional<Value>& value)
{
    if (value)
    {
        target = *value;
    }
    return value.has_value();
}

std::optional<uint32_t>
ParseCount(const std::string& text)
{
    const auto value = ParseWholeNumber(text);
    return value && *value <= UINT32_MAX ? std::optional(static_cast<uint32_t>(*value))
                                         : std::nullopt;
}

/// A bare flag means true.
std::optional<bool>
ParseSwitch(const std::string& text)
{
    return text.empty() ? true : ParseBool(text);
}

std::string
FormatBool(bool value)
{
    return value ? "true" : "false";
}

template <typename Value, typename Parser>
auto
OrAuto(std::optional<Value>& value, Parser parse)
{
    return [&value, parse](const std::string& text) {
        value.reset();
        return text == "auto" || Assign(value, parse(text));
    };
}

template <typename Value, typename Parser>
auto
OrAuto(Value& value, bool& isAuto, std::optional<Value> autoValue, Parser parse)
{
    return [&value, &isAuto, autoValue, parse](const std::string& text) {
        isAuto = text == "auto";
        return Assign(value, isAuto ? autoValue : parse(text)) || isAuto;
    };
}

bool
SetAttributeDefault(const std::string& name, const std::string& text)
{
    const size_t split = name.rfind("::");
    TypeId type;
    if (split == std::string::npos || !TypeId::LookupByNameFailSafe(name.substr(0, split), &type))
    {
        return false;
    }
    const std::string wanted = name.substr(split + 2);
    TypeId::AttributeInformation attribute;
    if (!type.LookupAttributeByName(wanted, &attribute))
    {
        throw ContentError(type.GetName() + " has no attribute " + Quote(wanted) +
                           "; see --PrintAttributes=" + type.GetName());
    }
    const Ptr<AttributeValue> value = ParseAttribute("--" + name, *attribute.checker, text);
    if (const auto pointer = DynamicCast<PointerValue>(value))
    {
        RequireNeeds(DynamicCast<PropagationLossModel>(pointer->GetObject()), nullptr, nullptr);
    }
    if (!Config::SetDefaultFailSafe(name, *value))
    {
        throw ContentError(wanted + " belongs to a parent of " + type.GetName() +
                           "; see --PrintAttributes=" + type.GetName());
    }
    NoteTypedDefault(attribute);
    // ns-3 would keep the one object just made for everyone. From the text it makes one for each.
    for (size_t i = 0; i < type.GetAttributeN(); ++i)
    {
        if (type.GetAttribute(i).name == wanted &&
            attribute.checker->GetValueTypeName() == "ns3::PointerValue")
        {
            type.SetAttributeInitialValue(i, Create<StringValue>(text));
        }
    }
    return true;
}

bool
SetGlobal(const std::string& name, const std::string& text)
{
    const auto global =
        std::find_if(GlobalValue::Begin(), GlobalValue::End(), [&](const GlobalValue* value) {
            return value->GetName() == name;
        });
    if (global == GlobalValue::End())
    {
        return false;
    }
    (*global)->SetValue(*ParseAttribute("--" + name, *(*global)->GetChecker(), text));
    constexpr uint32_t SEED_LIMIT = 4'294'944'443; // The smaller modulus of ns-3's generator
    if (RngSeedManager::GetSeed() == 0 || RngSeedManager::GetSeed() >= SEED_LIMIT)
    {
        throw ContentError("--RngSeed must be from 1 to " + std::to_string(SEED_LIMIT - 1));
    }
    return true;
}

} // namespace

ProgramOptions::ProgramOptions(std::string file, std::string usage)
    : m_file(std::move(file)),
      m_usage(std::move(usage))
{
}

void
ProgramOptions::Add(const std::string& name, const std::string& help, uint32_t& value)
{
    Insert({name,
            help,
            "a whole number from 0",
            [&value](const std::string& text) { return Assign(value, ParseCount(text)); },
            [&value] { return std::to_string(value); }});
}

void
ProgramOptions::Add(const std::string& name, const std::string& help, double& value)
{
    Insert({name,
            help,
            "a number",
            [&value](const std::string& text) {
                return Assign(value, ParseNumber(text)) && !std::isnan(value);
            },
            [&value] { return FormatNumber(value); }});
}

void
ProgramOptions::AddOrForever(const std::string& name, const std::string& help, double& value)
{
    Insert({name,
            help,
            "a number, or forever",
            [&value](const std::string& text) {
                return Assign(value, ParseNumber(text == "forever" ? "inf" : text)) &&
                       !std::isnan(value);
            },
            [&value] { return value == INFINITY ? "forever" : FormatNumber(value); }});
}

void
ProgramOptions::SetLabel(const std::string& name, std::string label)
{
    if (std::none_of(m_flags.begin(), m_flags.end(), [&](const Flag& flag) {
            return flag.name == name;
        }))
    {
        throw ContentError("SetLabel was given " + Quote(name) +
                           ", and no such flag has been added");
    }
    m_labels[name] = std::move(label);
}

void
ProgramOptions::Add(const std::string& name, const std::string& help, bool& value)
{
    Insert({name,
            help,
            "true or false",
            [&value](const std::string& text) { return Assign(value, ParseSwitch(text)); },
            [&value] { return FormatBool(value); }});
}

void
ProgramOptions::Add(const std::string& name, const std::string& help, std::string& value)
{
    const auto set = [&value, isOptional = value.empty()](const std::string& text) {
        value = isOptional && text == "None" ? "" : text;
        return true;
    };
    Insert({name, help, "", set, [&value] { return value; }});
}

void
ProgramOptions::Add(const std::string& name, const std::string& help, Time& value)
{
    const auto set = [&value, name](const std::string& text) {
        if (const auto seconds = ParseNumber(text))
        {
            value = std::abs(*seconds) < 1e9 ? NanoSeconds(std::llround(*seconds * 1e9)) : value;
            return std::abs(*seconds) < 1e9;
        }
        value =
            DynamicCast<TimeValue>(ParseAttribute("--" + name, *MakeTimeChecker(), text))->Get();
        return true;
    };
    Insert({name, help, "a time in seconds", set, [&value] {
                return FormatNumber(GetExactSeconds(value));
            }});
}

void
ProgramOptions::Add(const std::string& name,
                    const std::string& help,
                    std::optional<uint32_t>& value)
{
    Insert({name, help, "a whole number from 0, or auto", OrAuto(value, ParseCount), [&value] {
                return value ? std::to_string(*value) : "auto";
            }});
}

void
ProgramOptions::Add(const std::string& name, const std::string& help, std::optional<bool>& value)
{
    Insert({name, help, "true, false or auto", OrAuto(value, ParseSwitch), [&value] {
                return value ? FormatBool(*value) : "auto";
            }});
}

void
ProgramOptions::Add(const std::string& name, const std::string& help, std::optional<double>& value)
{
    Insert({name, help, "a number, or auto", OrAuto(value, ParseNumber), [&value] {
                return value ? FormatNumber(*value) : "auto";
            }});
}

void
ProgramOptions::Add(const std::string& name,
                    const std::string& help,
                    uint32_t& value,
                    bool& isAuto,
                    std::optional<uint32_t> autoValue)
{
    Insert({name,
            help,
            "a whole number from 0, or auto",
            OrAuto(value, isAuto, autoValue, ParseCount),
            [&value, &isAuto] { return isAuto ? "auto" : std::to_string(value); }});
}

void
ProgramOptions::Add(const std::string& name,
                    const std::string& help,
                    double& value,
                    bool& isAuto,
                    std::optional<double> autoValue)
{
    Insert({name,
            help,
            "a number, or auto",
            OrAuto(value, isAuto, autoValue, ParseNumber),
            [&value, &isAuto] { return isAuto ? "auto" : FormatNumber(value); }});
}

void
ProgramOptions::AddYielding(const std::function<void()>& add, FlagRecord* record)
{
    const bool wasYielding = std::exchange(m_isYielding, true);
    FlagRecord* former = std::exchange(m_record, record != nullptr ? record : m_record);
    const std::string topic = m_topic;
    add();
    m_topic = topic;
    m_isYielding = wasYielding;
    m_record = former;
}

void
ProgramOptions::SetTopic(std::string topic)
{
    m_topic = std::move(topic);
}

void
ProgramOptions::PrintHelp(const CommandLine& commandLine, const std::vector<Flag>& flags)
{
    std::ostringstream help;
    commandLine.PrintHelp(help);
    std::string text = help.str();
    size_t at = 0;
    for (size_t i = 0; i < flags.size() && at != std::string::npos; ++i)
    {
        at = text.find("\n    --" + flags[i].name + ":", at);
        if (at != std::string::npos && flags[i].topic != (i > 0 ? flags[i - 1].topic : ""))
        {
            text.insert(at, "\n  " + flags[i].topic);
        }
    }
    std::cout << text;
}

void
ProgramOptions::Insert(Flag flag)
{
    flag.topic = m_topic;
    flag.yields = m_isYielding;
    flag.record = m_record;
    if (m_record != nullptr)
    {
        m_record->defaults[flag.name] = flag.get();
    }
    const auto rival = std::find_if(m_flags.begin(), m_flags.end(), [&](const Flag& other) {
        return other.name == flag.name && other.yields != flag.yields;
    });
    if (rival == m_flags.end())
    {
        m_flags.push_back(std::move(flag));
        return;
    }
    if (rival->yields)
    {
        *rival = std::move(flag);
    }
    rival->hidesOther = true;
}

bool
ProgramOptions::Apply(const std::string& argument) const
{
    if (!StartsWith(argument, "-"))
    {
        throw ContentError("unexpected argument " + Quote(argument) +
                           "; write a flag as --name=value");
    }
    const size_t start = StartsWith(argument, "--") ? 2 : 1;
    const size_t equals = argument.find('=');
    const std::string name = argument.substr(start, equals - start);
    const std::string text = equals == std::string::npos ? "" : argument.substr(equals + 1);

    const auto flag = std::find_if(m_flags.begin(), m_flags.end(), [&](const Flag& known) {
        return known.name == name;
    });
    if (flag != m_flags.end())
    {
        if (equals == std::string::npos && !StartsWith(flag->expected, "true"))
        {
            throw ContentError("--" + name + " needs a value, as in --" + name + "=VALUE");
        }
        if (!flag->set(text))
        {
            throw ContentError("--" + name + " cannot be " + Quote(text) + "; it takes " +
                               flag->expected);
        }
        if (flag->record != nullptr)
        {
            flag->record->typed.insert(name);
        }
        return true;
    }
    if (name == "PrintVersion" || name == "version")
    {
        std::cout << "content-broadcast " << GetModuleVersion() << " ns-" << GetNs3Version()
                  << '\n';
        std::exit(EXIT_SUCCESS);
    }
    if (IsOneOf(name,
                {"help",
                 "PrintHelp",
                 "PrintGlobals",
                 "PrintGroups",
                 "PrintGroup",
                 "PrintTypeIds",
                 "PrintAttributes"}))
    {
        return false;
    }
    if (name == "SchedulerType")
    {
        KeepScheduler();
    }
    if (SetGlobal(name, text) || SetAttributeDefault(name, text))
    {
        return true;
    }
    throw ContentError("unknown flag " + Quote("--" + name) + "; see --PrintHelp");
}

void
ProgramOptions::Parse(int argc, char* argv[]) const
{
    std::vector<TraceParameter> defaults = GetValues();
    CommandLine commandLine(m_file);
    commandLine.Usage(m_usage);
    // Flags with no topic come first, and then the topics in the order of their first flags.
    std::vector<std::string> topics{""};
    for (const Flag& flag : m_flags)
    {
        if (std::find(topics.begin(), topics.end(), flag.topic) == topics.end())
        {
            topics.push_back(flag.topic);
        }
    }
    std::vector<Flag> listed;
    for (const std::string& topic : topics)
    {
        for (size_t i = 0; i < m_flags.size(); ++i)
        {
            if (m_flags[i].topic == topic)
            {
                commandLine.AddValue(m_flags[i].name, m_flags[i].help, defaults[i].value);
                listed.push_back(m_flags[i]);
            }
        }
    }
    std::vector<std::string> general{m_file};
    for (int i = 1; i < argc; ++i)
    {
        if (!Apply(argv[i]))
        {
            general.emplace_back(argv[i]);
        }
    }
    if (general.size() > 1 && (general[1] == "--PrintHelp" || general[1] == "--help"))
    {
        PrintHelp(commandLine, listed);
        std::exit(EXIT_SUCCESS);
    }
    commandLine.Parse(general);
    g_lastParsed = GetValues();
    g_lastLabels = m_labels;
    for (size_t i = 0; i < m_flags.size(); ++i)
    {
        g_lastParsed[i].name.insert(0, m_flags[i].hidesOther ? "script." : "");
    }
}

const std::map<std::string, std::string>&
ProgramOptions::GetLastLabels()
{
    return g_lastLabels;
}

const std::vector<TraceParameter>&
ProgramOptions::GetLastParsed()
{
    return g_lastParsed;
}

std::vector<TraceParameter>
ProgramOptions::GetValues() const
{
    std::vector<TraceParameter> values;
    values.reserve(m_flags.size());
    for (const Flag& flag : m_flags)
    {
        values.push_back({flag.name, flag.get(), flag.expected.empty()});
    }
    return values;
}

} // namespace ns3::contentbroadcast
