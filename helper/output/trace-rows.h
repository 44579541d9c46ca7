// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_TRACE_ROWS_H
#define CONTENT_BROADCAST_TRACE_ROWS_H

#include "content-trace-writer.h"
#include "csv-table.h"
#include "optional-tables.h"

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::contentbroadcast
{

/// Turns records into the rows of the trace files. It knows the columns of the four tables that
/// every run has.
class TraceRows
{
  public:
    /// Takes a table's name, and its header line followed by any rows.
    using Sink = std::function<void(std::string_view table, std::string_view lines)>;

    /// @p description may change; its optional columns are settled by the first slot.
    TraceRows(TraceOptions options, TraceDescription& description, Sink sink);

    void BeginRun(const std::string& selector, uint64_t run);
    void WriteSlot(const SlotRecord& slot);
    /// Writes the summary, and the header of each table that had no row.
    /// @param isLast whether no later run can tell the dimension
    void EndRun(const RunSummary& summary, bool isLast);

  private:
    CsvTable& StartRow(CsvTable& table) const;
    /// Settles the dimension, or checks it.
    void NoteDimensions(size_t dimensions);
    /// Puts the columns that only some runs have: the module's, then @p measures.
    void PutMeasures(CsvTable& table,
                     const SlotRewards& rewards,
                     std::optional<double> airtime,
                     const MeasureValues& measures) const;
    /// Fixes which optional columns the files have, when the first row is written.
    void SettleColumns();
    CsvTable TabulateSlot(const SlotRecord& slot);
    CsvTable TabulateBroadcasts(const SlotRecord& slot) const;
    CsvTable TabulateUsers(const SlotRecord& slot) const;
    /// Writes some rows of each table. A table with none still gets its header.
    void WriteTables(const std::vector<ContentTableRecord>& tables) const;

    TraceOptions m_options;
    TraceDescription& m_description;
    Sink m_sink;
    std::string m_selector;
    uint64_t m_run{0};
    OptionalTables m_optionalTables; //!< Of the present run
    bool m_isSettled{false};
    bool m_hasRadio{false};
    bool m_hasAirtime{false};
    bool m_hasWarned{false};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_TRACE_ROWS_H
