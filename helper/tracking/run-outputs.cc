// SPDX-License-Identifier: GPL-2.0-only

#include "run-outputs.h"

#include "../../model/text/plain-text.h"
#include "../support/warnings.h"

#include "ns3/content-error.h"
#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

RunOutputs::RunOutputs()
    : tables(Simulator::GetEventCount())
{
}

void
RunOutputs::AddNote(const std::string& text)
{
    if (text.empty())
    {
        throw ContentError("a note needs a text");
    }
    if (m_isClosed)
    {
        WarnOnce("late note",
                 "the note " + Quote(text) +
                     " was added after its run had ended, and is not written; add it before "
                     "Simulator::Destroy, or in OnFinished");
        return;
    }
    if (std::find(m_notes.begin(), m_notes.end(), text) == m_notes.end())
    {
        m_notes.push_back(text);
    }
}

void
RunOutputs::Close()
{
    tables.Close();
    m_isClosed = true;
}

void
RunOutputs::AddTo(RunSummary& summary, const Time& start) const
{
    summary.measures = measures.Summarise(summary.slots);
    summary.labels = measures.ListLabels();
    summary.tables = tables.ListRows(start);
    for (const std::string& note : m_notes)
    {
        summary.AddNote("", note);
    }
}

} // namespace ns3::contentbroadcast
