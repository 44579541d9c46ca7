// SPDX-License-Identifier: GPL-2.0-only

#include "run-observer.h"

#include "../../model/protocol/service-list.h"
#include "setup-diagnostics.h"

#include "ns3/local-greedy-selector.h"
#include "ns3/simulator.h"

namespace ns3::contentbroadcast
{

namespace
{

/// Connects a trace source of each application from @p first on. They share one callback, which
/// saves much memory with very many users.
template <typename... Args, typename Type, typename Note>
void
ConnectEach(const std::vector<Ptr<Type>>& applications,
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

/// @return what counts the calls of a trace source in a slot's record
auto
CountIn(uint32_t SlotRecord::*counter)
{
    return [counter](SlotLedger& ledger, const auto&...) { ++(ledger.GetRecord().*counter); };
}

} // namespace

template <typename... Args, typename Type, typename Note>
void
RunObserver::ConnectLedger(const std::vector<Ptr<Type>>& applications,
                           size_t first,
                           const std::string& source,
                           Note note)
{
    ConnectEach<Args...>(applications, first, source, [this, note](Args... args) {
        if (SlotLedger* ledger = GetLedger())
        {
            std::invoke(note, *ledger, args...);
        }
    });
}

void
RunObserver::Add(const ApplicationContainer& stations, const ApplicationContainer& users)
{
    m_applications.Add(stations, users);
    Simulator::ScheduleNow(&RunObserver::ConnectNew, this);
}

void
RunObserver::ConnectNew()
{
    if (!HasBegun())
    {
        Begin();
    }
    // The users come before the stations, as a station may have planned the slot already, and the
    // ledger needs its users first.
    NoteRadioStations(m_connectedStations);
    ConnectUsers(std::exchange(m_connectedUsers, m_applications.GetUsers().size()));
    ConnectStations(std::exchange(m_connectedStations, m_applications.GetStations().size()));
}

void
RunObserver::Begin()
{
    m_slotDuration = m_applications.GetFirst().GetSlotDuration();
    const int64_t slotSteps = m_slotDuration.GetTimeStep();
    const int64_t earliest = Max(m_owner.start, Simulator::Now()).GetTimeStep();
    m_firstStart = TimeStep((earliest + slotSteps - 1) / slotSteps * slotSteps);
    m_nextStart = m_firstStart;
    Simulator::Schedule(m_firstStart - Simulator::Now(), &RunObserver::Tick, this);
}

void
RunObserver::NoteRadioStations(size_t first)
{
    const auto& stations = m_applications.GetStations();
    for (size_t i = first; i < stations.size(); ++i)
    {
        const Ptr<NetDevice> device = stations[i]->GetDevice();
        const ContentDevice* link = ContentDevice::Find(device);
        if (link != nullptr && link->GetOffer().rates.size() > 1)
        {
            m_radioStations[PeekPointer(device)] = PeekPointer(stations[i]);
        }
    }
}

void
RunObserver::ConnectUsers(size_t first)
{
    const auto& users = m_applications.GetUsers();
    ConnectLedger<uint32_t, uint32_t>(users, first, "StationHeard", &SlotLedger::NoteHeard);
    ConnectLedger<uint32_t, const SlotInfo&>(users,
                                             first,
                                             "AnnouncementReceived",
                                             &SlotLedger::NoteAnnouncement);
    ConnectEach<const ContentReception&>(
        users,
        first,
        "ContentReceived",
        [this](const ContentReception& reception) { OnReceived(reception); });
    if (m_applications.GetStations().size() > 1)
    {
        ConnectLedger<uint32_t, uint32_t, uint32_t>(users,
                                                    m_usersWithHandovers,
                                                    "Handover",
                                                    CountIn(&SlotRecord::handovers));
        m_usersWithHandovers = users.size();
    }

    // What the new users did before now belongs to no slot.
    const UserCounts earlier = CountUsers(first);
    m_countsAtStart.reports += earlier.reports;
    m_countsAtStart.drops += earlier.drops;
    for (size_t i = first; i < users.size(); ++i)
    {
        m_userIndices.emplace(users[i]->GetUserId(), m_userIndices.size());
        m_attributes.Read(*users[i]);
        SetupDiagnostics::Watch(*users[i]);
    }
    if (m_ledger && m_ledger->GetRecord().start == Simulator::Now())
    {
        AddPresentUsers(first);
    }
}

void
RunObserver::ConnectStations(size_t first)
{
    const auto& stations = m_applications.GetStations();
    ConnectLedger<const ReportHeader&>(stations,
                                       first,
                                       "ReportReceived",
                                       CountIn(&SlotRecord::reportsReceived));
    ConnectEach<const ReportHeader&>(
        stations,
        first,
        "ReportReceived",
        [this](const ReportHeader& report) { m_notes.NoteReport(report); });
    ConnectEach<uint32_t, uint32_t>(stations, first, "UserJoined", [this](uint32_t, uint32_t) {
        m_notes.NoteUserJoined();
    });
    ConnectLedger<Ptr<const Packet>, DropReason>(stations,
                                                 first,
                                                 "Drop",
                                                 CountIn(&SlotRecord::packetsDropped));
    for (size_t i = first; i < stations.size(); ++i)
    {
        ContentStationApplication* station = PeekPointer(stations[i]);
        SetupDiagnostics::Watch(*station);
        const auto onSelected = [this, i](const SlotPlan& plan) { OnSelected(i, plan); };
        const auto onSent = [this, station](const SlotPlan& plan, uint32_t round) {
            if (SlotLedger* ledger = GetLedger())
            {
                ledger->NoteSent(plan, round, PeekPointer(station->GetDevice()));
            }
        };
        station->TraceConnectWithoutContext("Selected",
                                            Callback<void, const SlotPlan&>(onSelected));
        station->TraceConnectWithoutContext("ContentSent",
                                            Callback<void, const SlotPlan&, uint32_t>(onSent));

        // The station may have planned a slot earlier in this instant.
        const SlotPlan* plan = station->GetPlan();
        if (plan != nullptr && m_slotDuration * int64_t{plan->slot} == Simulator::Now())
        {
            OnSelected(i, *plan);
        }
    }
}

void
RunObserver::Tick()
{
    GetLedger();
    Simulator::Schedule(m_slotDuration, &RunObserver::Tick, this);
}

SlotLedger*
RunObserver::GetLedger()
{
    if (Simulator::Now() >= m_nextStart)
    {
        if (m_ledger)
        {
            CloseSlot();
        }
        else
        {
            m_countsAtStart = CountUsers(0);
        }
        OpenSlot();
    }
    return m_ledger ? &*m_ledger : nullptr;
}

void
RunObserver::OpenSlot()
{
    using Station = ContentStationApplication;
    MeasureSet& measures = m_owner.outputs->measures;
    if (m_totals.GetNSlots() == 0)
    {
        measures.EndSlot(m_nextStart, false); // Drops the values of the warm-up
        // The first slot fixes the columns, and a station with such items may start later.
        const bool hasMemory = IsSetOnAStation(&Station::GetMemoryDuration);
        if (hasMemory || IsSetOnAStation(&Station::GetHalfLife))
        {
            m_items.AddMeasures(hasMemory, measures);
        }
    }
    m_nextStart += m_slotDuration;
    m_hasBound = m_owner.computesBound;
    m_ledger.emplace(m_totals.GetNSlots(), m_userIndices, m_owner.computesLosses);
    if (IsSetOnAStation(&Station::GetAirtime) || !m_radioStations.empty())
    {
        m_ledger->CountAirtime();
    }
    AddPresentUsers(0);
}

void
RunObserver::CloseSlot()
{
    if (!m_ledger || Simulator::Now() < m_nextStart)
    {
        return;
    }
    SlotRecord& record = m_ledger->GetRecord();
    const UserCounts counts = CountUsers(0);
    record.reportsSent += counts.reports - m_countsAtStart.reports;
    record.packetsDropped += counts.drops - m_countsAtStart.drops;
    m_countsAtStart = counts;

    m_ledger->Close(m_broadcasts);
    m_broadcasts += record.broadcasts.size();
    record.measures = m_owner.outputs->measures.EndSlot(m_nextStart, true);
    record.tables = m_owner.outputs->tables.TakeRows(m_firstStart);
    m_items.CloseSlot(record);
    m_notes.NoteSlot(*m_ledger, record.rewards);
    m_totals.Add(record, m_ledger->GetSelectionSeconds(), m_userIndices, m_hasBound);

    // A listener may ask for the summary, which must not close this slot again.
    const SlotRecord finished = std::move(record);
    m_ledger.reset();
    m_owner.publish(finished);
}

void
RunObserver::Detach()
{
    CloseSlot();
    m_ledger.reset();
    m_applications.Clear();
    m_owner.outputs->Close();
}

RunSummary
RunObserver::Summarise() const
{
    RunSummary summary = m_totals.Summarise();
    summary.attributes = m_attributes.GetValues();
    summary.hasMemory = m_items.CountsRepeats();
    m_notes.AddTo(summary, m_owner.computesLosses);
    if (m_items.WasNothingLive())
    {
        summary.AddNote(
            "delivered",
            "No item was live in any traced slot: new items are too rare, or a catalogue's "
            "times are not seconds of the simulation.");
    }
    m_owner.outputs->AddTo(summary, m_firstStart);
    return summary;
}

void
RunObserver::AddPresentUsers(size_t first)
{
    for (size_t i = first; i < m_connectedUsers; ++i)
    {
        ContentUserApplication& user = *m_applications.GetUsers()[i];
        if (!user.IsPresent())
        {
            continue;
        }
        m_applications.CheckAgrees(user, m_slotDuration);
        // A script may have changed the id of a user who had not started yet.
        m_userIndices.emplace(user.GetUserId(), m_userIndices.size());
        m_ledger->AddUser(user, m_radioStations);
    }
}

void
RunObserver::OnSelected(size_t stationIndex, const SlotPlan& plan)
{
    ContentStationApplication& station = *m_applications.GetStations()[stationIndex];
    m_applications.CheckAgrees(station, m_slotDuration);
    SlotLedger* ledger = GetLedger();
    const Ptr<ContentService> service = ServiceList::Get().Find(station);
    m_items.NotePlan(plan, service->GetItems(), ledger != nullptr, m_owner.outputs->measures);
    if (ledger == nullptr)
    {
        return;
    }
    const bool isLocal =
        station.GetSelector()->GetInstanceTypeId() == LocalGreedySelector::GetTypeId();
    ledger->NotePlan(plan, isLocal, m_applications.GetStations().size() == 1);
    SlotRecord& record = ledger->GetRecord();
    record.stations.push_back(
        {plan.station, static_cast<uint32_t>(stationIndex), plan.problem.stationPosition});
    if (m_hasBound)
    {
        record.rewards.bound += m_bounds.GetBound(plan.problem);
    }
    m_attributes.Read(station);
    m_notes.NotePlan(station, plan, m_totals.GetNSlots() == 0);
}

void
RunObserver::OnReceived(const ContentReception& reception)
{
    SlotLedger* ledger = GetLedger();
    if (ledger != nullptr)
    {
        ledger->NoteReception(reception);
    }
    m_items.NoteReception(reception, ledger != nullptr);
}

RunObserver::UserCounts
RunObserver::CountUsers(size_t first) const
{
    UserCounts sums;
    for (size_t i = first; i < m_connectedUsers; ++i)
    {
        const ApplicationCounts& counts = m_applications.GetUsers()[i]->GetCounts();
        sums.reports += counts.reports;
        sums.drops += counts.packetsDropped;
    }
    return sums;
}

bool
RunObserver::IsSetOnAStation(Time (ContentStationApplication::*getTime)() const) const
{
    const auto& stations = m_applications.GetStations();
    return std::any_of(stations.begin(), stations.end(), [getTime](const auto& station) {
        return !std::invoke(getTime, *station).IsZero();
    });
}

} // namespace ns3::contentbroadcast
