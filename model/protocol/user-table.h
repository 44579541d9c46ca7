// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_USER_TABLE_H
#define CONTENT_BROADCAST_USER_TABLE_H

#include "content-headers.h"

#include "ns3/address.h"
#include "ns3/selection-problem.h"

#include <array>
#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

namespace ns3::contentbroadcast
{

/// A station's soft state: the last report of each user, in order of id.
class UserTable
{
  public:
    /// What a user's last report said, and when and whence it came.
    struct Entry
    {
        uint32_t slot; //!< Of the report, like the next seven
        uint16_t nextReportSlots;
        uint16_t keepAliveSlots;
        uint8_t cqi;
        double weight;
        double reception;
        Vector position;
        Vector velocity;
        boost::container::small_vector<double, 2> interest;
        Time receivedAt;
        Vector stationPosition; //!< Then
        Address address;
        std::vector<double> values;
        std::optional<Time> since;
    };

    UserTable() = default;
    UserTable(const UserTable&) = delete; // Its rows point into it
    UserTable& operator=(const UserTable&) = delete;

    /// @return the user's entry, or null
    const Entry* Find(uint32_t user) const;

    /// @return whether the user is new
    bool Update(const ReportHeader& report,
                const Time& now,
                const Vector& stationPosition,
                const Address& address);

    /// Forgets those whose report is from before @p oldestSlot. @return their ids
    std::vector<uint32_t> Expire(int64_t oldestSlot);

    std::vector<Address> ListAddresses() const;

    /// Appends every user to @p problem, with its status at the start of @p slot, which is @p now,
    /// and hands over the feedback that has come. The problem has the station's position and rates.
    void AddTo(SelectionProblem& problem, uint32_t slot, const Time& now);

    size_t GetN() const
    {
        return m_entries.size();
    }

  private:
    /// A user's id, and its entry in m_entries.
    using Row = std::pair<uint32_t, const Entry*>;

    /// Puts the users who are new in their places in m_rows.
    void SortRows();

    // A tree in place of these two takes 3% of the time of 50,000 users more.
    std::unordered_map<uint32_t, Entry> m_entries;
    std::vector<Row> m_rows;
    size_t m_sortedRows{0}; //!< So many at the start are in order of id
    std::vector<ContentFeedback> m_feedback;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_USER_TABLE_H
