// SPDX-License-Identifier: GPL-2.0-only

#include "trace-rows.h"

#include "../../model/protocol/exact-seconds.h"
#include "../../model/text/plain-text.h"
#include "../support/warnings.h"

#include "ns3/content-error.h"

#include <algorithm>
#include <utility>

namespace ns3::contentbroadcast
{

/// @return for each user, the numbers of the broadcasts whose @p list has it
static std::vector<std::string>
ListBroadcasts(const SlotRecord& slot, std::vector<uint32_t> BroadcastRecord::*list)
{
    std::vector<std::string> numbers(slot.users.size());
    for (const BroadcastRecord& sent : slot.broadcasts)
    {
        for (uint32_t row : sent.*list)
        {
            numbers[row] += (numbers[row].empty() ? "" : " ") + std::to_string(sent.broadcast);
        }
    }
    return numbers;
}

TraceRows::TraceRows(TraceOptions options, TraceDescription& description, Sink sink)
    : m_options(std::move(options)),
      m_description(description),
      m_sink(std::move(sink))
{
}

void
TraceRows::BeginRun(const std::string& selector, uint64_t run)
{
    m_selector = selector;
    m_run = run;
}

CsvTable&
TraceRows::StartRow(CsvTable& table) const
{
    return table.StartRow().Put("selector", m_selector).Put("run", m_run);
}

void
TraceRows::NoteDimensions(size_t dimensions)
{
    if (m_description.dimensions > 0 && dimensions != m_description.dimensions)
    {
        throw ContentError("the traces have columns for " +
                           CountOf(m_description.dimensions, "dimension") + ", and a slot has " +
                           std::to_string(dimensions));
    }
    m_description.dimensions = dimensions;
}

void
TraceRows::PutMeasures(CsvTable& table,
                       const SlotRewards& rewards,
                       std::optional<double> airtime,
                       const MeasureValues& measures) const
{
    table.Put("bound", rewards.bound, m_options.bound)
        .Put("lossless_reward", rewards.lossless, m_options.losses)
        .Put("baseline_reward", rewards.baseline, m_options.losses)
        .Put("airtime_s", airtime.value_or(0), airtime.has_value())
        .Put("sent_reward", rewards.sent, m_options.losses && m_hasAirtime)
        .Put("audible_reward", rewards.audible, m_options.losses && m_hasAirtime);
    for (const auto& [name, value] : measures)
    {
        table.Put(name, value);
    }
}

void
TraceRows::SettleColumns()
{
    if (!std::exchange(m_isSettled, true))
    {
        m_hasRadio = m_description.hasRadio;
        m_hasAirtime = m_hasRadio || m_description.hasAirtime;
    }
}

CsvTable
TraceRows::TabulateSlot(const SlotRecord& slot)
{
    SettleColumns();
    CsvTable table;
    StartRow(table)
        .Put("slot", slot.slot)
        .Put("time_s", GetExactSeconds(slot.start))
        .Put("users_present", slot.users.size())
        .Put("users_known", slot.usersKnown)
        .Put("users_reached", slot.usersReached)
        .Put("users_satisfied", slot.usersSatisfied)
        .Put("planned_reward", slot.rewards.planned)
        .Put("delivered_reward", slot.rewards.delivered)
        .Put("max_reward", slot.rewards.max)
        .Put("reports_sent", slot.reportsSent)
        .Put("reports_received", slot.reportsReceived)
        .Put("hindsight_reward", slot.rewards.hindsight, m_options.losses)
        .Put("reachable_reward", slot.rewards.reachable)
        .Put("handovers", slot.handovers)
        .Put("packets_dropped", slot.packetsDropped);
    PutMeasures(table,
                slot.rewards,
                m_hasAirtime ? std::optional(slot.airtime) : std::nullopt,
                slot.measures);
    return table;
}

CsvTable
TraceRows::TabulateBroadcasts(const SlotRecord& slot) const
{
    CsvTable table;
    for (const BroadcastRecord& sent : slot.broadcasts)
    {
        StartRow(table)
            .Put("slot", slot.slot)
            .Put("broadcast", sent.broadcast)
            .Put("station", sent.station)
            .Put("round", sent.round + 1)
            .Put("item", sent.item)
            .Put("planned_gain", sent.plannedGain)
            .Put("delivered_gain", sent.deliveredGain)
            .Put("receivers", sent.receivers.size())
            .Put("cqi", sent.cqi, m_hasRadio)
            .Put("airtime_s", sent.airtime, m_hasAirtime)
            .PutPoint(sent.point.data(), sent.point.size());
    }
    return table;
}

CsvTable
TraceRows::TabulateUsers(const SlotRecord& slot) const
{
    const std::vector<std::string> heard = ListBroadcasts(slot, &BroadcastRecord::receivers);
    const std::vector<std::string> repeats = ListBroadcasts(slot, &BroadcastRecord::repeats);
    CsvTable table;
    for (size_t row = 0; row < slot.users.size(); ++row)
    {
        const UserRecord& user = slot.users[row];
        StartRow(table)
            .Put("slot", slot.slot)
            .Put("user", user.user)
            .Put("x", user.position.x)
            .Put("y", user.position.y)
            .Put("weight", user.weight)
            .Put("reward", user.reward)
            .Put("heard", heard[row])
            .Put("repeats", repeats[row], slot.hasMemory)
            .Put("station", user.station, m_hasRadio)
            .Put("sinr_db", user.sinr, m_hasRadio)
            .Put("cqi", user.cqi, m_hasRadio)
            .PutPoint(slot.interests[row], slot.interests.GetDimensions());
    }
    return table;
}

void
TraceRows::WriteTables(const std::vector<ContentTableRecord>& tables) const
{
    for (const auto& [name, columns, rows] : tables)
    {
        CsvTable table;
        for (const std::vector<ContentCell>& cells : rows)
        {
            StartRow(table);
            for (size_t i = 0; i < columns.size(); ++i)
            {
                std::visit(
                    [&, &column = columns[i]](const auto& value) { table.Put(column, value); },
                    cells.at(i).value);
            }
        }
        if (!rows.empty())
        {
            m_sink(name + ".csv", table.GetText());
            continue;
        }
        // A CsvTable learns its header from its first row.
        StartRow(table);
        for (const std::string& column : columns)
        {
            table.Put(column, 0);
        }
        m_sink(name + ".csv", table.GetHeader());
    }
}

void
TraceRows::WriteSlot(const SlotRecord& slot)
{
    m_sink("slots.csv", TabulateSlot(slot).GetText());
    if (slot.airtime > 0 && !m_hasAirtime && !std::exchange(m_hasWarned, true))
    {
        WarnOnce(
            "late airtime",
            "the traces were begun before a station had an Airtime or a radio, so they lack those "
            "columns");
    }
    if (!slot.broadcasts.empty())
    {
        NoteDimensions(slot.broadcasts.front().point.size());
        m_sink("broadcasts.csv", TabulateBroadcasts(slot).GetText());
    }
    WriteTables(m_optionalTables.Tabulate(slot, m_description.stations));
    WriteTables(slot.tables);
    if (m_options.users && !slot.users.empty())
    {
        NoteDimensions(slot.interests.GetDimensions());
        m_sink("users.csv", TabulateUsers(slot).GetText());
    }
}

void
TraceRows::EndRun(const RunSummary& summary, bool isLast)
{
    m_optionalTables = OptionalTables();
    WriteTables(summary.tables);
    SettleColumns();
    CsvTable table;
    StartRow(table)
        .Put("planned_reward", summary.rewards.planned)
        .Put("delivered_reward", summary.rewards.delivered)
        .Put("max_reward", summary.rewards.max)
        .Put("fairness", summary.fairness)
        .Put("selection_ms", summary.selectionMs)
        .Put("hindsight_reward", summary.rewards.hindsight, m_options.losses)
        .Put("reachable_reward", summary.rewards.reachable)
        .Put("handovers", summary.handovers);
    PutMeasures(table, summary.rewards, std::nullopt, summary.measures);
    m_sink("summary.csv", table.GetText());

    SlotRecord blank;
    blank.broadcasts.emplace_back().point.resize(m_description.dimensions);
    blank.users.emplace_back();
    blank.measures = summary.measures;
    blank.hasMemory = summary.hasMemory;
    if (m_description.dimensions > 0)
    {
        blank.interests.Add(blank.broadcasts.front().point);
    }
    m_sink("slots.csv", TabulateSlot(blank).GetHeader());
    if (m_description.dimensions > 0 || isLast)
    {
        m_sink("broadcasts.csv", TabulateBroadcasts(blank).GetHeader());
        if (m_options.users)
        {
            m_sink("users.csv", TabulateUsers(blank).GetHeader());
        }
    }
}

} // namespace ns3::contentbroadcast
