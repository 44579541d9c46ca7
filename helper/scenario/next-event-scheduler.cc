// SPDX-License-Identifier: GPL-2.0-only

#include "next-event-scheduler.h"

#include <algorithm>
#include <utility>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(NextEventScheduler);

TypeId
NextEventScheduler::GetTypeId()
{
    static TypeId tid = TypeId("ns3::ContentNextEventScheduler")
                            .SetParent<Scheduler>()
                            .SetGroupName("ContentBroadcast")
                            .AddConstructor<NextEventScheduler>();
    return tid;
}

void
NextEventScheduler::Insert(const Event& event)
{
    if (IsEmpty() || event < PeekNext())
    {
        if (m_first)
        {
            m_rest.insert(m_rest.begin(), *m_first);
        }
        // Field by field, as the caller has just stored them; a wider load would wait for those
        // stores.
        const volatile Event& fresh = event;
        m_first = Event{fresh.impl, {fresh.key.m_ts, fresh.key.m_uid, fresh.key.m_context}};
        return;
    }
    m_repeats = std::exchange(m_lastTime, event.key.m_ts) == event.key.m_ts ? m_repeats + 1 : 0;
    std::deque<Event>* run = m_repeats >= 8 ? &m_runs[event.key.m_ts] : nullptr;
    if (run != nullptr && (run->empty() || run->back() < event))
    {
        run->push_back(event);
    }
    else
    {
        m_rest.insert(event);
    }
}

bool
NextEventScheduler::IsEmpty() const
{
    return !m_first && m_rest.empty() && m_runs.empty();
}

bool
NextEventScheduler::IsRunNext() const
{
    return !m_runs.empty() && (m_rest.empty() || m_runs.begin()->second.front() < *m_rest.begin());
}

Scheduler::Event
NextEventScheduler::PeekNext() const
{
    return m_first ? *m_first : IsRunNext() ? m_runs.begin()->second.front() : *m_rest.begin();
}

Scheduler::Event
NextEventScheduler::RemoveNext()
{
    const Event next = PeekNext();
    if (m_first)
    {
        m_first.reset();
    }
    else if (!IsRunNext())
    {
        m_rest.erase(m_rest.begin());
    }
    else if (std::deque<Event>& run = m_runs.begin()->second; run.size() == 1)
    {
        m_runs.erase(m_runs.begin());
    }
    else
    {
        run.pop_front();
        __builtin_prefetch(run[std::min<size_t>(4, run.size() - 1)].impl);
    }
    return next;
}

void
NextEventScheduler::Remove(const Event& event)
{
    if (m_first && m_first->key.m_uid == event.key.m_uid)
    {
        m_first.reset();
    }
    else if (m_rest.erase(event) == 0)
    {
        std::deque<Event>& run = m_runs.at(event.key.m_ts);
        run.erase(std::lower_bound(run.begin(), run.end(), event));
        if (run.empty())
        {
            m_runs.erase(event.key.m_ts);
        }
    }
}

} // namespace ns3::contentbroadcast
