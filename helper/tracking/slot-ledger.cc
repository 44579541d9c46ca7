// SPDX-License-Identifier: GPL-2.0-only

#include "slot-ledger.h"

#include "../support/warnings.h"

#include "ns3/content-error.h"
#include "ns3/content-reward.h"
#include "ns3/local-greedy-selector.h"
#include "ns3/mobility-model.h"
#include "ns3/node.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

/// Copies the rules of a station's problem, unless that has been done.
void
CopyRules(StationSlot& station)
{
    if (station.problemToCopy != nullptr)
    {
        station.rules = std::exchange(station.problemToCopy, nullptr)->GetRules();
    }
}

} // namespace

SlotLedger::SlotLedger(uint64_t slot, const UserIndices& userIndices, bool splitsLosses)
    : m_userIndices(userIndices),
      m_splitsLosses(splitsLosses)
{
    m_record.slot = slot;
    m_record.start = Simulator::Now();
    m_record.users.reserve(userIndices.size());
}

void
SlotLedger::AddUser(ContentUserApplication& user, const StationsByDevice& radioStations)
{
    m_rows.resize(m_userIndices.size(), ABSENT);
    uint32_t& row = m_rows[m_userIndices.at(user.GetUserId())];
    if (row != ABSENT)
    {
        throw ContentError("two users with the UserId " + std::to_string(user.GetUserId()) +
                           " are present at once in what one tracker covers; give them distinct "
                           "ids, or give each network its own channel and helper");
    }
    row = static_cast<uint32_t>(m_record.users.size());
    const auto& [interest, weight] = user.GetSlotInterest();
    const Ptr<MobilityModel>& mobility = user.GetMobility();
    m_record.users.push_back(
        {user.GetUserId(), mobility ? mobility->GetPosition() : Vector(), weight, 0});
    m_record.interests.Add(interest);
    m_isReachable.push_back(false);
    if (!radioStations.empty())
    {
        if (const ContentDevice* device = ContentDevice::Find(user.GetDevice()))
        {
            ReadRadio(*device, radioStations);
        }
    }
    if (m_splitsLosses && !user.GetMemory().empty())
    {
        m_users.resize(row + 1);
        m_users[row] = &user;
    }
}

void
SlotLedger::ReadRadio(const ContentDevice& device, const StationsByDevice& radioStations)
{
    UserRecord& user = m_record.users.back();
    const std::optional<ContentSignal> signal = device.GetSignal();
    if (!signal)
    {
        user.cqi = device.GetReportedCqi().value_or(0);
        return;
    }
    user.sinr = signal->sinrDb;
    user.cqi = signal->cqi;
    m_radios.resize(m_record.users.size());
    m_radios.back() = &device;

    const auto serving = radioStations.find(signal->station);
    if (serving == radioStations.end())
    {
        return;
    }
    user.station = static_cast<int32_t>(serving->second->GetStationId());
    for (const auto& [topic, text] : device.ListWarnings(user.user))
    {
        WarnOnce(topic, text);
    }
    // A frame that is lost in a fade counts as not decoded, even if the user hears none in the
    // slot.
    if (signal->isFading)
    {
        m_fadingRows.push_back(static_cast<uint32_t>(m_record.users.size() - 1));
        m_isReachable.back() = true;
    }
}

bool
SlotLedger::IsServedBy(uint32_t row, const NetDevice* device) const
{
    if (row >= m_radios.size() || m_radios[row] == nullptr)
    {
        return true;
    }
    const std::optional<ContentSignal> signal = m_radios[row]->GetSignal();
    return signal && signal->station == device;
}

std::optional<uint32_t>
SlotLedger::FindRow(uint32_t user) const
{
    // Ids usually count from 0. Each is then at its own place in the map, and needs no search.
    const bool isAtOwnPlace = user < m_userIndices.size() && m_userIndices.nth(user)->first == user;
    const auto found = isAtOwnPlace ? m_userIndices.nth(user) : m_userIndices.find(user);
    if (found == m_userIndices.end() || found->second >= m_rows.size() ||
        m_rows[found->second] == ABSENT)
    {
        return std::nullopt;
    }
    return m_rows[found->second];
}

void
SlotLedger::NotePlan(const SlotPlan& plan, bool isLocal, bool isAlone)
{
    const SelectionProblem& problem = plan.problem;
    if (m_stations.count(plan.station) > 0)
    {
        throw ContentError(
            "two stations with the StationId " + std::to_string(plan.station) +
            " are present at once; the tracker needs station applications with distinct ids");
    }
    StationSlot& station = m_stations[plan.station];
    if (m_splitsLosses && problem.GetNUsers() > 0)
    {
        station.baseline =
            isLocal ? plan.contents : CreateObject<LocalGreedySelector>()->Select(problem);
        if (problem.match && !problem.match->DependsOnPointsAlone())
        {
            m_plansToRecheck.push_back(plan);
        }
    }
    const std::vector<double> gains = isAlone ? plan.gains : m_combinedPlans.Add(plan);
    station.problemToCopy = &problem;
    if (problem.GetNUsers() > 0)
    {
        CopyRules(station);
    }
    for (uint32_t round = 0; round < plan.contents.size(); ++round)
    {
        const Content& content = plan.contents[round];
        BroadcastRecord& broadcast = station.contents.emplace_back();
        broadcast.station = plan.station;
        broadcast.round = round;
        broadcast.item = problem.GetItemId(content);
        broadcast.point = content.point;
        broadcast.plannedGain = gains[round];
        broadcast.cqi = content.cqi;
        broadcast.airtime = problem.GetAirtime(content);
    }
    m_knownUsers.insert(m_knownUsers.end(), problem.ids.begin(), problem.ids.end());
    m_record.rewards.planned +=
        isAlone ? plan.reward : std::accumulate(gains.begin(), gains.end(), 0.0);
    m_selectionSeconds += plan.selectionSeconds;
}

void
SlotLedger::NoteSent(const SlotPlan& plan, uint32_t round, const NetDevice* device)
{
    const auto found = m_stations.find(plan.station);
    if (found == m_stations.end())
    {
        return;
    }
    StationSlot& station = found->second;
    station.sent = round + 1;
    if (!m_splitsLosses || !m_countsAirtime)
    {
        return;
    }
    station.sendings.resize(round + 1);
    auto& [content, listeners, planned] = station.sendings[round];
    content = plan.contents[round];
    std::vector<uint32_t> rows = station.audience;
    rows.insert(rows.end(), m_fadingRows.begin(), m_fadingRows.end());
    for (uint32_t row : rows)
    {
        const bool isForThisUser = !content.user || content.user == m_record.users[row].user;
        if (isForThisUser && IsServedBy(row, device))
        {
            listeners.push_back(row);
        }
    }
    for (size_t i = 0; i < plan.problem.GetNUsers(); ++i)
    {
        if (const auto row = FindRow(plan.problem.ids[i]); row && plan.problem.Reaches(content, i))
        {
            planned.push_back(*row);
        }
    }
}

void
SlotLedger::NoteHeard(uint32_t user, uint32_t station)
{
    if (const auto row = FindRow(user))
    {
        m_isReachable[*row] = true;
        if (const auto found = m_stations.find(station); found != m_stations.end())
        {
            CopyRules(found->second);
            found->second.audience.push_back(*row);
        }
    }
}

bool
SlotLedger::HasStaleUsers() const
{
    return std::any_of(m_knownUsers.begin(), m_knownUsers.end(), [this](uint32_t user) {
        const auto row = FindRow(user);
        return !row || !m_isReachable[*row];
    });
}

std::optional<uint32_t>
SlotLedger::FindUntrackedUser() const
{
    const auto found =
        std::find_if(m_knownUsers.begin(), m_knownUsers.end(), [this](uint32_t user) {
            return !FindRow(user) && m_userIndices.count(user) == 0;
        });
    if (found == m_knownUsers.end())
    {
        return std::nullopt;
    }
    return *found;
}

void
SlotLedger::NoteAnnouncement(uint32_t user, const SlotInfo& info)
{
    const auto found = m_stations.find(info.station);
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
        if (reception.isRepeat)
        {
            broadcast.repeats.push_back(*row);
        }
    }
}

void
SlotLedger::ListBroadcasts(uint64_t firstBroadcast)
{
    std::vector<bool> reached(m_record.users.size());
    for (const auto& [id, station] : m_stations)
    {
        for (size_t round = 0; round < station.sent; ++round)
        {
            m_record.broadcasts.push_back(station.contents[round]);
            m_record.broadcasts.back().broadcast = firstBroadcast++;
            m_record.airtime += station.contents[round].airtime;
            for (uint32_t row : station.contents[round].receivers)
            {
                reached[row] = true;
            }
        }
    }
    m_record.usersReached = static_cast<uint32_t>(std::count(reached.begin(), reached.end(), true));
}

void
SlotLedger::Close(uint64_t firstBroadcast)
{
    SlotRewards& rewards = m_record.rewards;
    rewards.lossless = rewards.hindsight = rewards.baseline = NAN;
    m_hasChangedMatch =
        std::any_of(m_plansToRecheck.begin(), m_plansToRecheck.end(), [](const SlotPlan& plan) {
            return ComputeReward(plan.problem, plan.contents) != plan.reward;
        });
    if (m_splitsLosses && !m_hasChangedMatch)
    {
        SplitLosses(m_stations, m_users, m_record);
        if (m_countsAirtime)
        {
            SplitRateLosses(m_stations, m_users, m_isReachable, m_record);
        }
    }
    ListBroadcasts(firstBroadcast);
    for (size_t row = 0; row < m_record.users.size(); ++row)
    {
        const UserRecord& user = m_record.users[row];
        rewards.delivered += user.reward;
        rewards.max += user.weight;
        if (m_isReachable[row])
        {
            rewards.reachable += user.weight;
        }
        if (user.reward > 0)
        {
            ++m_record.usersSatisfied;
        }
    }
    std::sort(m_knownUsers.begin(), m_knownUsers.end());
    m_knownUsers.erase(std::unique(m_knownUsers.begin(), m_knownUsers.end()), m_knownUsers.end());
    m_record.usersKnown = static_cast<uint32_t>(m_knownUsers.size());

    // The sum of the stations' bounds counts a user once for each table that holds it. But no plan
    // can earn more than the weight of the users, each taken once.
    if (!m_combinedPlans.IsEmpty())
    {
        const double totalWeight = m_combinedPlans.SumWeights(m_knownUsers);
        rewards.bound = std::min(rewards.bound, std::max(totalWeight, rewards.planned));
    }
}

} // namespace ns3::contentbroadcast
