// SPDX-License-Identifier: GPL-2.0-only

#include "request-cycle.h"

#include "../../model/protocol/exact-seconds.h"
#include "../deployment.h"

#include "ns3/content-error.h"
#include "ns3/content-reward.h"
#include "ns3/double.h"
#include "ns3/simulation-singleton.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

void
RequestCycle::Add(Ptr<ContentUserApplication> user, const std::shared_ptr<Deployment>& deployment)
{
    const auto model = user->GetNode()->GetObject<RequestInterestModel>();
    if (!model)
    {
        return;
    }
    // There is one for each service, and it lasts as long as the simulation.
    using Cycles = std::map<ServiceKey, RequestCycle>;
    RequestCycle& cycle = (*SimulationSingleton<Cycles>::Get())[GetServiceKey(*user)];
    if (!cycle.m_deployment)
    {
        cycle.m_deployment = deployment;
        Simulator::Schedule(TimeStep(1), &RequestCycle::StartSlot, &cycle);
    }
    Asker*& asker = cycle.m_byModel[model];
    if (asker == nullptr)
    {
        asker = &cycle.m_askers.emplace_back(Asker{model});
    }
    asker->applications.push_back(user);
    user->TraceConnectWithoutContext(
        "ContentReceived",
        Callback<void, const ContentReception&>([&cycle, own = asker](const ContentReception& one) {
            cycle.NoteReception(*own, one);
        }));
}

Ptr<ContentUserApplication>
RequestCycle::Asker::FindPresent() const
{
    const auto found = std::find_if(applications.begin(), applications.end(), [](const auto& one) {
        return one->IsPresent();
    });
    return found == applications.end() ? nullptr : *found;
}

bool
RequestCycle::Asker::RemembersItsItem() const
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
    m_slotDuration = m_askers.front().applications.front()->GetSlotDuration();
    const Time intoSlot = TimeStep(Simulator::Now().GetTimeStep() % m_slotDuration.GetTimeStep());
    Simulator::Schedule(m_slotDuration - intoSlot + TimeStep(1), &RequestCycle::StartSlot, this);
    ReadCatalog();
    for (Asker& asker : m_askers)
    {
        if (!asker.model->IsWaiting())
        {
            continue;
        }
        const auto row = m_liveRows.find(asker.itemNumber);
        if (row == m_liveRows.end() || !asker.FindPresent())
        {
            End(&asker, false);
        }
        else if (const Point point = m_catalog->points.Get(row->second);
                 point != asker.model->GetInterest())
        {
            asker.model->SetInterest(point); // A script has moved the item
            asker.FindPresent()->ReportSoon();
        }
    }
    while (m_started < m_askers.size())
    {
        Think(&m_askers[m_started++]);
    }
}

void
RequestCycle::ReadCatalog()
{
    const ApplicationContainer& stations = m_deployment->GetService().stations;
    const auto first = std::find_if(stations.Begin(), stations.End(), [](Ptr<Application> one) {
        return DynamicCast<ContentStationApplication>(one)->GetPlan() != nullptr;
    });
    if (first == stations.End())
    {
        return; // The last guide holds until a station is back
    }
    const auto station = DynamicCast<ContentStationApplication>(*first);
    const auto getTime = [&](const char* attribute) {
        TimeValue value;
        station->GetAttribute(attribute, value);
        return value.Get();
    };
    const SelectionProblem& problem = station->GetPlan()->problem;
    if (!problem.catalog || !getTime("HalfLife").IsZero())
    {
        throw ContentError("users who make requests need items, from --catalog, --newItems or "
                           "SetCatalog, and no HalfLife");
    }
    m_catalog = problem.catalog;
    // Under a memory the warm-up keeps its first items back, and a wait for them would be its own.
    const bool keepsItems = problem.HasMemory() && Simulator::Now() < getTime("WarmUpEnd");
    const double keptUpToS = keepsItems ? GetExactSeconds(getTime("WarmUpStart")) : -INFINITY;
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
RequestCycle::Think(Asker* asker)
{
    if (const std::optional<Time> time = asker->model->DoDrawThinkTime())
    {
        // A request of a log may have fallen due while the one before was open.
        Simulator::Schedule(Max(*time, TimeStep(1)), &RequestCycle::Ask, this, asker);
    }
}

void
RequestCycle::Ask(Asker* asker)
{
    RequestInterestModel& model = *asker->model;
    const Ptr<ContentUserApplication> user = asker->FindPresent();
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
        Think(asker);
        return;
    }
    asker->itemNumber = m_catalog->GetNumber(*row);
    asker->itemId = m_catalog->ids[*row];
    model.Begin(m_catalog->points.Get(*row));
    if (asker->RemembersItsItem())
    {
        model.End({user->GetUserId(), asker->itemId, Time(), true}); // No station need hear of it
        Think(asker);
        return;
    }
    user->ReportSoon();
    if (!model.m_deadline.IsZero())
    {
        asker->deadline =
            Simulator::Schedule(model.m_deadline, &RequestCycle::End, this, asker, false);
    }
}

void
RequestCycle::NoteReception(Asker& asker, const ContentReception& reception)
{
    const RequestInterestModel& model = *asker.model;
    const Ptr<ContentUserApplication> user = model.IsWaiting() ? asker.FindPresent() : nullptr;
    if (!user)
    {
        return;
    }
    // A slot's reward is earned against the interest at its start, so it says nothing of a later
    // request. That one is served only if the user will remember its item.
    const bool isAtStake = model.m_since <= user->GetSlotDuration() * int64_t{reception.slot};
    const double needed = model.m_satisfaction * user->GetStake().weight * TIE_FACTOR;
    if ((isAtStake && reception.gain > 0 && reception.reward >= needed) || asker.RemembersItsItem())
    {
        End(&asker, true);
    }
}

void
RequestCycle::End(Asker* asker, bool isServed)
{
    asker->deadline.Cancel();
    const Ptr<ContentUserApplication> user = asker->FindPresent();
    asker->model->End({(user ? user : asker->applications.back())->GetUserId(),
                       asker->itemId,
                       Simulator::Now() - asker->model->m_since,
                       isServed});
    if (user)
    {
        user->ReportSoon();
    }
    Think(asker);
}

} // namespace ns3::contentbroadcast
