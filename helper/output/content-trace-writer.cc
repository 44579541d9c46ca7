// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/content-trace-writer.h"

#include "../../model/text/plain-text.h"
#include "attribute-defaults.h"
#include "csv-row.h"
#include "result-folder.h"

#include <chrono>
#include <cstdlib>

namespace ns3::contentbroadcast
{

namespace
{

JsonMembers
Describe(const TraceOptions& options, const TraceDescription& description)
{
    JsonMembers parameters;
    for (const auto& [name, value, isText] : description.parameters)
    {
        parameters.emplace_back(name, isText ? JsonString(value) : JsonScalar(value));
    }
    JsonMembers attributes;
    for (const AttributeDefault& attribute : ListAttributeDefaults())
    {
        attributes.emplace_back(attribute.name, JsonString(attribute.value));
    }
    if (const char* overrides = std::getenv("NS_ATTRIBUTE_DEFAULT"))
    {
        attributes.emplace_back("NS_ATTRIBUTE_DEFAULT", JsonString(overrides));
    }
    std::vector<std::string> dimensions;
    for (size_t d = 0; d < description.dimensions; ++d)
    {
        dimensions.push_back(JsonString(d < options.dimensionNames.size()
                                            ? options.dimensionNames[d]
                                            : "v" + std::to_string(d + 1)));
    }
    std::vector<std::string> selectors;
    for (const std::string& label : description.selectors)
    {
        selectors.push_back(JsonString(label));
    }
    std::vector<std::string> stations;
    for (const Vector& position : description.stations)
    {
        stations.push_back(JsonArray({FormatNumber(position.x), FormatNumber(position.y)}));
    }
    return {{"kind", JsonString("comparison")},
            {"selectors", JsonArray(selectors)},
            {"first_run", std::to_string(description.firstRun)},
            {"runs", std::to_string(description.runs)},
            {"dimension_names", JsonArray(dimensions)},
            {"stations", JsonArray(stations)},
            {"range_m", description.range > 0 ? FormatFixed(description.range, 1) : "null"},
            {"parameters", JsonObject(parameters, 1)},
            {"attribute_defaults", JsonObject(attributes, 1)}};
}

} // namespace

class TraceWriter::Tables
{
  public:
    Tables(const TraceOptions& options, const TraceDescription& description)
        : m_options(options),
          m_description(description),
          m_members(Describe(options, description)),
          m_folder(options.directory, options.overwrite)
    {
        const auto row = [] { return CsvRow().Add("selector", "run"); };
        WriteWithBound(
            "slots.csv",
            row()
                .Add("slot",
                     "time_s",
                     "users_present",
                     "users_known",
                     "users_reached",
                     "users_satisfied")
                .Add("planned_reward",
                     "delivered_reward",
                     "max_reward",
                     "reports_sent",
                     "reports_received")
                .Add("hindsight_reward", "reachable_reward", "handovers", "packets_dropped"),
            "bound");
        Write("broadcasts.csv",
              row()
                  .Add("slot", "broadcast", "station", "round", "item")
                  .Add("planned_gain", "delivered_gain", "receivers")
                  .AddPointNames(description.dimensions));
        if (options.users)
        {
            Write("users.csv",
                  row()
                      .Add("slot", "user", "x", "y", "weight", "reward", "heard")
                      .AddPointNames(description.dimensions));
        }
        WriteWithBound(
            "summary.csv",
            row()
                .Add("planned_reward", "delivered_reward", "max_reward", "fairness", "selection_ms")
                .Add("hindsight_reward", "reachable_reward", "handovers"),
            "bound");
        Commit();
    }

    void BeginRun(const std::string& selector, uint64_t run)
    {
        m_selector = selector;
        m_run = run;
    }

    void WriteSlot(const SlotRecord& slot)
    {
        const SlotRewards& rewards = slot.rewards;
        const double time = static_cast<double>(slot.start.GetNanoSeconds()) / 1e9;
        WriteWithBound(
            "slots.csv",
            StartRow()
                .Add(slot.slot,
                     time,
                     slot.users.size(),
                     slot.usersKnown,
                     slot.usersReached,
                     slot.usersSatisfied)
                .Add(rewards.planned,
                     rewards.delivered,
                     rewards.max,
                     slot.reportsSent,
                     slot.reportsReceived)
                .Add(rewards.hindsight, rewards.reachable, slot.handovers, slot.packetsDropped),
            rewards.bound);
        for (const BroadcastRecord& sent : slot.broadcasts)
        {
            Write("broadcasts.csv",
                  StartRow()
                      .Add(slot.slot, sent.broadcast, sent.station, sent.round + 1, sent.item)
                      .Add(sent.plannedGain, sent.deliveredGain, sent.receivers.size())
                      .AddPoint(sent.point.data(), sent.point.size()));
        }
        if (m_options.users)
        {
            WriteUsers(slot);
        }
    }

    void EndRun(const RunSummary& summary)
    {
        const SlotRewards& rewards = summary.rewards;
        WriteWithBound("summary.csv",
                       StartRow()
                           .Add(rewards.planned,
                                rewards.delivered,
                                rewards.max,
                                summary.fairness,
                                summary.selectionMs)
                           .Add(rewards.hindsight, rewards.reachable, summary.handovers),
                       rewards.bound);
        m_finished.push_back(
            JsonObject({{"selector", JsonString(m_selector)}, {"run", std::to_string(m_run)}}));
        Commit();
    }

  private:
    CsvRow StartRow() const
    {
        return CsvRow().Add(m_selector, m_run);
    }

    void Write(const std::string& table, const CsvRow& row)
    {
        m_folder.Append(table, row.ToLine());
    }

    template <typename Value>
    void WriteWithBound(const std::string& table, CsvRow row, const Value& bound)
    {
        Write(table, m_options.bound ? row.Add(bound) : row);
    }

    void WriteUsers(const SlotRecord& slot)
    {
        std::vector<std::string> heard(slot.users.size());
        for (const BroadcastRecord& sent : slot.broadcasts)
        {
            for (uint32_t row : sent.receivers)
            {
                heard[row] += (heard[row].empty() ? "" : " ") + std::to_string(sent.broadcast);
            }
        }
        for (size_t row = 0; row < slot.users.size(); ++row)
        {
            const UserRecord& user = slot.users[row];
            Write("users.csv",
                  StartRow()
                      .Add(slot.slot, user.user, user.position.x, user.position.y)
                      .Add(user.weight, user.reward, heard[row])
                      .AddPoint(slot.interests[row], slot.interests.GetDimensions()));
        }
    }

    void Commit()
    {
        const bool isFinished =
            m_finished.size() >= m_description.selectors.size() * m_description.runs;
        const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - m_started;
        JsonMembers members{{"finished", isFinished ? "true" : "false"},
                            {"wall_time_s", FormatFixed(elapsed.count(), 3)}};
        members.insert(members.end(), m_members.begin(), m_members.end());
        members.emplace_back("finished_runs", JsonArray(m_finished));
        m_folder.Commit(members);
    }

    TraceOptions m_options;
    TraceDescription m_description;
    JsonMembers m_members;
    ResultFolder m_folder;
    std::chrono::steady_clock::time_point m_started{std::chrono::steady_clock::now()};
    std::string m_selector;
    uint64_t m_run{0};
    std::vector<std::string> m_finished;
};

TraceWriter::TraceWriter(const TraceOptions& options, const TraceDescription& description)
    : m_tables(std::make_unique<Tables>(options, description))
{
}

TraceWriter::~TraceWriter() = default;

void
TraceWriter::BeginRun(const std::string& selector, uint64_t run)
{
    m_tables->BeginRun(selector, run);
}

void
TraceWriter::WriteSlot(const SlotRecord& record)
{
    m_tables->WriteSlot(record);
}

void
TraceWriter::EndRun(const RunSummary& summary)
{
    m_tables->EndRun(summary);
}

} // namespace ns3::contentbroadcast
