// SPDX-License-Identifier: GPL-2.0-only

#include "problem-packing.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <type_traits>

namespace ns3::contentbroadcast
{

namespace
{

template <typename Number>
const char*
NameType()
{
    if (std::is_same_v<Number, bool>)
    {
        return "bool";
    }
    return std::is_integral_v<Number> ? "int" : "float";
}

/// Appends members to a PackedProblem. Their types in Python follow from those in C++.
class Packer
{
  public:
    explicit Packer(PackedProblem& packed)
        : m_packed(packed)
    {
    }

    template <typename Number>
    void Add(const char* name, Number value)
    {
        Describe(name, "scalar", NameType<Number>());
        Append(std::array{value});
    }

    template <typename Number>
    void Add(const char* name, const std::vector<Number>& values)
    {
        Describe(name, "list", NameType<Number>());
        Append(std::array{values.size()});
        Append(values);
    }

    void Add(const char* name, const Vector& vector)
    {
        Add(name, std::vector{vector.x, vector.y, vector.z});
    }

    template <typename Number>
    void AddTable(const char* name, size_t rows, size_t columns, const std::vector<Number>& values)
    {
        Describe(name, "table", NameType<Number>());
        Append(std::array{rows, columns});
        Append(values);
    }

    void AddRecords(const char* name, const char* fields, const std::vector<double>& values)
    {
        Describe(name, "records", fields);
        Append(std::array{values.size()});
        Append(values);
    }

  private:
    void Describe(const char* name, const char* form, const char* type)
    {
        m_packed.layout.append(name).append(" ").append(form).append(" ").append(type).append("\n");
    }

    template <typename List>
    void Append(const List& values)
    {
        m_packed.numbers.insert(m_packed.numbers.end(), values.begin(), values.end());
    }

    PackedProblem& m_packed;
};

void
PackStatus(const SelectionProblem& problem, Packer& packer)
{
    std::vector<double> values;
    for (const UserStatus& user : problem.status)
    {
        const Vector station = user.stationPosition.value_or(problem.stationPosition);
        values.insert(values.end(), {user.position.x, user.position.y, user.position.z});
        values.insert(values.end(), {user.velocity.x, user.velocity.y, user.velocity.z});
        values.insert(values.end(),
                      {user.age, user.reception, static_cast<double>(user.missedReports)});
        values.insert(values.end(), {station.x, station.y, station.z});
    }
    packer.AddRecords("status",
                      "position:3,velocity:3,age:1,reception:1,missed_reports:1,station_position:3",
                      values);
}

/// A row for each user, as wide as the longest list, with NaN for what a user lacks.
void
PackUserValues(const SelectionProblem& problem, Packer& packer)
{
    size_t width = 0;
    for (const std::vector<double>& values : problem.userValues)
    {
        width = std::max(width, values.size());
    }
    std::vector<double> table(problem.GetNUsers() * width, NAN);
    for (size_t i = 0; i < problem.GetNUsers() && width > 0; ++i)
    {
        std::copy(problem.userValues[i].begin(), problem.userValues[i].end(), &table[i * width]);
    }
    packer.AddTable("user_values", problem.GetNUsers(), width, table);
}

/// @return the row of an item in the problem's catalogue, or -1
int64_t
FindRow(const SelectionProblem& problem, uint64_t number)
{
    for (size_t row = 0; number != 0 && problem.catalog && row < problem.catalog->ids.size(); ++row)
    {
        if (problem.catalog->GetNumber(row) == number)
        {
            return static_cast<int64_t>(row);
        }
    }
    return -1;
}

void
PackFeedback(const SelectionProblem& problem, size_t dimensions, Packer& packer)
{
    std::vector<double> values;
    std::vector<int64_t> rows;
    std::vector<double> points;
    for (const ContentFeedback& one : problem.feedback)
    {
        values.insert(values.end(),
                      {static_cast<double>(one.user),
                       static_cast<double>(one.slot),
                       static_cast<double>(one.round),
                       one.gain});
        rows.push_back(FindRow(problem, one.itemNumber));
        const Point point = one.point.size() == dimensions ? one.point : Point(dimensions, NAN);
        points.insert(points.end(), point.begin(), point.end());
    }
    packer.AddRecords("feedback", "user:1,slot:1,round:1,gain:1", values);
    packer.Add("feedback_items", rows);
    packer.AddTable("feedback_points", rows.size(), dimensions, points);
}

void
PackItems(const SelectionProblem& problem, Packer& packer)
{
    const size_t items = problem.catalog ? problem.catalog->ids.size() : 0;
    packer.Add("withheld", problem.withheld.empty() ? std::vector<bool>(items) : problem.withheld);

    const bool hasBytes = items > 0 && (!problem.rates.empty() || !problem.catalog->sizes.empty());
    std::vector<double> bytes;
    std::vector<double> worth;
    std::vector<int64_t> remembered; // Few, so each is its place in a table of items by users
    for (size_t row = 0; row < items; ++row)
    {
        if (hasBytes)
        {
            bytes.push_back(problem.GetBytes(row));
        }
        const ContentNovelty::Item& novelty = problem.GetNovelty(row);
        worth.push_back(problem.catalog->IsLive(row, problem.timeS) ? novelty.worth : 0);
        for (size_t i = 0; i < problem.GetNUsers() && !novelty.isRemembered.empty(); ++i)
        {
            if (!novelty.IsNewTo(problem.novelty->FindUser(problem.ids[i])))
            {
                remembered.push_back(static_cast<int64_t>(row * problem.GetNUsers() + i));
            }
        }
    }
    packer.Add("item_bytes", bytes);
    packer.Add("item_worth", worth);
    packer.Add("_remembered", remembered);
    packer.Add("_has_changing_items", problem.HasChangingItems());
}

} // namespace

PackedProblem::PackedProblem(const SelectionProblem& problem, uint32_t owner)
{
    const size_t dimensions =
        std::max(problem.interests.GetDimensions(), problem.GetCandidates().GetDimensions());
    Packer packer(*this);
    packer.Add("_owner", owner);
    packer.Add("k", problem.k);
    packer.Add("slot", problem.slot);
    packer.Add("time_s", problem.timeS);
    packer.Add("station", problem.station);
    packer.Add("dimensions", dimensions);
    packer.Add("radius", problem.radius);
    packer.Add("norm", problem.norm);
    packer.Add("sending_time", problem.sendingTime);
    packer.Add("airtime", problem.airtime);
    packer.Add("content_bytes", problem.contentBytes);
    packer.Add("rates", problem.rates);
    packer.Add("_highest_cqi", problem.GetHighestCqi());
    packer.Add("station_position", problem.stationPosition);
    packer.Add("station_velocity", problem.stationVelocity);
    packer.AddTable("interests", problem.GetNUsers(), dimensions, problem.interests.GetValues());
    packer.Add("weights", problem.weights);
    packer.Add("ids", problem.ids);
    packer.Add("cqis", problem.cqis);
    packer.Add("waits_s", problem.waitsS);
    PackUserValues(problem, packer);
    PackStatus(problem, packer);
    PackFeedback(problem, dimensions, packer);
    PackItems(problem, packer);
}

} // namespace ns3::contentbroadcast
