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
    const auto [found, isNew] = m_entries.try_emplace(report.user);
    Entry& entry = found->second;
    entry.report = report;
    entry.report.feedback = {};
    entry.receivedAt = now;
    entry.address = address;
    entry.stationPosition = stationPosition;
    for (const auto& [slot, round, gain] : report.feedback)
    {
        m_feedback.push_back({report.user, slot, round, gain});
    }
    return isNew;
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
UserTable::AddTo(SelectionProblem& problem, uint32_t slot, const Time& now)
{
    problem.feedback = std::exchange(m_feedback, {});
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
        if (problem.HasCqis())
        {
            problem.cqis.push_back(std::min<size_t>(report.cqi.value_or(0), problem.rates.size()));
        }
        problem.status.push_back({report.position,
                                  report.velocity,
                                  (now - entry.receivedAt).GetSeconds(),
                                  report.reception,
                                  missed});
        if (CalculateDistance(entry.stationPosition, problem.stationPosition) > 0)
        {
            problem.status.back().stationPosition = entry.stationPosition;
        }
    }
}

} // namespace ns3::contentbroadcast
