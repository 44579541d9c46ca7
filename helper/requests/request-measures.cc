// SPDX-License-Identifier: GPL-2.0-only

#include "request-measures.h"

#include "ns3/content-user-application.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace ns3::contentbroadcast
{

void
RequestMeasures::Add(const ApplicationContainer& users, SatisfactionTracker& tracker)
{
    for (auto user = users.Begin(); user != users.End(); ++user)
    {
        const auto model = (*user)->GetNode()->GetObject<RequestInterestModel>();
        if (!model || !m_models.insert(model).second)
        {
            continue;
        }
        if (!m_waitS)
        {
            m_waitS = tracker.AddMeasure("wait_s", ContentMeasure::MEAN);
            m_served = tracker.AddMeasure("requests_served", ContentMeasure::SUM);
            m_missed = tracker.AddMeasure("requests_missed", ContentMeasure::SUM);
            m_waiting = tracker.AddMeasure("requests_waiting", ContentMeasure::SUM);
            CountWaiting(DynamicCast<ContentUserApplication>(*user)->GetSlotDuration());
        }
        const auto note =
            [waitS = m_waitS, served = m_served, missed = m_missed](const RequestOutcome& outcome) {
                (outcome.isServed ? served : missed)->Add(1);
                if (outcome.isServed)
                {
                    waitS->Add(outcome.wait.GetSeconds());
                }
            };
        model->TraceConnectWithoutContext("RequestEnded",
                                          Callback<void, const RequestOutcome&>(note));
    }
}

void
RequestMeasures::CountWaiting(const Time& slotDuration)
{
    const Time intoSlot = TimeStep(Simulator::Now().GetTimeStep() % slotDuration.GetTimeStep());
    if (intoSlot.IsZero())
    {
        const auto isWaiting = [](const auto& model) { return model->IsWaiting(); };
        m_waiting->Add(
            static_cast<double>(std::count_if(m_models.begin(), m_models.end(), isWaiting)));
    }
    Simulator::Schedule(slotDuration - intoSlot, [self = shared_from_this(), slotDuration] {
        self->CountWaiting(slotDuration);
    });
}

void
RequestNotes::NoteSlot(const SlotRecord& slot)
{
    const std::map<std::string, double> measures(slot.measures.begin(), slot.measures.end());
    for (const char* name : {"wait_s", "requests_served", "requests_missed", "requests_waiting"})
    {
        if (measures.count(name) == 0)
        {
            return;
        }
    }
    const double served = measures.at("requests_served");
    m_waiting.push_back(measures.at("requests_waiting"));
    m_served += served;
    m_missed += measures.at("requests_missed");
    m_servedWaitS += served > 0 ? served * measures.at("wait_s") : 0;
    m_earners += std::count_if(slot.users.begin(), slot.users.end(), [](const UserRecord& user) {
        return user.reward > 0;
    });
}

void
RequestNotes::AddTo(RunSummary& summary) const
{
    if (m_waiting.empty())
    {
        return;
    }
    summary.AddNote("delivered",
                    "Users make requests, so rank the selectors by wait_s together with "
                    "requests_waiting and requests_missed. A user earns only while it waits, so "
                    "neither the rewards nor the parts of their loss are comparable.");
    const size_t third = (m_waiting.size() + 2) / 3;
    const auto count = static_cast<std::ptrdiff_t>(third);
    const double early = std::accumulate(m_waiting.begin(), m_waiting.begin() + count, 0.0) / third;
    const double late = std::accumulate(m_waiting.end() - count, m_waiting.end(), 0.0) / third;
    // A steady number wanders by about its square root.
    if (late > 1.1 * early && late > early + 3 * std::sqrt(early + 1))
    {
        summary.AddNote("wait_s",
                        "The number of waiting requests kept growing in some run. wait_s counts "
                        "only those that were served, so it is too low: lengthen --warmup, or "
                        "see whether a selector starves some items.");
    }
    // By Little's law, the requests that were served explain all the waiting unless some starve.
    const double waitedS = m_slotS * std::accumulate(m_waiting.begin(), m_waiting.end(), 0.0);
    if (waitedS > 1.5 * m_servedWaitS + m_slotS * static_cast<double>(m_waiting.size()))
    {
        summary.AddNote("wait_s",
                        "In some run much of the waiting was for requests that were not served, "
                        "which wait_s leaves out: they were given up, starved or out of reach.");
    }
    if (static_cast<double>(m_earners) > 2 * (m_served + m_missed))
    {
        summary.AddNote("wait_s",
                        "Most users who earned from a similar item were not served by it, and "
                        "selectors count such gains. For soft hits give --match=step; for exact "
                        "ones, a --radius below the distance between items.");
    }
}

} // namespace ns3::contentbroadcast
