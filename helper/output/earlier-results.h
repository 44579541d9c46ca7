// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_EARLIER_RESULTS_H
#define CONTENT_BROADCAST_EARLIER_RESULTS_H

#include <filesystem>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * @return the files in @p folder that an earlier run and its report wrote, with run.json last; none
 * if it has no run.json. A user's own files are never among them.
 * @param tables the names, without `.csv`, of any that the new run writes besides the module's
 * @throws ContentError if a file that we did not write, or that was edited, has the name of a table
 */
std::vector<std::filesystem::path> ListEarlierResults(const std::filesystem::path& folder,
                                                      const std::vector<std::string>& tables = {});

/// @return whether there is such a file. A dangling symbolic link counts too.
bool IsNameTaken(const std::filesystem::path& path);

/// @return the files in the folder's pcap/ that are named as the comparison names its captures
std::vector<std::filesystem::path> ListCaptures(const std::filesystem::path& folder);

/// Throws the ContentError for a file that must not be replaced.
[[noreturn]] void RefuseToReplace(const std::filesystem::path& file);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_EARLIER_RESULTS_H
