// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_TABLE_SET_H
#define CONTENT_BROADCAST_TABLE_SET_H

#include "content-table.h"

#include <cstdint>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// The tables of one run. It makes them, and takes their rows away as the run goes on.
class TableSet
{
  public:
    /// @param setUpEvents what Simulator::GetEventCount() is while the run is being set up
    explicit TableSet(uint64_t setUpEvents = 0)
        : m_setUpEvents(setUpEvents)
    {
    }

    /// @return the table of that name, which it makes if need be
    /// @throws ContentError for a bad name, one of the module's, or other columns than before
    Ptr<ContentTable> Add(const std::string& name, const std::vector<std::string>& columns);

    /// The same for a table of the module's own.
    Ptr<ContentTable> AddOwn(const std::string& name, const std::vector<std::string>& columns);

    /// @param start of the first traced slot; the rows of the warm-up before it are left out
    /// @return every table, with the rows that it holds
    std::vector<ContentTableRecord> ListRows(const Time& start) const;

    /// The same, and the tables then hold no rows.
    std::vector<ContentTableRecord> TakeRows(const Time& start);

    /// Ends the run. A table warns of any later row, as nobody will write it.
    void Close();

  private:
    uint64_t m_setUpEvents;
    std::vector<Ptr<ContentTable>> m_tables;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_TABLE_SET_H
