// SPDX-License-Identifier: GPL-2.0-only

#include "user-table.h"

#include "../prefetch.h"

#include <algorithm>
#include <utility>

namespace ns3::contentbroadcast
{

std::optional<uint32_t>
UserTable::FindPlace(uint32_t user) const
{
    if (const auto found = std::lower_bound(m_ids.begin(), m_ids.end(), user);
        found != m_ids.end() && *found == user)
    {
        return m_places[found - m_ids.begin()];
    }
    const auto found = m_newcomers.find(user);
    return found == m_newcomers.end() ? std::nullopt : std::optional(found->second);
}

const UserTable::Entry*
UserTable::Find(uint32_t user) const
{
    const auto place = FindPlace(user);
    return place ? &m_entries[*place] : nullptr;
}

bool
UserTable::Update(const ReportHeader& report,
                  const Time& now,
                  const Vector& stationPosition,
                  const Address& address)
{
    const auto known = FindPlace(report.user);
    if (!known && m_freePlaces.empty())
    {
        m_freePlaces.push_back(m_entries.size());
        m_entries.emplace_back();
    }
    const Vector& at = report.position;
    m_entries[known ? *known : m_freePlaces.back()] = {
        report.slot,
        report.nextReportSlots,
        report.keepAliveSlots,
        report.cqi.value_or(0),
        report.weight,
        report.reception,
        {at.x, at.y, at.z, report.velocity.x, report.velocity.y, report.velocity.z},
        {report.interest.begin(), report.interest.end()},
        now,
        {stationPosition.x, stationPosition.y, stationPosition.z},
        address};
    if (!known)
    {
        m_newcomers[report.user] = m_freePlaces.back();
        m_freePlaces.pop_back();
    }
    for (const auto& [slot, round, gain] : report.feedback)
    {
        m_feedback.push_back({report.user, slot, round, gain});
    }
    return !known;
}

std::vector<Address>
UserTable::ListAddresses() const
{
    std::vector<Address> addresses;
    addresses.reserve(m_places.size());
    for (uint32_t place : m_places)
    {
        addresses.push_back(m_entries[place].address);
    }
    // A user who came back as another is at the same address.
    std::sort(addresses.begin(), addresses.end());
    addresses.erase(std::unique(addresses.begin(), addresses.end()), addresses.end());
    return addresses;
}

std::vector<uint32_t>
UserTable::Expire(int64_t oldestSlot)
{
    const std::vector<uint32_t> ids = std::exchange(m_ids, {});
    const std::vector<uint32_t> places = std::exchange(m_places, {});
    std::vector<uint32_t> expired;
    auto newcomer = m_newcomers.begin();
    for (size_t i = 0; i < ids.size() || newcomer != m_newcomers.end();)
    {
        const bool isOld =
            newcomer == m_newcomers.end() || (i < ids.size() && ids[i] < newcomer->first);
        const auto [user, place] =
            isOld ? std::pair(ids[i], places[i]) : std::pair(newcomer->first, newcomer->second);
        if (isOld)
        {
            ++i;
        }
        else
        {
            ++newcomer;
        }
        const bool stays = m_entries[place].slot >= oldestSlot;
        (stays ? m_ids : expired).push_back(user);
        (stays ? m_places : m_freePlaces).push_back(place);
    }
    m_newcomers.clear();
    return expired;
}

void
UserTable::AddTo(SelectionProblem& problem, uint32_t slot, const Time& now)
{
    problem.feedback = std::exchange(m_feedback, {});
    problem.ids = m_ids;
    problem.status.reserve(m_ids.size());
    const Vector& station = problem.stationPosition;
    for (size_t i = 0; i < m_ids.size(); ++i)
    {
        PrefetchBytes(&m_entries[m_places[std::min(i + 6, m_ids.size() - 1)]], sizeof(Entry));
        const Entry& entry = m_entries[m_places[i]];
        const int64_t overdue = int64_t{slot} - entry.slot - entry.nextReportSlots;
        const auto missed =
            static_cast<uint32_t>(overdue > 0 ? 1 + (overdue - 1) / entry.keepAliveSlots : 0);
        problem.interests.Add(entry.interest.data(), entry.interest.size());
        problem.weights.push_back(entry.weight);
        if (problem.HasCqis())
        {
            problem.cqis.push_back(std::min<size_t>(entry.cqi, problem.rates.size()));
        }
        const auto& [x, y, z, vx, vy, vz] = entry.motion;
        problem.status.push_back({{x, y, z},
                                  {vx, vy, vz},
                                  (now - entry.receivedAt).GetSeconds(),
                                  entry.reception,
                                  missed});
        if (const auto& then = entry.stationPosition;
            then != std::array{station.x, station.y, station.z})
        {
            problem.status.back().stationPosition = Vector(then[0], then[1], then[2]);
        }
    }
}

} // namespace ns3::contentbroadcast
