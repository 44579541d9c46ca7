// SPDX-License-Identifier: GPL-2.0-only

#include "request-cycle.h"

#include "../../model/protocol/exact-seconds.h"
#include "../../model/protocol/service-list.h"

#include "ns3/content-error.h"
#include "ns3/content-reward.h"
#include "ns3/double.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

TypeId
RequestCycle::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ContentRequestCycle").SetParent<Object>().SetGroupName("ContentBroadcast");
    return tid;
}

void
RequestCycle::Start(const ApplicationContainer& users)
{
    using Listener = std::function<void(const ContentReception&)>;
    std::vector<std::pair<Ptr<ContentUserApplication>, std::shared_ptr<Listener>>> requesters;
    for (auto user = users.Begin(); user != users.End(); ++user)
    {
        if ((*user)->GetNode()->GetObject<RequestInterestModel>())
        {
            // It is connected now, so that a script's own listener finds a request served already.
            const auto listener = std::make_shared<Listener>([](const ContentReception&) {});
            (*user)->TraceConnectWithoutContext(
                "ContentReceived",
                Callback<void, const ContentReception&>(
                    [listener](const ContentReception& one) { (*listener)(one); }));
            requesters.emplace_back(DynamicCast<ContentUserApplication>(*user), listener);
        }
    }
    if (requesters.empty())
    {
        return;
    }
    // The users join their cycles one step from now. By then the simulation runs, so their services
    // are known, and a slot that begins now has been planned.
    Simulator::Schedule(TimeStep(1), [requesters] {
        std::vector<Ptr<RequestCycle>> cycles;
        for (const auto& [user, listener] : requesters)
        {
            cycles.push_back(ServiceList::Get().Find(*user)->GetPart<RequestCycle>());
            *listener =
                cycles.back()->Add(user, user->GetNode()->GetObject<RequestInterestModel>());
        }
        for (const auto& cycle : cycles)
        {
            if (!cycle->m_lastSlotAt)
            {
                cycle->StartSlot();
            }
            else if (cycle->m_lastSlotAt == Simulator::Now())
            {
                cycle->StartNewUsers();
            }
        }
    });
}

std::function<void(const ContentReception&)>
RequestCycle::Add(Ptr<ContentUserApplication> user, Ptr<RequestInterestModel> model)
{
    Requester*& requester = m_byModel[model];
    if (requester == nullptr)
    {
        requester = &m_requesters.emplace_back(Requester{model});
    }
    requester->applications.push_back(user);
    return [this, own = requester](const ContentReception& one) { NoteReception(*own, one); };
}

Ptr<ContentUserApplication>
RequestCycle::Requester::FindPresent() const
{
    const auto found = std::find_if(applications.begin(), applications.end(), [](const auto& one) {
        return one->IsPresent();
    });
    return found == applications.end() ? nullptr : *found;
}

bool
RequestCycle::Requester::RemembersItsItem() const
{
    const Ptr<ContentUserApplication> user = FindPresent();
    if (!user)
    {
        return false;
    }
    const int64_t slot = Simulator::Now().GetTimeStep() / user->GetSlotDuration().GetTimeStep();
    const std::vector<RememberedItem>& memory = user->GetMemory();
    return std::any_of(memory.begin(), memory.end(), [&](const RememberedItem& item) {
        return item.number == itemNumber && item.forgetSlot > slot;
    });
}

void
RequestCycle::StartSlot()
{
    m_slotDuration = m_requesters.front().applications.front()->GetSlotDuration();
    const Time intoSlot = TimeStep(Simulator::Now().GetTimeStep() % m_slotDuration.GetTimeStep());
    Simulator::Schedule(m_slotDuration - intoSlot + TimeStep(1), &RequestCycle::StartSlot, this);
    m_lastSlotAt = Simulator::Now();
    ReadCatalog();
    for (Requester& requester : m_requesters)
    {
        if (!requester.model->IsWaiting())
        {
            continue;
        }
        const auto row = m_liveRows.find(requester.itemNumber);
        if (row == m_liveRows.end() || !requester.FindPresent())
        {
            End(&requester, false);
        }
        else if (const Point point = m_catalog->points.Get(row->second);
                 point != requester.model->GetInterest())
        {
            requester.model->SetInterest(point); // A script has moved the item
            requester.FindPresent()->ReportSoon();
        }
    }
    StartNewUsers();
}

void
RequestCycle::StartNewUsers()
{
    while (m_started < m_requesters.size())
    {
        Think(&m_requesters[m_started++]);
    }
}

void
RequestCycle::ReadCatalog()
{
    // The users may have moved to another service, if this one had no station.
    const Ptr<ContentService> service =
        ServiceList::Get().Find(*m_requesters.front().applications.front());
    const auto& stations = service->GetStations();
    const auto first = std::find_if(stations.begin(), stations.end(), [](const auto& one) {
        return one->GetPlan() != nullptr;
    });
    if (first == stations.end())
    {
        return; // The last guide holds until a station is back
    }
    const Ptr<ContentStationApplication>& station = *first;
    const SelectionProblem& problem = station->GetPlan()->problem;
    if (!problem.catalog || !station->GetHalfLife().IsZero())
    {
        throw ContentError("users who make requests need items, from --catalog, --newItems or "
                           "SetCatalog, and no HalfLife");
    }
    m_catalog = problem.catalog;
    // Under a memory the stations withhold their first items until the warm-up ends. Nobody asks
    // for those, as the wait would then measure the warm-up and not the selector.
    const bool keepsItems = problem.HasMemory() && Simulator::Now() < station->GetWarmUpEnd();
    const double keptUpToS = keepsItems ? GetExactSeconds(station->GetWarmUpStart()) : -INFINITY;
    m_live.clear();
    m_liveRows.clear();
    for (size_t row = 0; row < m_catalog->ids.size(); ++row)
    {
        if (m_catalog->IsLive(row, problem.timeS) && m_catalog->GetAppearance(row) > keptUpToS)
        {
            m_live.push_back(row);
            m_liveRows.emplace(m_catalog->GetNumber(row), row);
        }
    }
    std::stable_sort(m_live.begin(), m_live.end(), [this](size_t a, size_t b) {
        return m_catalog->GetAppearance(a) > m_catalog->GetAppearance(b);
    });
}

void
RequestCycle::Think(Requester* requester)
{
    if (const std::optional<Time> time = requester->model->DoDrawThinkTime())
    {
        // A request of a log may have fallen due while the one before was open.
        Simulator::Schedule(Max(*time, TimeStep(1)), &RequestCycle::Ask, this, requester);
    }
}

void
RequestCycle::Ask(Requester* requester)
{
    RequestInterestModel& model = *requester->model;
    const Ptr<ContentUserApplication> user = requester->FindPresent();
    const std::optional<size_t> row = model.DoChooseItem(*m_catalog, m_live);
    if (row && (*row >= m_catalog->ids.size() || m_liveRows.count(m_catalog->GetNumber(*row)) == 0))
    {
        throw ContentError(model.GetInstanceTypeId().GetName() + " asks for row " +
                           std::to_string(*row) + ", which is no live item");
    }
    DoubleValue weight;
    model.GetAttribute("Weight", weight);
    if (!row || !user || weight.Get() == 0) // With no weight it would wait for ever
    {
        Think(requester);
        return;
    }
    requester->itemNumber = m_catalog->GetNumber(*row);
    requester->itemId = m_catalog->ids[*row];
    model.Begin(m_catalog->points.Get(*row));
    if (requester->RemembersItsItem())
    {
        model.End(
            {user->GetUserId(), requester->itemId, Time(), true}); // No station need hear of it
        Think(requester);
        return;
    }
    user->ReportSoon();
    if (!model.m_deadline.IsZero())
    {
        requester->deadline =
            Simulator::Schedule(model.m_deadline, &RequestCycle::End, this, requester, false);
    }
}

void
RequestCycle::NoteReception(Requester& requester, const ContentReception& reception)
{
    const RequestInterestModel& model = *requester.model;
    const Ptr<ContentUserApplication> user = model.IsWaiting() ? requester.FindPresent() : nullptr;
    if (!user)
    {
        return;
    }
    // A slot's reward is earned against the interest at its start, so it says nothing of a later
    // request. That one is served only if the user will remember its item.
    const bool wasOpenAtSlotStart =
        model.m_since <= user->GetSlotDuration() * int64_t{reception.slot};
    const double needed = model.m_satisfaction * user->GetSlotInterest().weight * TIE_FACTOR;
    if ((wasOpenAtSlotStart && reception.gain > 0 && reception.reward >= needed) ||
        requester.RemembersItsItem())
    {
        End(&requester, true);
    }
}

void
RequestCycle::End(Requester* requester, bool isServed)
{
    requester->deadline.Cancel();
    const Ptr<ContentUserApplication> user = requester->FindPresent();
    requester->model->End({(user ? user : requester->applications.back())->GetUserId(),
                           requester->itemId,
                           Simulator::Now() - requester->model->m_since,
                           isServed});
    if (user)
    {
        user->ReportSoon();
    }
    Think(requester);
}

} // namespace ns3::contentbroadcast
