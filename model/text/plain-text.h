// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_PLAIN_TEXT_H
#define CONTENT_BROADCAST_PLAIN_TEXT_H

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace ns3::contentbroadcast
{

/// @return the number that is the whole of @p text, in any locale; "inf" and "nan" are numbers here
std::optional<double> ParseNumber(std::string_view text);

/// @return the non-negative whole number that is the whole of @p text, also if written as 4.0 or
/// 1e3
std::optional<uint64_t> ParseWholeNumber(std::string_view text);

/// @return "true" or "false" in any case, or 1 or 0, as a bool
std::optional<bool> ParseBool(std::string_view text);

/// @return the shortest text that reads back as exactly @p value
std::string FormatNumber(double value);

/// @return @p value with a fixed number of decimals, for people to read
std::string FormatFixed(double value, int decimals);

/// @return "1 user" or "2 users"
std::string CountOf(uint64_t count, std::string_view noun);

/// @return a user's text for a message: in quotes, on one line, and cut short if long
std::string Quote(std::string_view text);

/// @return @p text without spaces, tabs and no-break spaces at either end
std::string_view Trim(std::string_view text);

/// @return @p text with its ASCII letters in lower case
std::string Lower(std::string_view text);

bool StartsWith(std::string_view text, std::string_view prefix);

bool IsOneOf(std::string_view word, std::initializer_list<std::string_view> words);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_PLAIN_TEXT_H
