// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_NEXT_EVENT_SCHEDULER_H
#define CONTENT_BROADCAST_NEXT_EVENT_SCHEDULER_H

#include "ns3/scheduler.h"

#include <cstdint>
#include <deque>
#include <map>
#include <memory>

namespace ns3::contentbroadcast
{

/**
 * A scheduler with the order of any other, for very many users. Their events come in crowds for one
 * instant, such as the ticks of a slot and the arrivals of a broadcast, so its tree has a node for
 * each instant and not for each event. That saves a fifth of the time of 50,000 users.
 */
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
    struct Instant
    {
        Event first;
        std::unique_ptr<std::deque<Event>> rest{}; //!< In order; null until there is a second
    };

    using Instants = std::map<uint64_t, Instant>;

    void PopFirst(Instants::iterator instant);

    Instants m_instants;
    Instants::iterator m_last{m_instants.end()}; //!< That of the last insertion
};

/// Gives the present simulation that scheduler, unless SchedulerType has been set.
void PreferNextEventScheduler();

/// Notes that SchedulerType was given, which its value cannot show if that is ns-3's default.
void KeepScheduler();

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_NEXT_EVENT_SCHEDULER_H
