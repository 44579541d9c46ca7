// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_ITEM_LOG_H
#define CONTENT_BROADCAST_ITEM_LOG_H

#include "measure-set.h"

#include "ns3/content-user-application.h"
#include "ns3/selection-problem.h"

#include <unordered_map>

namespace ns3::contentbroadcast
{

/// Follows items that have a life: which are live, how soon users gain from them, and how often
/// they repeat.
class ItemLog
{
  public:
    /// @return whether a problem's items come and go, age, or are remembered. An empty catalogue is
    /// yet to get them.
    static bool HasLives(const SelectionProblem& problem);

    /// Adds the measure of delays, and with @p hasMemory that of repeats; or warns if it is too
    /// late for them.
    void AddMeasures(bool hasMemory, MeasureSet& measures);

    /// @return whether it has been shown a catalogue
    bool HasBegun() const
    {
        return m_wasLive.has_value();
    }

    /// Adds to @p record the live items that it has not listed before.
    void NoteItems(const Catalog& catalog, SlotRecord& record);

    void NoteReception(const ContentReception& reception) const;

    /// @return whether it saw catalogues, and no item in them was ever live
    bool WasNothingLive() const
    {
        return m_wasLive == false;
    }

  private:
    /// By id: when it appears and expires.
    std::unordered_map<std::string, std::pair<double, double>> m_live;
    std::optional<bool> m_wasLive;
    Ptr<ContentMeasure> m_delay;
    Ptr<ContentMeasure> m_repeats;
    bool m_hasWarned{false};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_ITEM_LOG_H
