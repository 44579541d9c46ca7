// SPDX-License-Identifier: GPL-2.0-only

#include "satisfaction-tracker.h"

#include "../../model/text/plain-text.h"
#include "../../model/watched-attribute.h"
#include "attribute-log.h"
#include "item-log.h"
#include "measure-set.h"
#include "run-notes.h"
#include "run-totals.h"
#include "setup-diagnostics.h"

#include "ns3/boolean.h"
#include "ns3/content-error.h"
#include "ns3/local-greedy-selector.h"
#include "ns3/optimum-bound.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(SatisfactionTracker);

namespace
{

/// @return what counts the calls of a trace source in a slot's record
auto
Counting(uint32_t SlotRecord::*counter)
{
    return [counter](SlotLedger& ledger, const auto&...) { ++(ledger.GetRecord().*counter); };
}

} // namespace

class SatisfactionTracker::Observer
{
  public:
    explicit Observer(SatisfactionTracker& tracker)
        : m_tracker(tracker)
    {
    }

    /// Their settings are read once the script has had its say, in an event of this instant.
    void Add(const ApplicationContainer& stations, const ApplicationContainer& users)
    {
        Append(stations, m_stations, "stations");
        Append(users, m_users, "users");
        Simulator::ScheduleNow(&Observer::Enrol, this);
    }

    bool HasBegun() const
    {
        return !m_duration.IsZero();
    }

    /// The tick and the applications' first events share an instant, in no fixed order. So
    /// whichever comes first turns the slot.
    /// @return the present slot's account; null during the warm-up
    SlotLedger* GetLedger()
    {
        if (Simulator::Now() >= m_nextStart)
        {
            m_counted = m_ledger ? m_counted : CountUsers(0);
            CloseSlot();
            if (m_totals.GetNSlots() == 0)
            {
                m_tracker.m_measures->EndSlot(m_nextStart, false);
            }
            m_nextStart += m_duration;
            m_ledger.emplace(m_totals.GetNSlots(), m_userIndices, m_tracker.m_computeLosses);
            m_hasBound = m_tracker.m_computeBound;
            if (IsSetOnAStation("Airtime") || !m_radioStations.empty())
            {
                m_ledger->CountAirtime();
            }
            // The first slot fixes the columns, and a station may start later.
            if (m_totals.GetNSlots() == 0 &&
                (IsSetOnAStation("Memory") || IsSetOnAStation("HalfLife")))
            {
                m_items.AddMeasures(IsSetOnAStation("Memory"), *m_tracker.m_measures);
            }
            AddPresentUsers(0);
        }
        return m_ledger ? &*m_ledger : nullptr;
    }

    /// Closes the present slot, if it has ended.
    void CloseSlot()
    {
        if (!m_ledger || Simulator::Now() < m_nextStart)
        {
            return;
        }
        const auto [reports, drops] = std::exchange(m_counted, CountUsers(0));
        m_ledger->GetRecord().reportsSent += m_counted.first - reports;
        m_ledger->GetRecord().packetsDropped += m_counted.second - drops;
        const SlotRecord& record = m_ledger->Close(m_broadcasts);
        m_broadcasts += record.broadcasts.size();
        m_ledger->GetRecord().measures = m_tracker.m_measures->EndSlot(m_nextStart, true);
        m_items.CloseSlot(m_ledger->GetRecord());
        m_notes.NoteSlot(*m_ledger, record.rewards);
        m_totals.Add(record, m_ledger->GetSelectionSeconds(), m_userIndices, m_hasBound);
        const SlotRecord finished = std::move(m_ledger->GetRecord());
        m_ledger.reset();
        m_tracker.Publish(finished);
    }

    /// Lets go of the applications at the end of the simulation.
    void Detach()
    {
        CloseSlot();
        m_ledger.reset();
        m_users.clear();
        m_stations.clear();
    }

    RunSummary Summarise() const
    {
        RunSummary summary = m_totals.Summarise();
        summary.attributes = m_attributes.GetValues();
        summary.measures = m_tracker.m_measures->Summarise(summary.slots);
        summary.labels = m_tracker.m_measures->ListLabels();
        summary.hasMemory = m_items.CountsRepeats();
        m_notes.AddTo(summary, m_tracker.m_computeLosses);
        if (m_items.WasNothingLive())
        {
            summary.AddNote(
                "delivered",
                "No item was live in any traced slot: new items are too rare, or a catalogue's "
                "times are not seconds of the simulation.");
        }
        return summary;
    }

  private:
    template <typename Type>
    void Append(const ApplicationContainer& given,
                std::vector<Ptr<Type>>& list,
                const std::string& noun)
    {
        const auto former = static_cast<std::ptrdiff_t>(m_given.size());
        for (auto at = given.Begin(); at != given.End(); ++at)
        {
            const auto application = DynamicCast<Type>(*at);
            if (!application)
            {
                throw ContentError("the tracker was given another application among its " + noun);
            }
            if (!std::binary_search(m_given.begin(), m_given.begin() + former, PeekPointer(*at)))
            {
                m_given.push_back(PeekPointer(*at));
                list.push_back(application);
                CheckDuration(*application, GetFirst().GetSlotDuration());
                SetupDiagnostics::Get().Add(application);
            }
        }
        std::sort(m_given.begin() + former, m_given.end());
        std::inplace_merge(m_given.begin(), m_given.begin() + former, m_given.end());
    }

    /// @return whether some station's attribute, a time, is above 0
    bool IsSetOnAStation(const std::string& attribute) const
    {
        return std::any_of(m_stations.begin(), m_stations.end(), [&](const auto& station) {
            TimeValue value;
            station->GetAttribute(attribute, value);
            return !value.Get().IsZero();
        });
    }

    const SlottedApplication& GetFirst() const
    {
        return m_stations.empty() ? static_cast<SlottedApplication&>(*m_users.front())
                                  : *m_stations.front();
    }

    static void CheckDuration(const SlottedApplication& application, const Time& duration)
    {
        if (application.GetSlotDuration() != duration)
        {
            throw ContentError("the tracker needs the same SlotDuration for all stations and "
                               "users, throughout the run");
        }
    }

    void CheckReward(const SlottedApplication& application) const
    {
        const SlottedApplication& first = GetFirst();
        if ((application.GetMatch() != first.GetMatch() &&
             GetMatchName(application.GetMatch()) != GetMatchName(first.GetMatch())) ||
            (application.GetCombination() != first.GetCombination() &&
             GetCombinationName(application.GetCombination()) !=
                 GetCombinationName(first.GetCombination())))
        {
            throw ContentError("the tracker needs the same Match and Combination for all stations "
                               "and users; set them before any is installed");
        }
    }

    /// Begins to observe the applications that were added since the last call.
    void Enrol()
    {
        if (!HasBegun())
        {
            m_duration = GetFirst().GetSlotDuration();
            const int64_t step = m_duration.GetTimeStep();
            m_nextStart = TimeStep(
                (Max(m_tracker.m_start, Simulator::Now()).GetTimeStep() + step - 1) / step * step);
            Simulator::Schedule(m_nextStart - Simulator::Now(), &Observer::Tick, this);
        }

        for (size_t i = m_enrolledStations; i < m_stations.size(); ++i)
        {
            const Ptr<NetDevice> device = m_stations[i]->GetDevice();
            if (const auto* own = ContentDevice::Find(device);
                own != nullptr && own->GetOffer().rates.size() > 1)
            {
                m_radioStations[PeekPointer(device)] = PeekPointer(m_stations[i]);
            }
        }
        const size_t firstUser = std::exchange(m_enrolledUsers, m_users.size());
        Connect<uint32_t, uint32_t>(m_users, firstUser, "StationHeard", &SlotLedger::NoteHeard);
        Connect<uint32_t, const SlotInfo&>(m_users,
                                           firstUser,
                                           "AnnouncementReceived",
                                           &SlotLedger::NoteAnnouncement);
        ConnectAlways<const ContentReception&>(m_users,
                                               firstUser,
                                               "ContentReceived",
                                               [this](const ContentReception& reception) {
                                                   SlotLedger* ledger = GetLedger();
                                                   if (ledger != nullptr)
                                                   {
                                                       ledger->NoteReception(reception);
                                                   }
                                                   m_items.NoteReception(reception,
                                                                         ledger != nullptr);
                                               });
        const auto [reports, drops] = CountUsers(firstUser);
        m_counted = {m_counted.first + reports, m_counted.second + drops};
        if (m_stations.size() > 1)
        {
            Connect<uint32_t, uint32_t, uint32_t>(
                m_users,
                std::exchange(m_usersWithHandover, m_users.size()),
                "Handover",
                Counting(&SlotRecord::handovers));
        }
        for (size_t i = firstUser; i < m_users.size(); ++i)
        {
            m_userIndices.emplace(m_users[i]->GetUserId(), m_userIndices.size());
            m_attributes.Read(*m_users[i]);
        }
        if (m_ledger && m_ledger->GetRecord().start == Simulator::Now())
        {
            AddPresentUsers(firstUser);
        }

        const size_t firstStation = std::exchange(m_enrolledStations, m_stations.size());
        Connect<const ReportHeader&>(m_stations,
                                     firstStation,
                                     "ReportReceived",
                                     Counting(&SlotRecord::reportsReceived));
        Connect<Ptr<const Packet>, DropReason>(m_stations,
                                               firstStation,
                                               "Drop",
                                               Counting(&SlotRecord::packetsDropped));
        for (size_t i = firstStation; i < m_stations.size(); ++i)
        {
            ContentStationApplication* station = PeekPointer(m_stations[i]);
            station->TraceConnectWithoutContext(
                "Selected",
                Callback<void, const SlotPlan&>(
                    [this, i](const SlotPlan& plan) { OnSelected(i, plan); }));
            station->TraceConnectWithoutContext(
                "ContentSent",
                Callback<void, const SlotPlan&, uint32_t>(
                    [this, station](const SlotPlan& plan, uint32_t round) {
                        if (SlotLedger* ledger = GetLedger())
                        {
                            ledger->NoteSent(plan, round, PeekPointer(station->GetDevice()));
                        }
                    }));
            if (const SlotPlan* plan = station->GetPlan();
                plan != nullptr && m_duration * int64_t{plan->slot} == Simulator::Now())
            {
                OnSelected(i, *plan);
            }
        }
    }

    /// @return the reports that the users from @p first on have sent, and the packets that they
    /// have dropped. Connecting to a trace source would take memory for each.
    std::pair<uint64_t, uint64_t> CountUsers(size_t first) const
    {
        std::pair<uint64_t, uint64_t> sums;
        for (size_t i = first; i < m_enrolledUsers; ++i)
        {
            sums.first += m_users[i]->GetCounts().reports;
            sums.second += m_users[i]->GetCounts().packetsDropped;
        }
        return sums;
    }

    void AddPresentUsers(size_t first)
    {
        for (size_t i = first; i < m_enrolledUsers; ++i)
        {
            if (ContentUserApplication& user = *m_users[i]; user.IsPresent())
            {
                CheckDuration(user, m_duration);
                CheckReward(user);
                if (m_userIndices.count(user.GetUserId()) == 0) // It was changed before the start
                {
                    m_userIndices.emplace(user.GetUserId(), m_userIndices.size());
                }
                m_ledger->AddUser(user, m_radioStations);
            }
        }
    }

    /// Passes a trace source's @p Args to @p note, with the ledger of a tracked slot.
    template <typename... Args, typename Type, typename Note>
    void Connect(const std::vector<Ptr<Type>>& applications,
                 size_t first,
                 const std::string& source,
                 Note note)
    {
        ConnectAlways<Args...>(applications, first, source, [this, note](Args... args) {
            if (SlotLedger* ledger = GetLedger())
            {
                std::invoke(note, *ledger, args...);
            }
        });
    }

    /// Passes them on in the warm-up too. The applications from @p first on share one callback,
    /// which matters with very many users.
    template <typename... Args, typename Type, typename Note>
    void ConnectAlways(const std::vector<Ptr<Type>>& applications,
                       size_t first,
                       const std::string& source,
                       Note note)
    {
        const Callback<void, Args...> callback(note);
        const auto accessor = Type::GetTypeId().LookupTraceSourceByName(source);
        for (size_t i = first; i < applications.size(); ++i)
        {
            accessor->ConnectWithoutContext(PeekPointer(applications[i]), callback);
        }
    }

    void Tick()
    {
        GetLedger();
        Simulator::Schedule(m_duration, &Observer::Tick, this);
    }

    void OnSelected(size_t index, const SlotPlan& plan)
    {
        const ContentStationApplication& station = *m_stations[index];
        CheckDuration(station, m_duration);
        CheckReward(station);
        SlotLedger* ledger = GetLedger();
        m_items.NotePlan(plan, ledger != nullptr, *m_tracker.m_measures);
        if (ledger == nullptr)
        {
            return;
        }
        PointerValue selector;
        station.GetAttribute("Selector", selector);
        const bool isLocal = selector.GetObject() && selector.GetObject()->GetInstanceTypeId() ==
                                                         LocalGreedySelector::GetTypeId();
        ledger->NotePlan(plan, isLocal, m_stations.size() == 1);
        ledger->GetRecord().stations.push_back(
            {plan.station, static_cast<uint32_t>(index), plan.problem.stationPosition});
        ledger->GetRecord().rewards.bound += m_hasBound ? GetBound(plan) : 0;

        m_attributes.Read(station);
        m_notes.NotePlan(station, plan, m_totals.GetNSlots() == 0);
    }

    /// The bound is slow, and a table of still users does not change.
    double GetBound(const SlotPlan& plan)
    {
        const auto key = [](const SelectionProblem& p) {
            return std::tie(p.interests.GetValues(),
                            p.weights,
                            p.k,
                            p.radius,
                            p.norm,
                            p.catalog,
                            p.withheld,
                            p.cqis,
                            p.rates,
                            p.airtime,
                            p.contentBytes,
                            p.itemBytes);
        };
        auto& [problem, bound] = m_lastBounds[plan.station];
        if (key(problem) != key(plan.problem))
        {
            problem = plan.problem;
            bound = ComputeOptimumBound(problem);
        }
        return bound;
    }

    SatisfactionTracker& m_tracker;
    Time m_duration;
    Time m_nextStart;
    std::vector<Ptr<ContentStationApplication>> m_stations;
    std::vector<Ptr<ContentUserApplication>> m_users;
    std::map<const NetDevice*, const ContentStationApplication*> m_radioStations;
    std::vector<const Application*> m_given; //!< All of those, sorted
    size_t m_enrolledStations{0};
    size_t m_enrolledUsers{0};
    size_t m_usersWithHandover{0};
    UserIndices m_userIndices;
    std::pair<uint64_t, uint64_t> m_counted; //!< By CountUsers(), before the present slot
    std::optional<SlotLedger> m_ledger;
    std::map<uint32_t, std::pair<SelectionProblem, double>> m_lastBounds;
    bool m_hasBound{false}; //!< In the present slot
    RunTotals m_totals;
    uint64_t m_broadcasts{0};
    AttributeLog m_attributes;
    ItemLog m_items;

    RunNotes m_notes;
};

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
    : m_measures(std::make_shared<MeasureSet>())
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
        m_observer = std::make_unique<Observer>(*this);
        // This event also keeps the tracker alive for as long as the applications can call it.
        const Ptr<SatisfactionTracker> self = this;
        Simulator::ScheduleDestroy([self] { self->m_observer->Detach(); });
    }
    m_observer->Add(stations, users);
}

Ptr<ContentMeasure>
SatisfactionTracker::AddMeasure(const std::string& name, ContentMeasure::Kind kind)
{
    return m_measures->Add(name, kind);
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
