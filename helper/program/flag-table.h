// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_FLAG_TABLE_H
#define CONTENT_BROADCAST_FLAG_TABLE_H

#include "program-options.h"

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace ns3::contentbroadcast
{

/// What becomes of a flag that was given and does not apply.
enum class Verdict
{
    WARNED,   //!< It is harmless
    REFUSED,  //!< Unless it only repeats the default, or is a script's own default
    CONFLICT, //!< Refused even as a script's own default, as it would change the run
};

/// The values that a flag may have. They are checked on its text, so one rule serves every type.
struct FlagDomain
{
    std::optional<std::pair<double, double>> range;
    bool allowsZero{false}; //!< Beside the range, to turn something off
    std::vector<std::string> choices;

    /// @throws ContentError that names the flag, unless @p value is in the domain or is `auto`
    void Check(const std::string& flag, const std::string& value) const;
};

/**
 * All that there is to say of one flag of a @p Config: its member, help and values, what it needs,
 * and how it takes effect. FlagTable::Add() makes one, and the methods here complete it.
 *
 * In a message, % stands for the flag.
 */
template <typename Config>
struct DeclaredFlag
{
    using Test = std::function<bool(const Config&)>;
    using MakeValue = std::function<Ptr<AttributeValue>(const Config&)>;

    /// Under which the flag applies.
    struct Condition
    {
        Test holds;
        Verdict otherwise;
        std::string message;
    };

    /// An attribute that the flag stands for, and that must therefore not be set by itself.
    struct Attribute
    {
        std::string type;
        std::string name;
        MakeValue makeValue; //!< Null if the code that reads the flag sets it
    };

    DeclaredFlag& From(double least, double most)
    {
        domain.range = {least, most};
        return *this;
    }

    DeclaredFlag& OrZero()
    {
        domain.allowsZero = true;
        return *this;
    }

    DeclaredFlag& OneOf(std::vector<std::string> choices)
    {
        domain.choices = std::move(choices);
        return *this;
    }

    /// @param check throws ContentError for a value that no range or list can rule out
    DeclaredFlag& CheckedBy(std::function<void(const Config&)> check)
    {
        checks.push_back(std::move(check));
        return *this;
    }

    DeclaredFlag& If(Condition condition)
    {
        conditions.push_back(std::move(condition));
        return *this;
    }

    /// The program gives this attribute the value that @p makeValue returns.
    template <typename Make>
    DeclaredFlag& Sets(std::string type, std::string attribute, Make makeValue)
    {
        attributes.push_back(
            {std::move(type), std::move(attribute), [makeValue](const Config& config) {
                 return makeValue(config).Copy();
             }});
        return *this;
    }

    /// The code that reads the flag sets this attribute.
    DeclaredFlag& Replaces(std::string type, std::string attribute)
    {
        attributes.push_back({std::move(type), std::move(attribute), nullptr});
        return *this;
    }

    /// The flag acts only if this step of the program, or another that is named, takes place.
    DeclaredFlag& ReadBy(int step)
    {
        steps.push_back(step);
        return *this;
    }

    /// An earlier release showed this value as the default, so it still counts as one.
    DeclaredFlag& FormerDefault(std::string value)
    {
        formerDefault = std::move(value);
        return *this;
    }

    std::string name;
    std::string topic;
    std::function<void(Config&, ProgramOptions&)> addOption;
    std::function<std::vector<const void*>(const Config&)> listMembers; //!< That hold its value
    FlagDomain domain{};
    std::vector<std::function<void(const Config&)>> checks{};
    std::vector<Condition> conditions{};
    std::vector<Attribute> attributes{};
    std::vector<int> steps{};
    std::optional<std::string> formerDefault{};
};

/// The flags of a @p Config, in the order of the help. Parsing, the help, the checks and run.json
/// all follow from it.
template <typename Config>
class FlagTable
{
  public:
    using Flag = DeclaredFlag<Config>;

    /// Puts the flags that are added from now on under this heading of the help.
    void SetTopic(std::string topic)
    {
        m_topic = std::move(topic);
    }

    /// Declares the flag for a member.
    template <typename Value>
    Flag& Add(const std::string& name, Value Config::*member, const std::string& help)
    {
        return AddNested(
            name,
            [member](auto& config) -> auto& { return config.*member; },
            help);
    }

    /// The same for a member of a member, which @p find returns.
    template <typename Find>
    Flag& AddNested(const std::string& name, Find find, const std::string& help)
    {
        return m_flags.emplace_back(Flag{
            name,
            m_topic,
            [=](Config& config, ProgramOptions& options) { options.Add(name, help, find(config)); },
            [=](const Config& config) { return std::vector<const void*>{&find(config)}; }});
    }

    /// The same for a number that may be `forever`.
    Flag& AddOrForever(const std::string& name, double Config::*member, const std::string& help)
    {
        Flag& flag = Add(name, member, help);
        flag.addOption = [=](Config& config, ProgramOptions& options) {
            options.AddOrForever(name, help, config.*member);
        };
        return flag;
    }

    /// The same for a number for which the word `auto` sets @p isAuto.
    /// @param autoValue what the number then is; a script that has set another has asked for that
    template <typename Value>
    Flag& AddWithAuto(const std::string& name,
                      Value Config::*member,
                      bool Config::*isAuto,
                      std::optional<std::common_type_t<Value>> autoValue,
                      const std::string& help)
    {
        const auto addOption = [=](Config& config, ProgramOptions& options) {
            if (autoValue && config.*member != *autoValue)
            {
                config.*isAuto = false;
            }
            options.Add(name, help, config.*member, config.*isAuto, autoValue);
        };
        return m_flags.emplace_back(
            Flag{name, m_topic, addOption, [=](const Config& config) {
                     return std::vector<const void*>{&(config.*member), &(config.*isAuto)};
                 }});
    }

    /// Takes over the flags of a member that has a table of its own. That member checks them.
    template <typename Part>
    void Include(const FlagTable<Part>& table, Part Config::*part)
    {
        for (const DeclaredFlag<Part>& flag : table.GetFlags())
        {
            m_flags.push_back(
                {flag.name,
                 flag.topic,
                 [=](Config& config, ProgramOptions& options) {
                     flag.addOption(config.*part, options);
                 },
                 [=](const Config& config) { return flag.listMembers(config.*part); }});
        }
    }

    /// @return a flag that Include() brought, to say what it means here
    Flag& Extend(const std::string& name)
    {
        for (Flag& flag : m_flags)
        {
            if (flag.name == name)
            {
                return flag;
            }
        }
        throw std::logic_error("no flag is called " + name);
    }

    const std::deque<Flag>& GetFlags() const
    {
        return m_flags;
    }

    void AddOptions(Config& config, ProgramOptions& options) const
    {
        for (const Flag& flag : m_flags)
        {
            options.SetTopic(flag.topic);
            flag.addOption(config, options);
        }
    }

    /// @return each flag's value, as it would be typed
    std::map<std::string, std::string> ListValues(Config config) const
    {
        ProgramOptions options("", "");
        AddOptions(config, options);
        std::map<std::string, std::string> values;
        for (const TraceParameter& parameter : options.GetValues())
        {
            values[parameter.name] = parameter.value;
        }
        return values;
    }

    /// @throws ContentError for the first flag whose value is not allowed
    void CheckValues(const Config& config) const
    {
        const std::map<std::string, std::string> values = ListValues(config);
        for (const Flag& flag : m_flags)
        {
            flag.domain.Check(flag.name, values.at(flag.name));
            for (const auto& check : flag.checks)
            {
                check(config);
            }
        }
    }

  private:
    std::deque<Flag> m_flags; //!< Whose references outlast an addition
    std::string m_topic;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_FLAG_TABLE_H
