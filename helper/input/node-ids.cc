// SPDX-License-Identifier: GPL-2.0-only

#include "node-ids.h"

#include "../../model/text/plain-text.h"
#include "../support/warnings.h"
#include "point-table.h"
#include "text-file.h"

#include "ns3/content-error.h"

#include <algorithm>
#include <filesystem>
#include <unordered_map>

namespace ns3::contentbroadcast
{

namespace
{

/// @return each node's id, or none if the file is not one that the converter wrote
std::vector<std::string>
ReadNodeIds(const std::filesystem::path& path)
{
    try
    {
        return ParsePointTable(ReadTextFile(path.string()), path.string(), {"node", "id", "none"})
            .ids;
    }
    catch (const ContentError&)
    {
        return {};
    }
}

/// A spreadsheet may have made 7 or 7.0 of 007.
std::string
SimplifyId(const std::string& id)
{
    const std::optional<double> number = ParseNumber(id);
    return number && id.size() < 16 ? FormatNumber(*number) : id;
}

} // namespace

void
CheckOrderOfIds(const std::vector<std::string>& userIds,
                const std::string& interestPath,
                const std::string& movementPath)
{
    const std::filesystem::path folder = std::filesystem::path(movementPath).parent_path();
    const std::vector<std::string> nodeIds = ReadNodeIds(folder / "nodes.csv");
    std::unordered_map<std::string, size_t> rows;
    for (size_t row = 0; row < userIds.size() && !nodeIds.empty(); ++row)
    {
        rows.emplace(SimplifyId(userIds[row]), row);
    }
    size_t shared = 0;
    std::vector<size_t> misplaced;
    for (size_t node = 0; node < nodeIds.size(); ++node)
    {
        const std::string id = SimplifyId(nodeIds[node]);
        if (rows.count(id) > 0)
        {
            ++shared;
            if (node >= userIds.size() || SimplifyId(userIds[node]) != id)
            {
                misplaced.push_back(node);
            }
        }
    }
    if (!misplaced.empty() && 2 * shared > std::min(userIds.size(), nodeIds.size()))
    {
        Warn(interestPath + " has the ids of " + (folder / "nodes.csv").string() +
             " in another order. If they are the same people, " +
             CountOf(misplaced.size(), "node") + " would get another's interest, such as " +
             Quote(nodeIds[misplaced.front()]) +
             "; make the interests with content-broadcast-study interests --movements=" +
             (folder.empty() ? "." : folder.string()));
    }
}

} // namespace ns3::contentbroadcast
