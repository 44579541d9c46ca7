// SPDX-License-Identifier: GPL-2.0-only

#include "satisfaction-tracker.h"

#include "../../model/text/plain-text.h"
#include "../../model/watched-attribute.h"
#include "run-observer.h"

#include "ns3/boolean.h"
#include "ns3/content-error.h"
#include "ns3/simulator.h"

#include <utility>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(SatisfactionTracker);

TypeId
SatisfactionTracker::GetTypeId()
{
    static TypeId tid = AddRewardTraces(
        TypeId("ns3::SatisfactionTracker")
            .SetParent<Object>()
            .SetGroupName("ContentBroadcast")
            .AddConstructor<SatisfactionTracker>()
            .AddAttribute("Start",
                          "Slots that begin before this time are warm-up, and are not tracked.",
                          TimeValue(Seconds(0)),
                          FixedWhile(&SatisfactionTracker::HasBegun,
                                     "Start",
                                     MakeTimeAccessor(&SatisfactionTracker::m_start)),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute(
                "ComputeBound",
                "Whether to prove an upper bound on each slot's planned reward, which is slow.",
                BooleanValue(false),
                MakeBooleanAccessor(&SatisfactionTracker::m_computeBound),
                MakeBooleanChecker())
            .AddAttribute("ComputeLosses",
                          "Whether to find the lossless, hindsight and baseline rewards, which "
                          "takes up to two more selections for each station and slot.",
                          BooleanValue(true),
                          MakeBooleanAccessor(&SatisfactionTracker::m_computeLosses),
                          MakeBooleanChecker())
            .AddTraceSource("SlotFinished",
                            "A tracked slot has ended.",
                            MakeTraceSourceAccessor(&SatisfactionTracker::m_slotFinishedTrace),
                            "ns3::contentbroadcast::SatisfactionTracker::SlotCallback"));
    return tid;
}

TypeId
SatisfactionTracker::AddRewardTraces(TypeId tid)
{
    using Self = SatisfactionTracker;
    for (const auto& [name, source] : {std::pair("Planned", &Self::m_plannedTrace),
                                       {"Delivered", &Self::m_deliveredTrace},
                                       {"Max", &Self::m_maxTrace},
                                       {"Reachable", &Self::m_reachableTrace},
                                       {"Lossless", &Self::m_losslessTrace},
                                       {"Hindsight", &Self::m_hindsightTrace},
                                       {"Baseline", &Self::m_baselineTrace}})
    {
        tid.AddTraceSource(name + std::string("Reward"),
                           "The " + Lower(name) +
                               " reward of the slot before, and of the one that has ended.",
                           MakeTraceSourceAccessor(source),
                           "ns3::TracedValueCallback::Double");
    }
    return tid;
}

SatisfactionTracker::SatisfactionTracker()
    : m_outputs(std::make_shared<RunOutputs>())
{
}

SatisfactionTracker::~SatisfactionTracker() = default;

void
SatisfactionTracker::Track(const ApplicationContainer& stations, const ApplicationContainer& users)
{
    if (!m_observer)
    {
        if (stations.GetN() + users.GetN() == 0)
        {
            throw ContentError("the tracker needs at least one station and one user; install "
                               "either first, and the rest at any time");
        }
        m_observer = std::make_unique<RunObserver>(
            RunObserver::Owner{m_start,
                               m_computeBound,
                               m_computeLosses,
                               m_outputs,
                               [this](const SlotRecord& record) { Publish(record); }});
        // This event also keeps the tracker alive for as long as the applications can call it.
        const Ptr<SatisfactionTracker> self = this;
        Simulator::ScheduleDestroy([self] { self->m_observer->Detach(); });
    }
    m_observer->Add(stations, users);
}

Ptr<ContentMeasure>
SatisfactionTracker::AddMeasure(const std::string& name, ContentMeasure::Kind kind)
{
    return m_outputs->measures.Add(name, kind);
}

Ptr<ContentTable>
SatisfactionTracker::AddTable(const std::string& name, const std::vector<std::string>& columns)
{
    return m_outputs->tables.Add(name, columns);
}

void
SatisfactionTracker::AddNote(const std::string& text)
{
    m_outputs->AddNote(text);
}

void
SatisfactionTracker::Publish(const SlotRecord& record)
{
    const SlotRewards& now = record.rewards;
    const SlotRewards last = std::exchange(m_last, now);
    m_slotFinishedTrace(record);
    m_plannedTrace(last.planned, now.planned);
    m_deliveredTrace(last.delivered, now.delivered);
    m_maxTrace(last.max, now.max);
    m_reachableTrace(last.reachable, now.reachable);
    m_losslessTrace(last.lossless, now.lossless);
    m_hindsightTrace(last.hindsight, now.hindsight);
    m_baselineTrace(last.baseline, now.baseline);
}

bool
SatisfactionTracker::HasBegun() const
{
    return m_observer && m_observer->HasBegun();
}

RunSummary
SatisfactionTracker::GetSummary()
{
    if (!m_observer)
    {
        return {};
    }
    m_observer->CloseSlot();
    return m_observer->Summarise();
}

} // namespace ns3::contentbroadcast
