// SPDX-License-Identifier: GPL-2.0-only

#include "user-table.h"

#include <algorithm>
#include <utility>

namespace ns3::contentbroadcast
{

const UserTable::Entry*
UserTable::Find(uint32_t user) const
{
    const auto found = m_entries.find(user);
    return found == m_entries.end() ? nullptr : &found->second;
}

bool
UserTable::Update(const ReportHeader& report,
                  const Time& now,
                  const Vector& stationPosition,
                  const Address& address)
{
    for (const auto& [slot, round, gain] : report.feedback)
    {
        m_feedback.push_back({report.user, slot, round, gain});
    }
    Entry entry{report.slot,
                report.nextReportSlots,
                report.keepAliveSlots,
                report.cqi.value_or(0),
                report.weight,
                report.reception,
                report.position,
                report.velocity,
                {report.interest.begin(), report.interest.end()},
                now,
                stationPosition,
                address,
                report.values,
                report.since};
    const auto [stored, isNew] = m_entries.insert_or_assign(report.user, std::move(entry));
    if (isNew)
    {
        m_rows.emplace_back(report.user, &stored->second);
    }
    return isNew;
}

void
UserTable::SortRows()
{
    const auto firstNew = m_rows.begin() + static_cast<std::ptrdiff_t>(m_sortedRows);
    std::sort(firstNew, m_rows.end());
    std::inplace_merge(m_rows.begin(), firstNew, m_rows.end());
    m_sortedRows = m_rows.size();
}

std::vector<Address>
UserTable::ListAddresses() const
{
    std::vector<Address> addresses;
    addresses.reserve(m_entries.size());
    for (const auto& [user, entry] : m_entries)
    {
        addresses.push_back(entry.address);
    }
    // A user who came back as another is at the same address.
    std::sort(addresses.begin(), addresses.end());
    addresses.erase(std::unique(addresses.begin(), addresses.end()), addresses.end());
    return addresses;
}

std::vector<uint32_t>
UserTable::Expire(int64_t oldestSlot)
{
    SortRows();
    std::vector<uint32_t> expired;
    std::vector<Row> kept;
    kept.reserve(m_rows.size());
    for (const auto& [user, entry] : m_rows)
    {
        if (entry->slot < oldestSlot)
        {
            expired.push_back(user);
            m_entries.erase(user);
        }
        else
        {
            kept.emplace_back(user, entry);
        }
    }
    m_rows = std::move(kept);
    m_sortedRows = m_rows.size();
    return expired;
}

void
UserTable::AddTo(SelectionProblem& problem, uint32_t slot, const Time& now)
{
    problem.feedback = std::exchange(m_feedback, {});
    problem.status.reserve(m_entries.size());
    problem.userValues.reserve(m_entries.size());
    const Vector& station = problem.stationPosition;
    SortRows();
    for (const auto& [user, stored] : m_rows)
    {
        const Entry& entry = *stored;
        const int64_t overdue = int64_t{slot} - entry.slot - entry.nextReportSlots;
        const auto missed =
            static_cast<uint32_t>(overdue > 0 ? 1 + (overdue - 1) / entry.keepAliveSlots : 0);
        problem.ids.push_back(user);
        problem.interests.Add(entry.interest.data(), entry.interest.size());
        problem.weights.push_back(entry.weight);
        problem.userValues.push_back(entry.values);
        if (entry.since || !problem.waitsS.empty())
        {
            const Time since = entry.weight > 0 ? entry.since.value_or(now) : now;
            problem.waitsS.resize(problem.ids.size());
            problem.waitsS.back() = (now - std::clamp(since, Time(), now)).GetSeconds();
        }
        if (problem.HasCqis())
        {
            problem.cqis.push_back(std::min<size_t>(entry.cqi, problem.rates.size()));
        }
        problem.status.push_back({entry.position,
                                  entry.velocity,
                                  (now - entry.receivedAt).GetSeconds(),
                                  entry.reception,
                                  missed});
        if (const Vector& then = entry.stationPosition;
            then.x != station.x || then.y != station.y || then.z != station.z)
        {
            problem.status.back().stationPosition = then;
        }
    }
}

} // namespace ns3::contentbroadcast
