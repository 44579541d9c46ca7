// SPDX-License-Identifier: GPL-2.0-only

#include "user-table.h"

namespace ns3::contentbroadcast
{

const UserTable::Entry*
UserTable::Find(uint32_t user) const
{
    const auto found = m_entries.find(user);
    return found == m_entries.end() ? nullptr : &found->second;
}

void
UserTable::Update(const ReportHeader& report, const Time& now)
{
    Entry& entry = m_entries[report.user];
    entry.report = report;
    entry.receivedAt = now;
}

std::vector<uint32_t>
UserTable::Expire(int64_t oldestSlot)
{
    std::vector<uint32_t> expired;
    for (const auto& [user, entry] : m_entries)
    {
        if (entry.report.slot < oldestSlot)
        {
            expired.push_back(user);
        }
    }
    for (uint32_t user : expired)
    {
        m_entries.erase(user);
    }
    return expired;
}

void
UserTable::AddTo(SelectionProblem& problem, uint32_t slot, const Time& now) const
{
    problem.status.reserve(m_entries.size());
    for (const auto& [user, entry] : m_entries)
    {
        const ReportHeader& report = entry.report;
        const int64_t overdue = int64_t{slot} - report.slot - report.nextReportSlots;
        const auto missed =
            static_cast<uint32_t>(overdue > 0 ? 1 + (overdue - 1) / report.keepAliveSlots : 0);
        problem.interests.Add(report.interest);
        problem.weights.push_back(report.weight);
        problem.ids.push_back(user);
        problem.status.push_back({report.position,
                                  report.velocity,
                                  (now - entry.receivedAt).GetSeconds(),
                                  report.reception,
                                  missed});
    }
}

} // namespace ns3::contentbroadcast
