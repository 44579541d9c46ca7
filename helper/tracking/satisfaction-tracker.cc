// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/satisfaction-tracker.h"

#include "slot-ledger.h"

#include "ns3/boolean.h"
#include "ns3/content-error.h"
#include "ns3/optimum-bound.h"
#include "ns3/simulator.h"

#include <cmath>
#include <set>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(SatisfactionTracker);

class SatisfactionTracker::Observer
{
  public:
    Observer(SatisfactionTracker& tracker,
             const ApplicationContainer& stations,
             const ApplicationContainer& users)
        : m_tracker(tracker)
    {
        Register(stations, users);
        const int64_t step = m_duration.GetTimeStep();
        m_nextStart = TimeStep((Max(tracker.m_start, Simulator::Now()).GetTimeStep() + step - 1) /
                               step * step);
        Connect(stations, "Selected", &Observer::OnSelected);
        Connect(stations, "ContentSent", &Observer::OnSent);
        Connect(stations, "ReportReceived", &Observer::OnReport<&SlotRecord::reportsReceived>);
        Connect(stations, "Drop", &Observer::OnDrop);
        Connect(users, "AnnouncementReceived", &Observer::OnAnnouncement);
        Connect(users, "ContentReceived", &Observer::OnReception);
        Connect(users, "ReportSent", &Observer::OnReport<&SlotRecord::reportsSent>);
        if (stations.GetN() > 1)
        {
            Connect(users, "Handover", &Observer::OnHandover);
        }
        Connect(users, "Drop", &Observer::OnDrop);
        Simulator::Schedule(m_nextStart - Simulator::Now(), &Observer::Tick, this);
    }

    /// The tick and the applications' first events share an instant, in no fixed order. So
    /// whichever comes first turns the slot. @return the present slot's account; null during the
    /// warm-up
    SlotLedger* GetLedger()
    {
        if (Simulator::Now() >= m_nextStart)
        {
            CloseSlot();
            m_ledger.emplace(m_totals.slots, m_users, m_userIndices);
            m_nextStart += m_duration;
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
        const SlotRecord& record = m_ledger->Close(m_broadcasts);
        m_broadcasts += record.broadcasts.size();
        ++m_totals.slots;
        for (const auto part : PARTS)
        {
            m_totals.rewards.*part += record.rewards.*part;
        }
        m_totals.selectionMs += 1000 * m_ledger->GetSelectionSeconds();
        m_totals.handovers += record.handovers;
        for (const UserRecord& user : record.users)
        {
            if (user.weight > 0)
            {
                Share& share = m_shares[m_userIndices.at(user.user)];
                share.sum += user.reward / user.weight;
                ++share.slots;
            }
        }
        const SlotRecord finished = std::move(m_ledger->GetRecord());
        m_ledger.reset();
        m_tracker.m_slotFinishedTrace(finished);
    }

    /// Lets go of the applications at the end of the simulation.
    void Detach()
    {
        CloseSlot();
        m_ledger.reset();
        m_users.clear();
    }

    RunSummary Summarise() const
    {
        RunSummary summary = m_totals;
        const auto slots = static_cast<double>(std::max<uint64_t>(summary.slots, 1));
        for (const auto part : PARTS)
        {
            summary.rewards.*part /= slots;
        }
        summary.selectionMs /= slots;
        summary.handovers /= slots;
        double count = 0;
        double sum = 0;
        double squares = 0;
        for (const Share& share : m_shares)
        {
            if (share.slots > 0)
            {
                const double mean = share.sum / share.slots;
                ++count;
                sum += mean;
                squares += mean * mean;
            }
        }
        summary.fairness = squares > 0 ? sum * sum / (count * squares) : NAN;
        return summary;
    }

  private:
    static constexpr double SlotRewards::*PARTS[] = {&SlotRewards::planned,
                                                     &SlotRewards::delivered,
                                                     &SlotRewards::max,
                                                     &SlotRewards::reachable,
                                                     &SlotRewards::hindsight,
                                                     &SlotRewards::bound};

    struct Share
    {
        double sum{0};
        double slots{0};
    };

    void Register(const ApplicationContainer& stations, const ApplicationContainer& users)
    {
        const auto require = [](bool condition, const char* message) {
            if (!condition)
            {
                throw ContentError(std::string("the tracker needs ") + message);
            }
        };
        const auto checkDuration = [&](const SlottedApplication& application) {
            m_duration = m_duration.IsZero() ? application.GetSlotDuration() : m_duration;
            require(application.GetSlotDuration() == m_duration,
                    "the same SlotDuration for all stations and users");
        };
        require(stations.GetN() > 0 && users.GetN() > 0, "at least one station and one user");
        std::set<uint32_t> stationIds;
        for (uint32_t i = 0; i < stations.GetN(); ++i)
        {
            const auto station = DynamicCast<ContentStationApplication>(stations.Get(i));
            require(station && stationIds.insert(station->GetStationId()).second,
                    "station applications with distinct ids");
            checkDuration(*station);
        }
        for (uint32_t i = 0; i < users.GetN(); ++i)
        {
            const auto user = DynamicCast<ContentUserApplication>(users.Get(i));
            require(user && m_userIndices.emplace(user->GetUserId(), i).second,
                    "user applications with distinct ids");
            checkDuration(*user);
            m_users.push_back(user);
        }
        m_shares.resize(m_users.size());
    }

    /// All the applications share one callback, which matters with very many users.
    template <typename Method>
    void Connect(const ApplicationContainer& applications, const std::string& source, Method method)
    {
        const auto callback = MakeCallback(method, this);
        const auto accessor =
            applications.Get(0)->GetInstanceTypeId().LookupTraceSourceByName(source);
        for (uint32_t i = 0; i < applications.GetN(); ++i)
        {
            accessor->ConnectWithoutContext(PeekPointer(applications.Get(i)), callback);
        }
    }

    void Tick()
    {
        GetLedger();
        Simulator::Schedule(m_duration, &Observer::Tick, this);
    }

    void OnSelected(const SlotPlan& plan)
    {
        if (SlotLedger* ledger = GetLedger())
        {
            ledger->NotePlan(plan);
            ledger->GetRecord().rewards.bound += m_tracker.m_computeBound ? GetBound(plan) : 0;
        }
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
                            p.withheld);
        };
        auto& [problem, bound] = m_lastBounds[plan.station];
        if (key(problem) != key(plan.problem))
        {
            problem = plan.problem;
            bound = ComputeOptimumBound(problem);
        }
        return bound;
    }

    void OnSent(const SlotPlan& plan, uint32_t round)
    {
        if (SlotLedger* ledger = GetLedger())
        {
            ledger->NoteSent(plan.station, round);
        }
    }

    void OnAnnouncement(uint32_t user, const SlotInfo& info)
    {
        if (SlotLedger* ledger = GetLedger())
        {
            ledger->NoteAnnouncement(user, info.station);
        }
    }

    void OnReception(const ContentReception& reception)
    {
        if (SlotLedger* ledger = GetLedger())
        {
            ledger->NoteReception(reception);
        }
    }

    void Count(uint32_t SlotRecord::*counter)
    {
        if (SlotLedger* ledger = GetLedger())
        {
            ++(ledger->GetRecord().*counter);
        }
    }

    template <uint32_t SlotRecord::*COUNTER>
    void OnReport(const ReportHeader& /* report */)
    {
        Count(COUNTER);
    }

    void OnHandover(uint32_t /* user */, uint32_t /* from */, uint32_t /* to */)
    {
        Count(&SlotRecord::handovers);
    }

    void OnDrop(Ptr<const Packet> /* packet */, DropReason /* reason */)
    {
        Count(&SlotRecord::packetsDropped);
    }

    SatisfactionTracker& m_tracker;
    Time m_duration;
    Time m_nextStart;
    std::vector<Ptr<ContentUserApplication>> m_users;
    UserIndices m_userIndices;
    std::optional<SlotLedger> m_ledger;
    std::map<uint32_t, std::pair<SelectionProblem, double>> m_lastBounds;
    RunSummary m_totals;
    std::vector<Share> m_shares;
    uint64_t m_broadcasts{0};
};

TypeId
SatisfactionTracker::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::SatisfactionTracker")
            .SetParent<Object>()
            .SetGroupName("ContentBroadcast")
            .AddConstructor<SatisfactionTracker>()
            .AddAttribute("Start",
                          "Slots that begin before this time are warm-up, and are not tracked.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&SatisfactionTracker::m_start),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute(
                "ComputeBound",
                "Whether to prove an upper bound on each slot's planned reward, which is slow.",
                BooleanValue(false),
                MakeBooleanAccessor(&SatisfactionTracker::m_computeBound),
                MakeBooleanChecker())
            .AddTraceSource("SlotFinished",
                            "A tracked slot has ended.",
                            MakeTraceSourceAccessor(&SatisfactionTracker::m_slotFinishedTrace),
                            "ns3::contentbroadcast::SatisfactionTracker::SlotCallback");
    return tid;
}

SatisfactionTracker::SatisfactionTracker() = default;

SatisfactionTracker::~SatisfactionTracker() = default;

void
SatisfactionTracker::Track(const ApplicationContainer& stations, const ApplicationContainer& users)
{
    if (m_observer)
    {
        throw ContentError("a tracker can observe only once");
    }
    m_observer = std::make_unique<Observer>(*this, stations, users);
    // This event also keeps the tracker alive for as long as the applications can call it.
    const Ptr<SatisfactionTracker> self = this;
    Simulator::ScheduleDestroy([self] { self->m_observer->Detach(); });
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
