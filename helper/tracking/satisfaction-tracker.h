// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SATISFACTION_TRACKER_H
#define CONTENT_BROADCAST_SATISFACTION_TRACKER_H

#include "content-measure.h"
#include "satisfaction-records.h"

#include "ns3/application-container.h"
#include "ns3/object.h"
#include "ns3/slotted-application.h"
#include "ns3/traced-callback.h"

#include <memory>
#include <string>

namespace ns3::contentbroadcast
{

class MeasureSet;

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

    /// @return the summary of the slots that have ended; also valid after Simulator::Destroy()
    RunSummary GetSummary();

    /// Signature of SlotFinished.
    using SlotCallback = void (*)(const SlotRecord& record);

  private:
    friend class Scenario;
    class Observer;

    static TypeId AddRewardTraces(TypeId tid);
    bool HasBegun() const;
    void Publish(const SlotRecord& record);

    Time m_start;
    bool m_computeBound{};
    bool m_computeLosses{};
    std::unique_ptr<Observer> m_observer;
    std::shared_ptr<MeasureSet> m_measures;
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
