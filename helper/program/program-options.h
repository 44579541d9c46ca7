// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_PROGRAM_OPTIONS_H
#define CONTENT_BROADCAST_PROGRAM_OPTIONS_H

#include "ns3/content-trace-writer.h"
#include "ns3/nstime.h"

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace ns3
{
class CommandLine;
}

namespace ns3::contentbroadcast
{

/**
 * Runs the body of main(). An exception, a fatal error inside ns-3, or a failure to write standard
 * output becomes one line on standard error and an exit status of 1, with no abort. A fault in
 * code, which is any but a ContentError, first stops in a debugger at its place.
 */
int RunProgram(const std::function<void()>& body);

/// What a parser has noted of some flags, by their names.
/// @ingroup content-broadcast
struct FlagRecord
{
    std::set<std::string> typed; //!< Those that were on the command line, whatever their value
    std::map<std::string, std::string> defaults; //!< The values that the program gave them before
};

/**
 * A strict front for ns3::CommandLine, which still prints the help and serves the general
 * arguments.
 *
 * A mistake is a one-line ContentError, where CommandLine would ignore a stray word, read -1 as a
 * huge count, or abort on a malformed attribute. Every default that the help shows can be passed
 * back, also in the forms that campaign managers use: 4.0 for 4, and None for an empty text.
 * @ingroup content-broadcast
 */
class ProgramOptions
{
  public:
    /// @param file pass __FILE__
    ProgramOptions(std::string file, std::string usage);

    /// Adds the flag --name, whose default is the present content of @p value.
    void Add(const std::string& name, const std::string& help, uint32_t& value);
    /// The same for a number.
    void Add(const std::string& name, const std::string& help, double& value);
    /// The same for a switch, which is true when given with no value.
    void Add(const std::string& name, const std::string& help, bool& value);
    /// The same for any text.
    void Add(const std::string& name, const std::string& help, std::string& value);
    /// A time is in seconds, or has one of ns-3's units.
    void Add(const std::string& name, const std::string& help, Time& value);
    /// The word `auto` leaves an optional value unset.
    void Add(const std::string& name, const std::string& help, std::optional<uint32_t>& value);
    /// The same for an optional switch.
    void Add(const std::string& name, const std::string& help, std::optional<bool>& value);
    /// The same for an optional number.
    void Add(const std::string& name, const std::string& help, std::optional<double>& value);
    /// For a number that has a default of its own: the word `auto` sets @p isAuto, and gives it any
    /// @p autoValue.
    void Add(const std::string& name,
             const std::string& help,
             uint32_t& value,
             bool& isAuto,
             std::optional<uint32_t> autoValue = std::nullopt);
    /// The same for a number that need not be whole.
    void Add(const std::string& name,
             const std::string& help,
             double& value,
             bool& isAuto,
             std::optional<double> autoValue = std::nullopt);

    /// For a number that may be infinite, which is typed and shown as `forever`.
    void AddOrForever(const std::string& name, const std::string& help, double& value);

    /// Says what a figure's axis calls a flag, with its unit, as in "Height of the drone (m)".
    /// @throws ContentError if no such flag has been added
    void SetLabel(const std::string& name, std::string label);

    /// Puts the flags that are added from now on under this heading in the help. A call of
    /// AddYielding() leaves the topic as it was.
    void SetTopic(std::string topic);

    /// Calls @p add. Each flag that it adds gives way to any other of the same name, so that a new
    /// flag of the module's cannot take one from a script.
    /// @param record if given, is told of those flags
    void AddYielding(const std::function<void()>& add, FlagRecord* record = nullptr);

    /// Sets the flags, attribute defaults and global values that the arguments name.
    void Parse(int argc, char* argv[]) const;

    /// @return every flag with its present value
    std::vector<TraceParameter> GetValues() const;

    /// @return the same as of the program's last Parse(), so that run.json has a script's own flags
    static const std::vector<TraceParameter>& GetLastParsed();

    /// @return by a flag's name, any label that it had then
    static const std::map<std::string, std::string>& GetLastLabels();

  private:
    struct Flag
    {
        std::string name;
        std::string help;
        std::string expected; //!< For a message; empty for a flag that takes any text
        std::function<bool(const std::string&)> set;
        std::function<std::string()> get;
        bool yields{false};
        bool hidesOther{false};
        FlagRecord* record{nullptr};
        std::string topic{};
    };

    void Insert(Flag flag);
    /// Prints CommandLine's help with a heading above each topic.
    static void PrintHelp(const CommandLine& commandLine, const std::vector<Flag>& flags);

    /// @return false if the argument is for CommandLine
    bool Apply(const std::string& argument) const;

    std::string m_file;
    std::string m_usage;
    std::string m_topic;
    std::vector<Flag> m_flags;
    std::map<std::string, std::string> m_labels;
    bool m_isYielding{false};
    FlagRecord* m_record{nullptr};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_PROGRAM_OPTIONS_H
