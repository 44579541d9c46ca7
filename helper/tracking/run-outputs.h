// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_RUN_OUTPUTS_H
#define CONTENT_BROADCAST_RUN_OUTPUTS_H

#include "measure-set.h"
#include "table-set.h"

#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// What a script, or the module, has added to the usual results of one run. A ContentNetwork makes
/// it before there is a tracker, and the tracker then takes it over.
class RunOutputs
{
  public:
    RunOutputs();
    RunOutputs(const RunOutputs&) = delete;
    RunOutputs& operator=(const RunOutputs&) = delete;

    /// Closes the tables, which a script may still hold.
    ~RunOutputs()
    {
        Close();
    }

    /// Adds a note, unless the run has it already.
    /// @throws ContentError if it is empty
    void AddNote(const std::string& text);

    /// Puts the measures, the notes, and the rows that no slot has taken in @p summary.
    /// @param start of the first traced slot
    void AddTo(RunSummary& summary, const Time& start) const;

    /// Ends the run. Any later row or note gets a warning, as nobody will write it.
    void Close();

    MeasureSet measures;
    TableSet tables;

  private:
    std::vector<std::string> m_notes;
    bool m_isClosed{false};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_RUN_OUTPUTS_H
