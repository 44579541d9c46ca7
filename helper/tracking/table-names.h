// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_TABLE_NAMES_H
#define CONTENT_BROADCAST_TABLE_NAMES_H

#include <string>

namespace ns3::contentbroadcast
{

/// Every table that a program of the module writes, without `.csv`. A script's table cannot have
/// one of these names, and a folder of results must not hold such a file of the user's.
constexpr const char* MODULE_TABLES[] = {"slots",
                                         "broadcasts",
                                         "users",
                                         "items",
                                         "station-moves",
                                         "summary",
                                         "curves",
                                         "example",
                                         "example-users",
                                         "grid"};

/// A script's table cannot have these either, so that the module can come to use them.
constexpr const char* RESERVED_TABLES[] = {"requests", "differences"};

/// @return whether @p name can be that of a table: up to 100 letters, digits, hyphens and
/// underscores, with no hyphen first. Such a name is safe as that of a file on any system.
inline bool
IsTableName(const std::string& name)
{
    const char* allowed = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";
    return !name.empty() && name.size() <= 100 && name.front() != '-' &&
           name.find_first_not_of(allowed) == std::string::npos;
}

/// @return whether @p name can be that of a column: letters, digits and underscores
inline bool
IsColumnName(const std::string& name)
{
    const char* allowed = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
    return !name.empty() && name.find_first_not_of(allowed) == std::string::npos;
}

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_TABLE_NAMES_H
