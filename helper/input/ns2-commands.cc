// SPDX-License-Identifier: GPL-2.0-only

#include "ns2-commands.h"

#include "../../model/text/plain-text.h"
#include "text-file.h"

#include "ns3/content-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

namespace
{

/// Bounds times, coordinates and speeds, so that ns-3's clock cannot overflow.
constexpr double LIMIT = 1e9;

class LineParser
{
  public:
    LineParser(const std::string& path, size_t number, std::string_view line)
        : m_path(path),
          m_number(number),
          m_line(line),
          m_rest(line)
    {
    }

    std::pair<uint32_t, Ns2Command> Parse()
    {
        if (StartsWith(m_line, "<"))
        {
            Fail("this is XML. Convert SUMO's FCD output with: traceExporter.py --fcd-input "
                 "FILE.xml --ns2mobility-output mobility.tcl --ns2activity-output activity.tcl");
        }
        Ns2Command command{m_number, std::nullopt, Ns2Command::Verb::SET, 0, {}};
        std::string_view word = Next();
        if (word == "$ns_")
        {
            if (Next() != "at")
            {
                FailForm();
            }
            command.time = NanoSeconds(std::llround(ReadNumber("time", 0) * 1e9));
            word = Next();
        }
        const uint32_t node = ReadNode(word);
        ReadAction(command);
        if (!Next().empty() || (!command.time && command.verb != Ns2Command::Verb::SET))
        {
            FailForm();
        }
        if (std::count(m_line.begin(), m_line.end(), '"') != (command.time ? 2 : 0))
        {
            Fail("a quote is missing or stray; is the line cut short?");
        }
        return {node, command};
    }

  private:
    [[noreturn]] void Fail(const std::string& cause) const
    {
        FailAtLine(m_path, m_number, cause);
    }

    [[noreturn]] void FailForm() const
    {
        Fail(Quote(m_line) + " is not an ns-2 command to set, setdest, start or stop a node; "
                             "correct it, or comment it out with #");
    }

    std::string_view Next()
    {
        constexpr std::string_view GAPS = " \t\";";
        m_rest.remove_prefix(std::min(m_rest.find_first_not_of(GAPS), m_rest.size()));
        const std::string_view word = m_rest.substr(0, m_rest.find_first_of(GAPS));
        m_rest.remove_prefix(word.size());
        return word;
    }

    double ReadNumber(const std::string& what, double least)
    {
        const std::string_view word = Next();
        const auto value = ParseNumber(word);
        if (!value || !(*value >= least && *value <= LIMIT))
        {
            Fail("the " + what + " " + Quote(word) + " is not a number from " +
                 (least == 0 ? "0" : "-1e9") + " to 1e9");
        }
        return *value;
    }

    uint32_t ReadNode(std::string_view word) const
    {
        if (!(StartsWith(word, "$node_(") || StartsWith(word, "$g(")) || word.back() != ')')
        {
            FailForm();
        }
        const size_t open = word.find('(');
        const auto node = ParseWholeNumber(word.substr(open + 1, word.size() - open - 2));
        if (!node || *node > UINT32_MAX)
        {
            Fail("the node number in " + Quote(word) + " is not a whole number from 0");
        }
        return static_cast<uint32_t>(*node);
    }

    void ReadAction(Ns2Command& command)
    {
        const std::string_view verb = Next();
        if (verb == "set")
        {
            const std::string_view axis = Next();
            if (axis != "X_" && axis != "Y_" && axis != "Z_")
            {
                FailForm();
            }
            command.axis = axis.front() - 'X';
            command.values[0] = ReadNumber("coordinate", -LIMIT);
        }
        else if (verb == "setdest")
        {
            command.verb = Ns2Command::Verb::SETDEST;
            command.values[0] = ReadNumber("coordinate", -LIMIT);
            command.values[1] = ReadNumber("coordinate", -LIMIT);
            command.values[2] = ReadNumber("speed", 0);
        }
        else if (verb == "start" || verb == "stop")
        {
            command.verb = verb == "start" ? Ns2Command::Verb::START : Ns2Command::Verb::STOP;
        }
        else
        {
            FailForm();
        }
    }

    const std::string& m_path;
    size_t m_number;
    std::string_view m_line;
    std::string_view m_rest;
};

} // namespace

std::map<uint32_t, std::vector<Ns2Command>>
ReadNs2Commands(const std::string& path)
{
    const std::string text = ReadTextFile(path);
    std::map<uint32_t, std::vector<Ns2Command>> nodes;
    std::string_view rest = text;
    for (size_t number = 1; !rest.empty(); ++number)
    {
        const std::string_view whole = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(std::min(whole.size() + 1, rest.size()));
        if (const std::string_view line = Trim(whole.substr(0, whole.find('#')));
            !line.empty() && line != ";")
        {
            const auto [node, command] = LineParser(path, number, line).Parse();
            nodes[node].push_back(command);
        }
    }
    if (nodes.empty())
    {
        throw ContentError(path + ": the file has no node in it");
    }
    for (auto& [node, commands] : nodes)
    {
        std::stable_sort(commands.begin(),
                         commands.end(),
                         [](const Ns2Command& a, const Ns2Command& b) { return a.time < b.time; });
    }
    return nodes;
}

} // namespace ns3::contentbroadcast
