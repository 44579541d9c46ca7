// SPDX-License-Identifier: GPL-2.0-only

#include "content-table.h"

#include "../../model/text/plain-text.h"
#include "../support/warnings.h"

#include "ns3/content-error.h"
#include "ns3/simulator.h"

namespace ns3::contentbroadcast
{

ContentTable::ContentTable(std::string name, std::vector<std::string> columns, uint64_t setUpEvents)
    : m_name(std::move(name)),
      m_columns(std::move(columns)),
      m_setUpEvents(setUpEvents)
{
}

void
ContentTable::AddRow(std::vector<ContentCell> cells)
{
    if (cells.size() != m_columns.size())
    {
        throw ContentError("the table " + m_name + " has " + CountOf(m_columns.size(), "column") +
                           ", and was given a row of " + CountOf(cells.size(), "cell"));
    }
    if (m_isClosed)
    {
        if (!std::exchange(m_hasWarned, true))
        {
            WarnOnce("late row in " + m_name,
                     "the table " + m_name +
                         " was given a row after its run had ended, and the row is "
                         "not written; add it before Simulator::Destroy, or in OnFinished, to a "
                         "table of that run");
        }
        return;
    }
    std::optional<Time> time;
    if (Simulator::GetEventCount() != m_setUpEvents)
    {
        time = Simulator::Now();
    }
    m_rows.push_back({time, std::move(cells)});
}

} // namespace ns3::contentbroadcast
