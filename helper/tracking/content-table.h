// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_CONTENT_TABLE_H
#define CONTENT_BROADCAST_CONTENT_TABLE_H

#include "satisfaction-records.h"

#include "ns3/nstime.h"
#include "ns3/simple-ref-count.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * A table of a script's own, which becomes a CSV file beside the other traces.
 * ContentNetwork::AddTable() and SatisfactionTracker::AddTable() make one.
 *
 * The file has the columns `selector` and `run` in front of the table's own.
 * @ingroup content-broadcast
 */
class ContentTable : public SimpleRefCount<ContentTable>
{
  public:
    /**
     * Adds a row, as in `AddRow({7, "map", 1.5})`.
     *
     * A row that is added during the warm-up is left out, as that time is in no other table. One
     * that is added before the simulation runs, or after the last slot, is kept.
     * @throws ContentError unless it has a cell for each column
     */
    void AddRow(std::vector<ContentCell> cells);

    /// @return the name of its file, without `.csv`
    const std::string& GetName() const
    {
        return m_name;
    }

    /// @return the names of its own columns
    const std::vector<std::string>& GetColumns() const
    {
        return m_columns;
    }

  private:
    friend class TableSet;

    struct Row
    {
        std::optional<Time> time; //!< None if it was added while the run was being set up
        std::vector<ContentCell> cells;
    };

    /// @param setUpEvents what Simulator::GetEventCount() is while the run is being set up
    ContentTable(std::string name, std::vector<std::string> columns, uint64_t setUpEvents);

    std::string m_name;
    std::vector<std::string> m_columns;
    uint64_t m_setUpEvents;
    std::vector<Row> m_rows; //!< Those that no slot has taken yet
    bool m_isClosed{false};  //!< Whether its run has ended
    bool m_hasWarned{false};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_CONTENT_TABLE_H
