// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_USER_TABLE_H
#define CONTENT_BROADCAST_USER_TABLE_H

#include "content-headers.h"

#include "ns3/address.h"
#include "ns3/selection-problem.h"

#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>

namespace ns3::contentbroadcast
{

/**
 * What one station knows of its users: the last report of each. A user who stops reporting expires.
 *
 * A new field of a report reaches the selectors in AddUser().
 */
class UserTable
{
  public:
    /// A user's last report, and how it arrived.
    struct Entry
    {
        ReportHeader report; //!< Without its feedback and its memory, which are used only once
        Time receivedAt;
        Vector stationPosition; //!< At that time
        Address address;        //!< From which it came
    };

    UserTable() = default;
    UserTable(const UserTable&) = delete; // Its rows point into it
    UserTable& operator=(const UserTable&) = delete;

    /// @return the user's entry, or null
    const Entry* Find(uint32_t user) const;

    /// Replaces a user's entry, and keeps the report's feedback for the next problem.
    /// @return whether the user is new
    bool Update(Entry entry);

    /// Forgets the users whose report is from before @p oldestSlot. @return their ids
    std::vector<uint32_t> Expire(int64_t oldestSlot);

    /// @return each address from which a user has reported, once
    std::vector<Address> ListAddresses() const;

    /// Appends every user to @p problem, in order of id, and hands over the feedback that has come.
    /// The problem must have its slot, which begins @p now, and the station's position and rates.
    void AddTo(SelectionProblem& problem, const Time& now);

    size_t GetN() const
    {
        return m_entries.size();
    }

  private:
    /// A user's id, and its entry in m_entries.
    using Row = std::pair<uint32_t, const Entry*>;

    /// Appends one user to a problem.
    static void AddUser(SelectionProblem& problem, const Entry& entry, const Time& now);
    /// Puts the users who are new in their places in m_rows.
    void SortRows();

    // With one std::map in place of these two, 50,000 users take 3% longer.
    std::unordered_map<uint32_t, Entry> m_entries;
    std::vector<Row> m_rows;
    size_t m_sortedRows{0}; //!< So many at the start are in order of id
    std::vector<ContentFeedback> m_feedback;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_USER_TABLE_H
