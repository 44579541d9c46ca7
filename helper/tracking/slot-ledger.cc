// SPDX-License-Identifier: GPL-2.0-only

#include "slot-ledger.h"

#include "ns3/mobility-model.h"
#include "ns3/node.h"
#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

SlotLedger::SlotLedger(uint64_t slot,
                       const std::vector<Ptr<ContentUserApplication>>& users,
                       const UserIndices& userIndices)
    : m_userIndices(userIndices)
{
    m_record.slot = slot;
    m_record.start = Simulator::Now();
    m_record.users.reserve(users.size());
    for (const auto& user : users)
    {
        m_rows.push_back(user->IsPresent() ? static_cast<uint32_t>(m_record.users.size()) : ABSENT);
        if (m_rows.back() == ABSENT)
        {
            continue;
        }
        const auto mobility = user->GetNode()->GetObject<MobilityModel>();
        const auto interest = user->GetInterestModel();
        m_record.users.push_back({user->GetUserId(),
                                  mobility ? mobility->GetPosition() : Vector(),
                                  interest->GetWeight(),
                                  0});
        m_record.interests.Add(interest->GetInterest());
    }
}

std::optional<uint32_t>
SlotLedger::FindRow(uint32_t user) const
{
    const uint32_t row = m_rows[m_userIndices.at(user)];
    return row == ABSENT ? std::nullopt : std::optional(row);
}

void
SlotLedger::NotePlan(const SlotPlan& plan)
{
    const SelectionProblem& problem = plan.problem;
    StationSlot& station = m_stations[plan.station];
    station.rules.k = problem.k;
    station.rules.radius = problem.radius;
    station.rules.norm = problem.norm;
    station.rules.catalog = problem.catalog;
    station.rules.withheld = problem.withheld;
    for (uint32_t round = 0; round < plan.contents.size(); ++round)
    {
        const auto& [point, item] = plan.contents[round];
        station.contents.push_back({0,
                                    plan.station,
                                    round,
                                    item ? problem.catalog->ids[*item] : "",
                                    point,
                                    plan.gains[round],
                                    0,
                                    {}});
    }
    m_known.insert(m_known.end(), problem.ids.begin(), problem.ids.end());
    m_record.rewards.planned += plan.reward;
    m_selectionSeconds += plan.selectionSeconds;
}

void
SlotLedger::NoteSent(uint32_t station, uint32_t round)
{
    m_stations.at(station).sent = round + 1;
}

void
SlotLedger::NoteAnnouncement(uint32_t user, uint32_t station)
{
    const auto found = m_stations.find(station);
    if (const auto row = FindRow(user); row && found != m_stations.end())
    {
        found->second.announced.push_back(*row);
    }
}

void
SlotLedger::NoteReception(const ContentReception& reception)
{
    const auto row = FindRow(reception.user);
    if (!row)
    {
        return;
    }
    m_record.users[*row].reward = reception.reward;
    if (const auto found = m_stations.find(reception.station);
        found != m_stations.end() && reception.round < found->second.contents.size())
    {
        BroadcastRecord& broadcast = found->second.contents[reception.round];
        broadcast.deliveredGain += reception.gain;
        broadcast.receivers.push_back(*row);
    }
}

const SlotRecord&
SlotLedger::Close(uint64_t firstBroadcast)
{
    std::vector<const StationSlot*> stations;
    std::vector<bool> reached(m_record.users.size());
    for (const auto& [id, station] : m_stations)
    {
        stations.push_back(&station);
        for (size_t round = 0; round < station.sent; ++round)
        {
            m_record.broadcasts.push_back(station.contents[round]);
            m_record.broadcasts.back().broadcast = firstBroadcast++;
            for (uint32_t row : station.contents[round].receivers)
            {
                reached[row] = true;
            }
        }
    }
    for (size_t row = 0; row < m_record.users.size(); ++row)
    {
        const UserRecord& user = m_record.users[row];
        m_record.rewards.delivered += user.reward;
        m_record.rewards.max += user.weight;
        m_record.usersReached += reached[row] ? 1 : 0;
        m_record.usersSatisfied += user.reward > 0 ? 1 : 0;
    }
    std::sort(m_known.begin(), m_known.end());
    m_record.usersKnown =
        static_cast<uint32_t>(std::unique(m_known.begin(), m_known.end()) - m_known.begin());
    ComputeHindsight(stations, m_record);
    return m_record;
}

} // namespace ns3::contentbroadcast
