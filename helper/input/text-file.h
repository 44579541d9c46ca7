// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_TEXT_FILE_H
#define CONTENT_BROADCAST_TEXT_FILE_H

#include <string>
#include <string_view>

namespace ns3::contentbroadcast
{

/// @return the text of a file as DecodeText() gives it
/// @throws ContentError if it cannot be read, is too large, or is not text
std::string ReadTextFile(const std::string& path);

/**
 * Turns UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends, into UTF-8 with '\n'.
 * @param name what to call the file in a message
 */
std::string DecodeText(std::string bytes, const std::string& name);

/// Throws a ContentError that names a file and a line, counted from 1.
[[noreturn]] void FailAtLine(const std::string& name, size_t line, const std::string& cause);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_TEXT_FILE_H
