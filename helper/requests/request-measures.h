// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_REQUEST_MEASURES_H
#define CONTENT_BROADCAST_REQUEST_MEASURES_H

#include "ns3/application-container.h"
#include "ns3/request-interest-model.h"
#include "ns3/satisfaction-tracker.h"

#include <cstdint>
#include <memory>
#include <set>
#include <vector>

namespace ns3::contentbroadcast
{

/// Fills a tracker's four measures of requests, as a script fills its own.
class RequestMeasures : public std::enable_shared_from_this<RequestMeasures>
{
  public:
    /// Observes those of @p users who make requests. The first of them adds the measures.
    void Add(const ApplicationContainer& users, SatisfactionTracker& tracker);

  private:
    void CountWaiting(const Time& slotDuration);

    std::set<Ptr<RequestInterestModel>> m_models;
    Ptr<ContentMeasure> m_waitS;
    Ptr<ContentMeasure> m_served;
    Ptr<ContentMeasure> m_missed;
    Ptr<ContentMeasure> m_waiting;
};

/// Says what makes a run's mean wait mislead. Give it each slot, and then the summary.
class RequestNotes
{
  public:
    explicit RequestNotes(const Time& slotDuration)
        : m_slotS(slotDuration.GetSeconds())
    {
    }

    void NoteSlot(const SlotRecord& slot);
    void AddTo(RunSummary& summary) const;

  private:
    std::vector<double> m_waiting; //!< By slot
    uint64_t m_earners{0};         //!< Users who earned something in a slot
    double m_served{0};
    double m_missed{0};
    double m_servedWaitS{0}; //!< Of all that were served
    double m_slotS;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_REQUEST_MEASURES_H
