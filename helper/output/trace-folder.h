// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_TRACE_FOLDER_H
#define CONTENT_BROADCAST_TRACE_FOLDER_H

#include "../support/attribute-defaults.h"
#include "content-trace-writer.h"
#include "result-folder.h"

#include <chrono>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::contentbroadcast
{

/// The folder of a comparison: it takes rows and whole runs, and keeps run.json.
class TraceFolder
{
  public:
    /// Claims the folder. @p description may change until the last run ends.
    TraceFolder(const TraceOptions& options, const TraceDescription& description);

    /// As TraceRows gives them.
    void Append(std::string_view table, std::string_view lines)
    {
        m_folder.Append(std::string(table), lines);
    }

    /// Commits the rows since the last run.
    void EndRun(const std::string& selector, uint64_t run, const RunSummary& summary);

    /// @return how many of the described runs have not ended
    int64_t CountMissingRuns() const
    {
        return static_cast<int64_t>(m_description.selectors.size() * m_description.runs -
                                    m_finished.size());
    }

  private:
    void Commit();

    std::vector<std::string> m_dimensionNames;
    const TraceDescription& m_description;
    std::vector<AttributeDefault> m_defaults{ListAttributeDefaults()};
    AttributeValues m_attributes;
    std::vector<std::string> m_notes;
    std::map<std::string, std::string> m_noteTopics; //!< As JSON, by a note's text
    std::map<std::string, std::string> m_labels;     //!< Of the measures, by name
    ResultFolder m_folder;
    std::chrono::steady_clock::time_point m_started{std::chrono::steady_clock::now()};
    std::vector<std::string> m_finished;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_TRACE_FOLDER_H
