// SPDX-License-Identifier: GPL-2.0-only

#include "json-text.h"

#include "../../model/text/plain-text.h"

#include <boost/algorithm/string/join.hpp>
#include <boost/locale/utf.hpp>
#include <cmath>

namespace ns3::contentbroadcast
{

std::string
JsonString(std::string_view text)
{
    namespace utf = boost::locale::utf;
    std::string json = "\"";
    while (!text.empty())
    {
        const char c = text.front();
        auto end = text.begin();
        if (!utf::is_valid_codepoint(utf::utf_traits<char>::decode(end, text.end())))
        {
            json += "\\ufffd"; // JSON holds only UTF-8
            text.remove_prefix(1);
            continue;
        }
        const std::string_view character = text.substr(0, end - text.begin());
        text.remove_prefix(character.size());
        if (c >= 0 && c < 0x20)
        {
            json += std::string("\\u00") + "01"[c / 16] + "0123456789abcdef"[c % 16];
        }
        else if (c == '"' || c == '\\')
        {
            json += '\\';
            json += c;
        }
        else
        {
            json += character;
        }
    }
    return json + '"';
}

std::string
JsonScalar(const std::string& text)
{
    if (const auto whole = ParseWholeNumber(text))
    {
        return std::to_string(*whole);
    }
    if (const auto number = ParseNumber(text); number && std::isfinite(*number))
    {
        return FormatNumber(*number);
    }
    return text == "true" || text == "false" ? text : JsonString(text);
}

std::string
JsonArray(const std::vector<std::string>& values)
{
    return "[" + boost::algorithm::join(values, ", ") + "]";
}

std::string
JsonStrings(std::vector<std::string> texts)
{
    for (std::string& text : texts)
    {
        text = JsonString(text);
    }
    return JsonArray(texts);
}

std::string
JsonObject(const JsonMembers& members, int depth)
{
    const std::string end =
        depth < 0 ? "" : "\n" + std::string(2 * static_cast<size_t>(depth), ' ');
    const std::string start = depth < 0 ? "" : end + "  ";
    std::vector<std::string> lines;
    for (const auto& [name, value] : members)
    {
        lines.push_back(start + JsonString(name).append(": ").append(value));
    }
    return "{" + boost::algorithm::join(lines, depth < 0 ? ", " : ",") + end + "}";
}

} // namespace ns3::contentbroadcast
