// SPDX-License-Identifier: GPL-2.0-only

#include "plain-text.h"

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <clocale>
#include <cmath>
#include <cstdlib>

#if __has_include(<xlocale.h>)
#include <xlocale.h>
#endif

namespace ns3::contentbroadcast
{

std::optional<double>
ParseNumber(std::string_view text)
{
    // libc++ has no std::from_chars for a double before version 20. Unlike that, strtod takes
    // spaces and hexadecimals.
    static const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
    if (text.empty() || text.find_first_of("xX \t\n\v\f\r") != std::string_view::npos)
    {
        return std::nullopt;
    }
    const std::string ended(text);
    char* stop = nullptr;
    errno = 0;
    const double value = strtod_l(ended.c_str(), &stop, plain);
    // A subnormal number also sets ERANGE, but is usable; overflow, and underflow to 0, are not.
    const bool isInRange = errno != ERANGE || (value != 0 && std::isfinite(value));
    return stop == ended.c_str() + ended.size() && isInRange ? std::optional(value) : std::nullopt;
}

std::optional<uint64_t>
ParseWholeNumber(std::string_view text)
{
    uint64_t whole = 0;
    const char* end = text.data() + text.size();
    if (const auto [stop, error] = std::from_chars(text.data(), end, whole);
        error == std::errc() && stop == end)
    {
        return whole;
    }
    const auto value = ParseNumber(text);
    if (value && *value >= 0 && *value <= 0x1p53 && *value == std::floor(*value))
    {
        return static_cast<uint64_t>(*value);
    }
    return std::nullopt;
}

std::optional<bool>
ParseBool(std::string_view text)
{
    const std::string word = Lower(text);
    if (word == "true" || word == "t" || ParseNumber(word) == 1.0)
    {
        return true;
    }
    if (word == "false" || word == "f" || ParseNumber(word) == 0.0)
    {
        return false;
    }
    return std::nullopt;
}

std::string
FormatNumber(double value)
{
    char text[32];
    // Left alone, to_chars writes 100000 as 1e+05.
    const bool isWhole = std::abs(value) < 1e15 && value == std::floor(value);
    if (isWhole)
    {
        return {text, std::to_chars(text, std::end(text), value, std::chars_format::fixed).ptr};
    }
    return {text, std::to_chars(text, std::end(text), value).ptr};
}

std::string
FormatFixed(double value, int decimals)
{
    char text[64];
    const auto format =
        std::abs(value) < 1e15 ? std::chars_format::fixed : std::chars_format::scientific;
    return {text, std::to_chars(text, std::end(text), value, format, decimals).ptr};
}

std::string
CountOf(uint64_t count, std::string_view noun)
{
    return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::string
Quote(std::string_view text)
{
    size_t length = std::min<size_t>(text.size(), 60);
    while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80)
    {
        --length; // Not in the middle of a UTF-8 character
    }
    std::string shown(text.substr(0, length));
    std::replace_if(
        shown.begin(),
        shown.end(),
        [](unsigned char c) { return c < 0x20 || c == 0x7F; },
        ' ');
    return "'" + shown + (length < text.size() ? "...'" : "'");
}

std::string_view
Trim(std::string_view text)
{
    constexpr std::string_view NO_BREAK = "\xC2\xA0";
    while (!text.empty())
    {
        if (text.front() == ' ' || text.front() == '\t')
        {
            text.remove_prefix(1);
        }
        else if (text.back() == ' ' || text.back() == '\t')
        {
            text.remove_suffix(1);
        }
        else if (StartsWith(text, NO_BREAK))
        {
            text.remove_prefix(2);
        }
        else if (text.size() >= 2 && text.substr(text.size() - 2) == NO_BREAK)
        {
            text.remove_suffix(2);
        }
        else
        {
            break;
        }
    }
    return text;
}

std::string
Lower(std::string_view text)
{
    std::string lower(text);
    for (char& c : lower)
    {
        if (c >= 'A' && c <= 'Z')
        {
            c = static_cast<char>(c - 'A' + 'a');
        }
    }
    return lower;
}

bool
IsOneOf(std::string_view word, std::initializer_list<std::string_view> words)
{
    return std::find(words.begin(), words.end(), word) != words.end();
}

bool
StartsWith(std::string_view text, std::string_view prefix)
{
    return text.substr(0, prefix.size()) == prefix;
}

} // namespace ns3::contentbroadcast
