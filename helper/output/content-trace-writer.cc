// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/content-trace-writer.h"

#include "../../model/text/plain-text.h"
#include "attribute-defaults.h"
#include "csv-row.h"
#include "result-folder.h"
#include "warnings.h"

#include "ns3/content-error.h"

#include <algorithm>
#include <chrono>
#include <cstdlib>

namespace ns3::contentbroadcast
{

namespace
{

JsonMembers
ListMembers(const TraceOptions& options, const TraceDescription& description)
{
    JsonMembers parameters;
    for (const auto& [name, value, isText] : description.parameters)
    {
        parameters.emplace_back(name, isText ? JsonString(value) : JsonScalar(value));
    }
    std::vector<std::string> dimensions;
    for (size_t d = 0; d < description.dimensions; ++d)
    {
        dimensions.push_back(JsonString(d < options.dimensionNames.size()
                                            ? options.dimensionNames[d]
                                            : "v" + std::to_string(d + 1)));
    }

    std::vector<std::string> stations;
    for (const Vector& position : description.stations)
    {
        stations.push_back(JsonArray({FormatNumber(position.x), FormatNumber(position.y)}));
    }
    return {{"kind", JsonString("comparison")},
            {"selectors", JsonStrings(description.selectors)},
            {"first_run", std::to_string(description.firstRun)},
            {"runs", std::to_string(description.runs)},
            {"dimension_names", JsonArray(dimensions)},
            {"stations", JsonArray(stations)},
            {"range_m", description.range > 0 ? FormatFixed(description.range, 1) : "null"},
            {"parameters", JsonObject(parameters, 1)}};
}

/// The values that objects had take the place of the defaults.
std::string
FormatAttributes(const std::vector<AttributeDefault>& defaults, const AttributeValues& found)
{
    std::map<std::string, std::string> all;
    for (const AttributeDefault& attribute : defaults)
    {
        all[attribute.name] = JsonString(attribute.value);
    }
    for (const auto& [name, values] : found)
    {
        all[name] = values.size() == 1 ? JsonString(values.front()) : JsonStrings(values);
    }
    if (const char* overrides = std::getenv("NS_ATTRIBUTE_DEFAULT"))
    {
        all["NS_ATTRIBUTE_DEFAULT"] = JsonString(overrides);
    }
    return JsonObject({all.begin(), all.end()}, 1);
}

void
AppendNew(std::vector<std::string>& list, const std::vector<std::string>& more)
{
    for (const std::string& text : more)
    {
        if (std::find(list.begin(), list.end(), text) == list.end())
        {
            list.push_back(text);
        }
    }
}

} // namespace

class TraceWriter::Tables
{
  public:
    Tables(const TraceOptions& options, const TraceDescription& description)
        : m_options(options),
          m_description(description),
          m_folder(options.directory, options.overwrite)
    {
        CsvRow summary = CsvRow().Add("selector",
                                      "run",
                                      "planned_reward",
                                      "delivered_reward",
                                      "max_reward",
                                      "fairness",
                                      "selection_ms");
        summary.AddIf(m_options.losses, "hindsight_reward").Add("reachable_reward", "handovers");
        Write("summary.csv", AddOptionalNames(summary));
        // A script may yet install the stations, and with them a radio or a budget.
        if (!description.stations.empty())
        {
            WriteSlotHeader();
            if (description.dimensions > 0)
            {
                WritePointHeaders(description.dimensions);
            }
        }
        Commit();
    }

    void Describe(TraceDescription description)
    {
        description.dimensions =
            m_hasPointHeaders ? m_description.dimensions : description.dimensions;
        m_description = std::move(description);
    }

    void BeginRun(const std::string& selector, uint64_t run)
    {
        m_selector = selector;
        m_run = run;
    }

    void WriteSlot(const SlotRecord& slot)
    {
        WriteSlotHeader();
        const SlotRewards& rewards = slot.rewards;
        const double time = static_cast<double>(slot.start.GetNanoSeconds()) / 1e9;
        CsvRow row = StartRow()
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
                              slot.reportsReceived);
        row.AddIf(m_options.losses, rewards.hindsight)
            .Add(rewards.reachable, slot.handovers, slot.packetsDropped);
        Write("slots.csv", AddOptional(row, rewards).AddIf(m_hasAirtime, slot.airtime));
        if (slot.airtime > 0 && !m_hasAirtime && !std::exchange(m_hasWarned, true))
        {
            Warn("the traces were begun before a station had an Airtime or a radio, so they lack "
                 "those columns");
        }
        if (!slot.broadcasts.empty())
        {
            WritePointHeaders(slot.broadcasts.front().point.size());
        }
        if (m_options.users && !slot.users.empty())
        {
            WritePointHeaders(slot.interests.GetDimensions());
        }
        for (const BroadcastRecord& sent : slot.broadcasts)
        {
            row = StartRow()
                      .Add(slot.slot, sent.broadcast, sent.station, sent.round + 1, sent.item)
                      .Add(sent.plannedGain, sent.deliveredGain, sent.receivers.size());
            row.AddIf(m_hasRadio, sent.cqi);
            Write("broadcasts.csv",
                  row.AddIf(m_hasAirtime, sent.airtime)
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
        CsvRow row = StartRow().Add(rewards.planned,
                                    rewards.delivered,
                                    rewards.max,
                                    summary.fairness,
                                    summary.selectionMs);
        row.AddIf(m_options.losses, rewards.hindsight).Add(rewards.reachable, summary.handovers);
        Write("summary.csv", AddOptional(row, rewards));
        WriteSlotHeader();
        AppendNew(m_notes, summary.notes);
        for (const auto& [name, values] : summary.attributes)
        {
            AppendNew(m_attributes[name], values);
        }
        if (!m_hasPointHeaders && m_finished.size() + 1 >= GetNRuns())
        {
            WritePointHeaders(m_description.dimensions);
        }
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

    CsvRow& AddOptional(CsvRow& row, const SlotRewards& rewards) const
    {
        row.AddIf(m_options.bound, rewards.bound);
        return row.AddIf(m_options.losses, rewards.lossless, rewards.baseline);
    }

    CsvRow& AddOptionalNames(CsvRow& row) const
    {
        row.AddIf(m_options.bound, "bound");
        return row.AddIf(m_options.losses, "lossless_reward", "baseline_reward");
    }

    /// Starts slots.csv, and settles the optional columns, unless that is done.
    void WriteSlotHeader()
    {
        if (std::exchange(m_hasSlotHeader, true))
        {
            return;
        }
        m_hasRadio = m_description.hasRadio;
        m_hasAirtime = m_hasRadio || m_description.hasAirtime;
        CsvRow row = CsvRow()
                         .Add("selector", "run", "slot", "time_s")
                         .Add("users_present", "users_known", "users_reached", "users_satisfied")
                         .Add("planned_reward", "delivered_reward", "max_reward")
                         .Add("reports_sent", "reports_received");
        row.AddIf(m_options.losses, "hindsight_reward")
            .Add("reachable_reward", "handovers", "packets_dropped");
        Write("slots.csv", AddOptionalNames(row).AddIf(m_hasAirtime, "airtime_s"));
    }

    /// Starts the tables that hold points, or checks that they have room for these.
    void WritePointHeaders(size_t dimensions)
    {
        if ((m_hasPointHeaders || m_description.dimensions > 0) &&
            dimensions != m_description.dimensions)
        {
            throw ContentError("the traces have columns for " +
                               CountOf(m_description.dimensions, "dimension") +
                               ", and a slot has " + std::to_string(dimensions));
        }
        if (std::exchange(m_hasPointHeaders, true))
        {
            return;
        }
        m_description.dimensions = dimensions;
        const auto start = [] { return CsvRow().Add("selector", "run", "slot"); };
        CsvRow row = start()
                         .Add("broadcast", "station", "round", "item")
                         .Add("planned_gain", "delivered_gain", "receivers");
        row.AddIf(m_hasRadio, "cqi");
        Write("broadcasts.csv", row.AddIf(m_hasAirtime, "airtime_s").AddPointNames(dimensions));
        if (m_options.users)
        {
            row = start().Add("user", "x", "y", "weight", "reward", "heard");
            Write("users.csv",
                  row.AddIf(m_hasRadio, "station", "sinr_db", "cqi").AddPointNames(dimensions));
        }
    }

    size_t GetNRuns() const
    {
        return m_description.selectors.size() * m_description.runs;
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
            CsvRow cells = StartRow()
                               .Add(slot.slot, user.user, user.position.x, user.position.y)
                               .Add(user.weight, user.reward, heard[row]);
            cells.AddIf(m_hasRadio, user.station, user.sinr, user.cqi);
            Write("users.csv", cells.AddPoint(slot.interests[row], slot.interests.GetDimensions()));
        }
    }

    void Commit()
    {
        const bool isFinished = m_finished.size() >= GetNRuns();
        const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - m_started;
        JsonMembers members{{"finished", isFinished ? "true" : "false"},
                            {"wall_time_s", FormatFixed(elapsed.count(), 3)}};
        const JsonMembers described = ListMembers(m_options, m_description);
        members.insert(members.end(), described.begin(), described.end());
        members.emplace_back("attribute_defaults", FormatAttributes(m_defaults, m_attributes));
        members.emplace_back("notes", JsonStrings(m_notes));
        members.emplace_back("finished_runs", JsonArray(m_finished));
        m_folder.Commit(members);
    }

    TraceOptions m_options;
    TraceDescription m_description;
    std::vector<AttributeDefault> m_defaults{ListAttributeDefaults()};
    AttributeValues m_attributes;
    std::vector<std::string> m_notes;
    bool m_hasPointHeaders{false};
    bool m_hasSlotHeader{false};
    bool m_hasRadio{false};
    bool m_hasAirtime{false};
    bool m_hasWarned{false};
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
TraceWriter::Describe(const TraceDescription& description)
{
    m_tables->Describe(description);
}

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
