// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SATISFACTION_TRACKER_H
#define CONTENT_BROADCAST_SATISFACTION_TRACKER_H

#include "content-measure.h"
#include "content-table.h"
#include "satisfaction-records.h"

#include "ns3/application-container.h"
#include "ns3/object.h"
#include "ns3/slotted-application.h"
#include "ns3/traced-callback.h"

#include <memory>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

class RunObserver;
class RunOutputs;

/**
 * Observes stations and users through their trace sources, and sums up each slot. It sees the
 * simulator's truth, and nothing in the protocol reads it.
 *
 * A slot counts once it has run to its end; so stop the simulation at a multiple of the slot's
 * duration.
 * @ingroup content-broadcast
 */
class SatisfactionTracker : public Object
{
  public:
    static TypeId GetTypeId();
    SatisfactionTracker();
    ~SatisfactionTracker() override;

    /**
     * Begins to observe these applications. Call it again, at any time, to add others. Two users
     * may share an id if they are never present together; they then count as one who returned.
     * @throws ContentError if the first call has none, or if slot durations differ
     */
    void Track(const ApplicationContainer& stations, const ApplicationContainer& users);

    /// Adds a column to the records and the trace files. A second call with a name gives the same
    /// measure.
    /// @throws ContentError once a traced slot has ended
    Ptr<ContentMeasure> AddMeasure(const std::string& name,
                                   ContentMeasure::Kind kind = ContentMeasure::MEAN);

    /// Adds a table to the records, which the traces write as `name.csv`. A second call with a name
    /// and the same columns gives the same table.
    /// @throws ContentError for a bad name of the table or of a column
    Ptr<ContentTable> AddTable(const std::string& name, const std::vector<std::string>& columns);

    /// Adds to the summary, and so to run.json and the report, a sentence that a reader of the
    /// figures should know. A text that is added twice appears once.
    void AddNote(const std::string& text);

    /// @return the summary of the slots that have ended; also valid after Simulator::Destroy()
    RunSummary GetSummary();

    /// Signature of SlotFinished.
    using SlotCallback = void (*)(const SlotRecord& record);

  private:
    friend class Scenario;

    static TypeId AddRewardTraces(TypeId tid);
    bool HasBegun() const;
    /// Fires the trace sources for a slot that has ended.
    void Publish(const SlotRecord& record);

    Time m_start;
    bool m_computeBound{};
    bool m_computeLosses{};
    std::unique_ptr<RunObserver> m_observer;
    std::shared_ptr<RunOutputs> m_outputs;
    TracedCallback<const SlotRecord&> m_slotFinishedTrace;
    // With the signature of a TracedValue, but called in every slot.
    TracedCallback<double, double> m_plannedTrace;
    TracedCallback<double, double> m_deliveredTrace;
    TracedCallback<double, double> m_maxTrace;
    TracedCallback<double, double> m_reachableTrace;
    TracedCallback<double, double> m_losslessTrace;
    TracedCallback<double, double> m_hindsightTrace;
    TracedCallback<double, double> m_baselineTrace;
    SlotRewards m_last;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SATISFACTION_TRACKER_H
