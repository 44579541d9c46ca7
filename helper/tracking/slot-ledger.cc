// SPDX-License-Identifier: GPL-2.0-only

#include "slot-ledger.h"

#include "../../model/text/plain-text.h"
#include "../support/warnings.h"

#include "ns3/cell-station-net-device.h"
#include "ns3/cell-user-net-device.h"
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

void
CopyRules(StationSlot& station)
{
    if (station.uncopied != nullptr)
    {
        station.rules = std::exchange(station.uncopied, nullptr)->GetRules();
    }
}

/// Warns where a user is outside what its radio's path loss holds for.
void
CheckRadioRange(const UserRecord& user, const CellStationNetDevice& station)
{
    const CellRadio::Environment limits = station.GetRadio()->GetEnvironment();
    Vector site = station.GetNode()->GetObject<MobilityModel>()->GetPosition();
    for (const CellAntenna& antenna : station.GetAntennas())
    {
        const Vector other = antenna.mobility->GetPosition();
        const bool isNearer =
            CalculateDistance(other, user.position) < CalculateDistance(site, user.position);
        site = isNearer ? other : site;
    }
    if (user.position.z > limits.highestUser || site.z > limits.highestStation)
    {
        WarnOnce("radio heights",
                 "user " + std::to_string(user.user) + " has a height of " +
                     FormatFixed(user.position.z, 1) + " m, and its station of " +
                     FormatFixed(site.z, 1) + " m; the radio holds for users up to " +
                     FormatNumber(limits.highestUser) +
                     " m above the ground, below an ordinary mast. For a file with altitudes, give "
                     "--userHeight or --stationHeight");
    }
    if (std::hypot(user.position.x - site.x, user.position.y - site.y) > limits.longestDistance)
    {
        WarnOnce("radio distances",
                 "user " + std::to_string(user.user) + " is more than " +
                     FormatNumber(limits.longestDistance / 1000) +
                     " km from its station, where the radio's path loss does not hold");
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
SlotLedger::AddUser(ContentUserApplication& user,
                    const std::map<const NetDevice*, const ContentStationApplication*>& stations)
{
    m_rows.resize(m_userIndices.size(), ABSENT);
    uint32_t& row = m_rows[m_userIndices.at(user.GetUserId())];
    if (row != ABSENT)
    {
        throw ContentError(
            "two users with the UserId " + std::to_string(user.GetUserId()) +
            " are present at once; the tracker needs user applications with distinct ids");
    }
    row = static_cast<uint32_t>(m_record.users.size());
    const auto& [interest, weight] = user.GetStake();
    const Ptr<MobilityModel>& mobility = user.GetMobility();
    m_record.users.push_back(
        {user.GetUserId(), mobility ? mobility->GetPosition() : Vector(), weight, 0});
    UserRecord& record = m_record.users.back();
    const Ptr<NetDevice> device = stations.empty() ? nullptr : user.GetDevice();
    if (const ContentDevice* other = ContentDevice::Find(device))
    {
        record.cqi = other->GetReportedCqi().value_or(0);
    }
    if (const auto radio = DynamicCast<CellUserNetDevice>(device); radio && radio->GetRadio())
    {
        const auto serving = stations.find(PeekPointer(radio->GetServingStation()));
        record.station =
            serving == stations.end() ? -1 : static_cast<int32_t>(serving->second->GetStationId());
        record.sinr = radio->GetMeasurement().sinr;
        record.cqi = radio->GetMeasurement().cqi;
        m_radios.resize(row + 1);
        m_radios[row] = PeekPointer(radio);
        if (record.station >= 0)
        {
            CheckRadioRange(record, *radio->GetServingStation());
            if (record.cqi > 0 && radio->GetRadio()->GetDecodeChance(record.sinr, 1) < 1)
            {
                m_fadingRows.push_back(row);
            }
        }
    }
    m_record.interests.Add(interest);
    // A fade is a frame that was not decoded, and does not put a user out of reach.
    m_heard.push_back(!m_fadingRows.empty() && m_fadingRows.back() == row);
    if (m_splitsLosses && !user.GetMemory().empty())
    {
        m_users.resize(row + 1);
        m_users[row] = &user;
    }
}

std::optional<uint32_t>
SlotLedger::FindRow(uint32_t user) const
{
    // Ids usually count from 0, and are then their own place.
    const auto found = user < m_userIndices.size() && m_userIndices.nth(user)->first == user
                           ? m_userIndices.nth(user)
                           : m_userIndices.find(user);
    const bool isPresent = found != m_userIndices.end() && found->second < m_rows.size() &&
                           m_rows[found->second] != ABSENT;
    return isPresent ? std::optional(m_rows[found->second]) : std::nullopt;
}

std::vector<double>
SlotLedger::AddToOtherPlans(const SlotPlan& plan)
{
    const SelectionProblem& problem = plan.problem;
    std::vector<size_t> indices(problem.GetNUsers());
    for (size_t i = 0; i < indices.size(); ++i)
    {
        Planned& user =
            m_planned.try_emplace(problem.ids[i], Planned{m_planned.size(), 0}).first->second;
        user.weight = std::max(user.weight, problem.weights[i]);
        indices[i] = user.index;
    }
    std::vector<double> gains;
    for (const Content& content : plan.contents)
    {
        Earnings::Delivery delivery = m_plannedEarnings.Deliver(problem, content);
        const ContentNovelty::Item* novelty =
            problem.HasMemory() ? &problem.GetNovelty(content.item.value()) : nullptr;
        double& gain = gains.emplace_back();
        for (size_t i = 0; i < indices.size(); ++i)
        {
            if (problem.Reaches(content, i))
            {
                const bool remembers = novelty != nullptr &&
                                       !novelty->IsNewTo(problem.novelty->FindUser(problem.ids[i]));
                gain += problem.weights[i] *
                        delivery.To({indices[i], problem.ids[i], problem.interests[i], remembers});
            }
        }
    }
    return gains;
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
            m_doubtedPlans.push_back(plan);
        }
    }
    const std::vector<double> gains = isAlone ? plan.gains : AddToOtherPlans(plan);
    station.uncopied = &problem;
    if (problem.GetNUsers() > 0)
    {
        CopyRules(station);
    }
    for (uint32_t round = 0; round < plan.contents.size(); ++round)
    {
        const auto& [point, item] = plan.contents[round];
        station.contents.push_back({0,
                                    plan.station,
                                    round,
                                    item ? problem.catalog->ids[*item] : "",
                                    point,
                                    gains[round],
                                    0,
                                    {},
                                    plan.contents[round].cqi,
                                    problem.GetAirtime(plan.contents[round])});
    }
    m_known.insert(m_known.end(), problem.ids.begin(), problem.ids.end());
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
        const CellUserNetDevice* radio = row < m_radios.size() ? m_radios[row] : nullptr;
        if ((!content.user || content.user == m_record.users[row].user) &&
            (radio == nullptr || PeekPointer(radio->GetServingStation()) == device))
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
        m_heard[*row] = true;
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
    return std::any_of(m_known.begin(), m_known.end(), [this](uint32_t user) {
        const auto row = FindRow(user);
        return !row || !m_heard[*row];
    });
}

std::optional<uint32_t>
SlotLedger::FindUntrackedUser() const
{
    const auto found = std::find_if(m_known.begin(), m_known.end(), [this](uint32_t user) {
        return !FindRow(user) && m_userIndices.count(user) == 0;
    });
    return found == m_known.end() ? std::nullopt : std::optional(*found);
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

const SlotRecord&
SlotLedger::Close(uint64_t firstBroadcast)
{
    SlotRewards& rewards = m_record.rewards;
    rewards.lossless = rewards.hindsight = rewards.baseline = NAN;
    m_hasChangedMatch =
        std::any_of(m_doubtedPlans.begin(), m_doubtedPlans.end(), [](const SlotPlan& plan) {
            return ComputeReward(plan.problem, plan.contents) != plan.reward;
        });
    if (m_splitsLosses && !m_hasChangedMatch)
    {
        SplitLosses(m_stations, m_users, m_record);
        if (m_countsAirtime)
        {
            SplitRateLosses(m_stations, m_users, m_heard, m_record);
        }
    }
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
    for (size_t row = 0; row < m_record.users.size(); ++row)
    {
        const UserRecord& user = m_record.users[row];
        m_record.rewards.delivered += user.reward;
        m_record.rewards.max += user.weight;
        m_record.rewards.reachable += m_heard[row] ? user.weight : 0;
        m_record.usersReached += reached[row] ? 1 : 0;
        m_record.usersSatisfied += user.reward > 0 ? 1 : 0;
    }
    std::sort(m_known.begin(), m_known.end());
    m_known.erase(std::unique(m_known.begin(), m_known.end()), m_known.end());
    m_record.usersKnown = static_cast<uint32_t>(m_known.size());

    if (!m_planned.empty())
    {
        // The stations' bounds, unlike their plans, count a shared user for each.
        double total = 0;
        for (uint32_t user : m_known)
        {
            const auto found = m_planned.find(user);
            total += found == m_planned.end() ? INFINITY : found->second.weight;
        }
        rewards.bound = std::min(rewards.bound, std::max(total, rewards.planned));
    }

    return m_record;
}

} // namespace ns3::contentbroadcast
