// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_JSON_TEXT_H
#define CONTENT_BROADCAST_JSON_TEXT_H

#include <string>
#include <string_view>
#include <utility>
#include <vector>

// Each function returns a finished piece of JSON.

namespace ns3::contentbroadcast
{

using JsonMembers = std::vector<std::pair<std::string, std::string>>;

std::string JsonString(std::string_view text);

/// @return @p text itself if it is a finite number, true or false; otherwise a string
std::string JsonScalar(const std::string& text);

std::string JsonArray(const std::vector<std::string>& values);

/// @return an array of strings
std::string JsonStrings(std::vector<std::string> texts);

/// @param depth how deep the object lies, for one member a line; -1 for all on one line
std::string JsonObject(const JsonMembers& members, int depth = -1);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_JSON_TEXT_H
