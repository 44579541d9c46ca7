// SPDX-License-Identifier: GPL-2.0-only

#include "user-table.h"

#include <algorithm>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

/// @return how many reports the user had promised by the start of @p slot, and that never came
uint32_t
CountMissedReports(const ReportHeader& last, uint32_t slot)
{
    const int64_t overdueSlots = int64_t{slot} - last.slot - last.nextReportSlots;
    if (overdueSlots <= 0)
    {
        return 0;
    }
    return static_cast<uint32_t>(1 + (overdueSlots - 1) / last.keepAliveSlots);
}

/// @return for how many seconds a user has wanted what it reported; 0 if it wants nothing
double
GetWaitS(const ReportHeader& report, const Time& now)
{
    if (!report.since || report.weight <= 0)
    {
        return 0;
    }
    return (now - std::clamp(*report.since, Time(), now)).GetSeconds();
}

} // namespace

const UserTable::Entry*
UserTable::Find(uint32_t user) const
{
    const auto found = m_entries.find(user);
    return found == m_entries.end() ? nullptr : &found->second;
}

bool
UserTable::Update(Entry entry)
{
    const uint32_t user = entry.report.user;
    for (const auto& [slot, round, gain] : std::exchange(entry.report.feedback, {}))
    {
        m_feedback.push_back({user, slot, round, gain});
    }
    entry.report.memory.reset();
    const auto [stored, isNew] = m_entries.insert_or_assign(user, std::move(entry));
    if (isNew)
    {
        m_rows.emplace_back(user, &stored->second);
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
        if (entry->report.slot < oldestSlot)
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
UserTable::AddUser(SelectionProblem& problem, const Entry& entry, const Time& now)
{
    const ReportHeader& report = entry.report;
    problem.ids.push_back(report.user);
    problem.interests.Add(report.interest);
    problem.weights.push_back(report.weight);
    problem.userValues.push_back(report.values);
    if (problem.HasCqis())
    {
        problem.cqis.push_back(std::min(report.cqi.value_or(0), problem.GetHighestCqi()));
    }
    // The waits stay empty unless some user has one. Then every user has one.
    if (report.since || !problem.waitsS.empty())
    {
        problem.waitsS.resize(problem.ids.size());
        problem.waitsS.back() = GetWaitS(report, now);
    }

    UserStatus status{report.position,
                      report.velocity,
                      (now - entry.receivedAt).GetSeconds(),
                      report.reception,
                      CountMissedReports(report, problem.slot)};
    if (entry.stationPosition != problem.stationPosition)
    {
        status.stationPosition = entry.stationPosition;
    }
    problem.status.push_back(status);
}

void
UserTable::AddTo(SelectionProblem& problem, const Time& now)
{
    problem.feedback = std::exchange(m_feedback, {});
    problem.status.reserve(m_entries.size());
    problem.userValues.reserve(m_entries.size());
    SortRows();
    for (const auto& [user, entry] : m_rows)
    {
        AddUser(problem, *entry, now);
    }
}

} // namespace ns3::contentbroadcast
