// SPDX-License-Identifier: GPL-2.0-only

#include "record-bytes.h"

#include <cstring>
#include <type_traits>

namespace ns3::contentbroadcast
{

namespace
{

/// Writes or reads, so that each record lists its members once.
template <bool READS>
class Archive
{
  public:
    explicit Archive(std::string_view input = {})
        : m_input(input)
    {
    }

    template <typename... Values>
    void operator()(Values&... values)
    {
        (Pass(values), ...);
    }

    /// Passes a list's length, and then calls @p visit for each of its members.
    template <typename List, typename Visit>
    void Each(List& list, Visit visit)
    {
        size_t size = list.size();
        Pass(size);
        if constexpr (READS)
        {
            list.resize(size);
        }
        for (auto& member : list)
        {
            visit(member);
        }
    }

    std::string output;

  private:
    template <typename Value>
    void Pass(Value& value)
    {
        if constexpr (!std::is_trivially_copyable_v<Value>)
        {
            Each(value, [this](auto& member) { this->Pass(member); });
        }
        else if constexpr (READS)
        {
            std::memcpy(static_cast<void*>(&value), m_input.data(), sizeof(value));
            m_input.remove_prefix(sizeof(value));
        }
        else
        {
            output.append(reinterpret_cast<const char*>(&value), sizeof(value));
        }
    }

    std::string_view m_input;
};

template <typename Pass, typename Record>
void
VisitSlotRecord(Pass& pass, Record& slot, bool withUsers)
{
    pass(slot.slot,
         slot.rewards,
         slot.usersKnown,
         slot.usersReached,
         slot.usersSatisfied,
         slot.reportsSent,
         slot.reportsReceived,
         slot.handovers,
         slot.packetsDropped,
         slot.airtime);
    pass.Each(slot.broadcasts, [&](auto& sent) {
        pass(sent.broadcast,
             sent.station,
             sent.round,
             sent.item,
             sent.point,
             sent.plannedGain,
             sent.deliveredGain,
             sent.cqi,
             sent.airtime);
        pass.Each(sent.receivers, [&](auto& row) { withUsers ? pass(row) : void(); });
    });
    pass.Each(slot.users, [&](auto& user) {
        if (withUsers)
        {
            pass(user.user,
                 user.position.x,
                 user.position.y,
                 user.weight,
                 user.reward,
                 user.station,
                 user.sinr,
                 user.cqi);
        }
    });
}

template <typename Pass, typename Summary>
void
VisitSummary(Pass& pass, Summary& run)
{
    pass(run.slots, run.rewards, run.fairness, run.selectionMs, run.handovers, run.notes);
}

} // namespace

std::string
Pack(const SlotRecord& record, bool withUsers)
{
    Archive<false> pass;
    VisitSlotRecord(pass, record, withUsers);
    const int64_t start = record.start.GetTimeStep();
    const std::vector<double> none;
    pass(start, withUsers ? record.interests.GetValues() : none);
    return std::move(pass.output);
}

void
Unpack(std::string_view bytes, SlotRecord& record, bool withUsers)
{
    Archive<true> pass(bytes);
    VisitSlotRecord(pass, record, withUsers);
    int64_t start = 0;
    std::vector<double> values;
    pass(start, values);
    record.start = TimeStep(start);
    const size_t dimensions = values.empty() ? 0 : values.size() / record.users.size();
    for (size_t at = 0; at < values.size(); at += dimensions)
    {
        record.interests.Add(&values[at], dimensions);
    }
}

std::string
Pack(const RunSummary& summary)
{
    Archive<false> pass;
    VisitSummary(pass, summary);
    pass.Each(summary.attributes, [&](const auto& entry) { pass(entry.first, entry.second); });
    return std::move(pass.output);
}

void
Unpack(std::string_view bytes, RunSummary& summary)
{
    Archive<true> pass(bytes);
    VisitSummary(pass, summary);
    std::vector<std::pair<std::string, std::vector<std::string>>> attributes;
    pass.Each(attributes, [&](auto& entry) { pass(entry.first, entry.second); });
    summary.attributes = {attributes.begin(), attributes.end()};
}

} // namespace ns3::contentbroadcast
