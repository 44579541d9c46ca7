// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_NEXT_EVENT_SCHEDULER_H
#define CONTENT_BROADCAST_NEXT_EVENT_SCHEDULER_H

#include "ns3/scheduler.h"

#include <deque>
#include <map>
#include <optional>
#include <set>

namespace ns3::contentbroadcast
{

/// A scheduler with the order of any other, for very many users. Two kinds of event stay out of its
/// tree: one that comes before all the rest, as for the next receiver of a broadcast; and a run of
/// them for one instant, such as the ticks of a slot.
class NextEventScheduler : public Scheduler
{
  public:
    static TypeId GetTypeId();

    void Insert(const Event& event) override;
    bool IsEmpty() const override;
    Event PeekNext() const override;
    Event RemoveNext() override;
    void Remove(const Event& event) override;

  private:
    bool IsRunNext() const;

    std::optional<Event> m_first;
    std::map<uint64_t, std::deque<Event>> m_runs; //!< By their time; none is empty
    uint64_t m_lastTime{0};                       //!< Of the last insertion
    size_t m_repeats{0};                          //!< Of that time
    std::set<Event> m_rest;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_NEXT_EVENT_SCHEDULER_H
