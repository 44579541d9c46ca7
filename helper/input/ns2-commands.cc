// SPDX-License-Identifier: GPL-2.0-only

#include "ns2-commands.h"

#include "../../model/text/plain-text.h"
#include "map-projection.h"
#include "text-file.h"

#include "ns3/content-error.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <sstream>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

/// Bounds times, coordinates and speeds, so that ns-3's clock cannot overflow.
constexpr double LIMIT = 1e9;

/// Says what to do with the formats that are often taken for ns-2's.
void
RefuseOtherFormats(const std::string& path,
                   size_t number,
                   std::string_view line,
                   std::string_view text)
{
    if (StartsWith(line, "<"))
    {
        FailAtLine(
            path,
            number,
            text.substr(0, 4096).find("<gpx") != std::string_view::npos
                ? "this is GPX. Convert it with content-broadcast-study movements FILE --output=DIR"
                : "this is XML. Convert SUMO's FCD output with: traceExporter.py --fcd-input "
                  "FILE.xml --ns2mobility-output mobility.tcl --ns2activity-output activity.tcl");
    }
    if (line.find('$') != std::string_view::npos ||
        IsOneOf(line.substr(0, line.find_first_of(" \t")), {"set", "puts", "source"}))
    {
        return;
    }
    const auto split = [](std::string_view row) {
        std::istringstream words{std::string(row.substr(0, row.find('\n')))};
        return std::vector<std::string>(std::istream_iterator<std::string>(words), {});
    };
    const std::vector<std::string> words = split(line);
    const size_t end = text.find('\n', line.data() - text.data());
    const size_t next = end == std::string_view::npos ? 0 : split(text.substr(end + 1)).size();
    const bool areNumbers = line.find_first_not_of("0123456789.eE+- \t") == std::string_view::npos;
    if (areNumbers && (words.size() == 6 || words.size() == 8) && next == 4)
    {
        FailAtLine(path,
                   number,
                   "this is the ONE simulator's format. Convert it with content-broadcast-study "
                   "movements FILE --timeColumn=1 --idColumn=2 --xColumn=3 --yColumn=4");
    }
    if (areNumbers && ParseNumber(words[0]) == 0.0 && words.size() >= 6 && words.size() % 3 == 0)
    {
        FailAtLine(path,
                   number,
                   "a row of numbers, as in BonnMotion's own .movements. Convert that with bm "
                   "NSFile -f NAME, and give NAME.ns_movements");
    }
    if (text.substr(0, 1U << 16U).find('$') == std::string_view::npos)
    {
        FailAtLine(path,
                   number,
                   "this is a table, not an ns-2 file. Convert it with content-broadcast-study "
                   "movements FILE --output=DIR");
    }
}

std::optional<Vector>
ReadOrigin(const std::string& text)
{
    std::istringstream words(text.substr(0, text.find('\n')));
    std::string mark;
    std::string name;
    Vector origin;
    words >> mark >> name >> origin.x >> origin.y;
    const bool isOrigin =
        words && mark == "#" && name == "origin" && MapProjection::IsValid(origin);
    return isOrigin ? std::optional(origin) : std::nullopt;
}

/// Reads one line of an ns-2 file; make one for each line and call Parse() once. The file is Tcl,
/// but it is matched against the known forms of command, and never evaluated.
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

    /// @return none for a command that moves nothing
    std::optional<std::pair<uint32_t, Ns2Command>> Parse()
    {
        Ns2Command command{m_number, std::nullopt, Ns2Command::Verb::SET, 0, {}};
        std::string_view word = Next();
        if (word == "$ns_" && Peek() == "at")
        {
            Next();
            command.time = NanoSeconds(std::llround(ReadNumber("time", 0) * 1e9));
            word = Next();
        }
        if (MovesNothing(word))
        {
            return std::nullopt;
        }
        const uint32_t node = ReadNode(word);
        ReadAction(command);
        const std::string_view extra = Next();
        if (command.verb == Ns2Command::Verb::SETDEST && ParseNumber(extra))
        {
            // The line does not say which of the two it is.
            Fail("a setdest with four numbers, which ns-3 skips too. BonnMotion writes x y z speed "
                 "for a 3-D scenario, and x y speed status for DisasterArea; export it in 2-D, or "
                 "cut each to x y speed");
        }
        if (!extra.empty() || (!command.time && command.verb != Ns2Command::Verb::SET))
        {
            FailForm();
        }
        if (const auto quotes = std::count(m_line.begin(), m_line.end(), '"');
            quotes != 0 && quotes != (command.time ? 2 : 0))
        {
            Fail("a quote is missing or stray; is the line cut short?");
        }
        return std::pair(node, command);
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

    std::string_view Peek()
    {
        const std::string_view rest = m_rest;
        const std::string_view word = Next();
        m_rest = rest;
        return word;
    }

    /// A slip in a movement must not pass for another command. So what a node does must be known,
    /// and what anything else does must not look like a movement.
    bool MovesNothing(std::string_view subject)
    {
        const std::string_view verb = Peek();
        const auto mentions = [this](std::string_view word) {
            return m_line.find(word) != std::string_view::npos;
        };
        if (StartsWith(subject, "$node_(") || StartsWith(subject, "$g("))
        {
            LineParser ahead = *this;
            ahead.Next();
            const std::string_view name = ahead.Next();
            const bool isOtherVariable = verb == "set" && name.size() > 3 && name.back() == '_';
            return isOtherVariable || (!mentions("$ns_") && verb == "start") ||
                   IsOneOf(verb,
                           {"on",
                            "off",
                            "reset",
                            "random-motion",
                            "radius",
                            "color",
                            "label",
                            "shape",
                            "add-mark",
                            "delete-mark",
                            "log-movement"});
        }
        return (IsOneOf(subject, {"set", "puts", "source"}) ||
                (StartsWith(subject, "$") && !verb.empty())) &&
               !mentions("setdest") && !mentions("X_") && !mentions("Y_") && !mentions("Z_") &&
               (subject != "$ns_" || !mentions("\""));
    }

    double ReadNumber(const std::string& what, double least, double most = LIMIT)
    {
        const std::string_view word = Next();
        const auto value = ParseNumber(word);
        if (!value || !(*value >= least && *value <= most))
        {
            Fail("the " + what + " " + Quote(word) + " is not a number from " +
                 (least == 0 ? "0" : "-1e9") + (most == LIMIT ? " to 1e9" : "") +
                 (what == "time" && value > LIMIT
                      ? "; if these are Unix times, take the first from each"
                      : ""));
        }
        return *value;
    }

    uint32_t ReadNode(std::string_view word) const
    {
        // As in ns-3, the array may have any name.
        const size_t open = word.find('(');
        if (open == std::string_view::npos || word.back() != ')')
        {
            FailForm();
        }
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
            command.values[2] =
                std::min(ReadNumber("speed", 0, INFINITY), 1e18); // Some tools write a jump so
        }
        else if (verb == "start" || verb == "stop")
        {
            command.verb = verb == "start" ? Ns2Command::Verb::START : Ns2Command::Verb::STOP;
        }
        else if (const std::string state = verb == "switch" ? Lower(Next()) : "";
                 state == "on" || state == "off")
        {
            command.verb = state == "on" ? Ns2Command::Verb::ON : Ns2Command::Verb::OFF;
            command.time = command.time.value_or(Time());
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

Ns2File
ReadNs2File(const std::string& path)
{
    const std::string text = ReadTextFile(path);
    Ns2File file;
    file.origin = ReadOrigin(text);
    auto& nodes = file.nodes;
    std::string_view rest = text;
    for (size_t number = 1; !rest.empty(); ++number)
    {
        const std::string_view whole = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(std::min(whole.size() + 1, rest.size()));
        if (const std::string_view line = Trim(whole.substr(0, whole.find('#')));
            !line.empty() && line != ";")
        {
            RefuseOtherFormats(path, number, line, text);
            if (const auto parsed = LineParser(path, number, line).Parse())
            {
                nodes[parsed->first].push_back(parsed->second);
            }
            else
            {
                ++file.skipped;
            }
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
    return file;
}

} // namespace ns3::contentbroadcast
