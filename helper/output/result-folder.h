// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_RESULT_FOLDER_H
#define CONTENT_BROADCAST_RESULT_FOLDER_H

#include "json-text.h"
#include "output-file.h"

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * A folder of tables and their run.json, which only ever grows by whole runs.
 *
 * Rows are staged out of sight until Commit(), which appends them with Ctrl-C held off and then
 * replaces run.json. That records each table's length, so even a kill in the middle of a commit
 * leaves it clear which bytes are whole.
 */
class ResultFolder
{
  public:
    /**
     * Claims a folder, making it if need be.
     * @param overwrite whether to remove the results that an earlier run.json there lists
     * @param tables the names, without `.csv`, of any that will be written besides the module's
     * @throws ContentError if it holds results, or any file with a table's name, or is in use
     */
    ResultFolder(std::string directory,
                 bool overwrite,
                 const std::vector<std::string>& tables = {});

    /// If nothing but headers was committed, removes them, so that the command can be tried again.
    ~ResultFolder();
    ResultFolder(const ResultFolder&) = delete;
    ResultFolder& operator=(const ResultFolder&) = delete;

    /// Stages rows for a table, which the first call creates.
    /// @param lines the header, which must be the same in each call, and then the rows
    /// @throws ContentError if the header differs, or a user's file has the table's name
    void Append(const std::string& table, std::string_view lines);

    /// Makes the staged lines part of the tables, and writes run.json with @p members added.
    void Commit(const JsonMembers& members);

  private:
    /// One CSV file. Its rows wait in `buffer`, overflow into the unnamed file `staging` if they
    /// are many, and reach `file` at a commit.
    struct Table
    {
        std::optional<OutputFile> file;
        std::optional<OutputFile> staging;
        std::string header;
        std::string buffer;
    };

    std::string GetPath(const std::string& name) const
    {
        return m_directory + "/" + name;
    }

    /// @return a name for a file in the making, which no user would have chosen
    std::string GetDraftPath(const std::string& name) const;
    void WriteManifest(const JsonMembers& members) const;

    std::string m_directory;
    std::optional<OutputFile> m_lock;
    std::map<std::string, Table> m_tables;
    int m_commits{0};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_RESULT_FOLDER_H
