// SPDX-License-Identifier: GPL-2.0-only

#include "content-trace-writer.h"

#include "trace-folder.h"
#include "trace-rows.h"

#include <utility>

namespace ns3::contentbroadcast
{

/// The writer's state, kept here so that the public header needs no internal one. `rows` formats
/// the records, and hands the lines to `folder`.
class TraceWriter::Tables
{
  public:
    Tables(const TraceOptions& options, TraceDescription given)
        : description(std::move(given)),
          folder(options, description),
          rows(options, description, [this](auto table, auto lines) {
              folder.Append(table, lines);
          })
    {
    }

    TraceDescription description;
    TraceFolder folder;
    TraceRows rows;
    std::pair<std::string, uint64_t> run;
};

TraceWriter::TraceWriter(const TraceOptions& options, const TraceDescription& description)
    : m_tables(std::make_unique<Tables>(options, description))
{
}

TraceWriter::~TraceWriter() = default;

void
TraceWriter::Describe(const TraceDescription& description)
{
    const size_t knownDimensions = m_tables->description.dimensions;
    m_tables->description = description;
    if (m_tables->description.dimensions == 0)
    {
        m_tables->description.dimensions = knownDimensions;
    }
}

void
TraceWriter::BeginRun(const std::string& selector, uint64_t run)
{
    m_tables->run = {selector, run};
    m_tables->rows.BeginRun(selector, run);
}

void
TraceWriter::WriteSlot(const SlotRecord& record)
{
    m_tables->rows.WriteSlot(record);
}

void
TraceWriter::EndRun(const RunSummary& summary)
{
    m_tables->rows.EndRun(summary, m_tables->folder.CountMissingRuns() <= 1);
    m_tables->folder.EndRun(m_tables->run.first, m_tables->run.second, summary);
}

} // namespace ns3::contentbroadcast
