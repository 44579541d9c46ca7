// SPDX-License-Identifier: GPL-2.0-only

#include "next-event-scheduler.h"

#include "ns3/global-value.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <tuple>
#include <utility>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(NextEventScheduler);

static bool g_keepsScheduler = false;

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
    bool isNew = false;
    if (m_last == m_instants.end() || m_last->first != event.key.m_ts)
    {
        std::tie(m_last, isNew) = m_instants.try_emplace(event.key.m_ts, Instant{event});
    }
    if (auto& rest = m_last->second.rest; !isNew)
    {
        // A simulator numbers its events as it inserts them.
        rest = rest ? std::move(rest) : std::make_unique<std::deque<Event>>();
        rest->push_back(event);
    }
}

bool
NextEventScheduler::IsEmpty() const
{
    return m_instants.empty();
}

Scheduler::Event
NextEventScheduler::PeekNext() const
{
    return m_instants.begin()->second.first;
}

Scheduler::Event
NextEventScheduler::RemoveNext()
{
    const Event event = PeekNext();
    PopFirst(m_instants.begin());
    return event;
}

void
NextEventScheduler::Remove(const Event& event)
{
    const auto instant = m_instants.find(event.key.m_ts);
    if (auto& [first, rest] = instant->second; first < event)
    {
        rest->erase(std::lower_bound(rest->begin(), rest->end(), event));
    }
    else
    {
        PopFirst(instant);
    }
}

void
NextEventScheduler::PopFirst(Instants::iterator instant)
{
    if (auto& [first, rest] = instant->second; rest && !rest->empty())
    {
        first = rest->front();
        rest->pop_front();
    }
    else
    {
        m_last = m_last == instant ? m_instants.end() : m_last;
        m_instants.erase(instant);
    }
}

void
PreferNextEventScheduler()
{
    TypeIdValue scheduler;
    GlobalValue::GetValueByName("SchedulerType", scheduler);
    const char* environment = std::getenv("NS_GLOBAL_VALUE");
    if (!g_keepsScheduler && scheduler.Get().GetName() == "ns3::MapScheduler" &&
        (environment == nullptr || std::strstr(environment, "SchedulerType") == nullptr))
    {
        Simulator::SetScheduler(ObjectFactory(NextEventScheduler::GetTypeId().GetName()));
    }
}

void
KeepScheduler()
{
    g_keepsScheduler = true;
}

} // namespace ns3::contentbroadcast
