// SPDX-License-Identifier: GPL-2.0-only

#include "content-measure.h"

#include "../../model/text/plain-text.h"
#include "measure-set.h"

#include "ns3/content-error.h"
#include "ns3/simulator.h"

#include <cmath>
#include <utility>

namespace ns3::contentbroadcast
{

ContentMeasure::ContentMeasure(std::string name, Kind kind)
    : m_name(std::move(name)),
      m_kind(kind)
{
    static const std::set<std::string> columns{"selector",
                                               "run",
                                               "slot",
                                               "time_s",
                                               "users_present",
                                               "users_known",
                                               "users_reached",
                                               "users_satisfied",
                                               "planned_reward",
                                               "delivered_reward",
                                               "max_reward",
                                               "reports_sent",
                                               "reports_received",
                                               "hindsight_reward",
                                               "reachable_reward",
                                               "handovers",
                                               "packets_dropped",
                                               "bound",
                                               "lossless_reward",
                                               "baseline_reward",
                                               "airtime_s",
                                               "fairness",
                                               "selection_ms",
                                               "sent_reward",
                                               "audible_reward"};
    const std::string lower = Lower(m_name);
    if (lower.empty() ||
        lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") != std::string::npos ||
        columns.count(m_name) > 0)
    {
        throw ContentError(
            "a measure cannot be called " + Quote(m_name) +
            "; use letters, digits and underscores, and a name that no column of the traces has");
    }
}

void
ContentMeasure::Move(Tally& from, Tally& to)
{
    to = {to.sum + from.sum, to.count + from.count};
    from = {};
}

void
ContentMeasure::Add(double value)
{
    if (!std::isfinite(value))
    {
        throw ContentError("the measure " + m_name + " was given " + FormatNumber(value));
    }
    if (m_latestTime != Simulator::Now() || m_isLatestFinal != Simulator::IsFinished())
    {
        Move(m_latest, m_slot);
        m_latestTime = Simulator::Now();
        m_isLatestFinal = Simulator::IsFinished();
    }
    m_latest = {m_latest.sum + value, m_latest.count + 1};
}

Ptr<ContentMeasure>
MeasureSet::Add(const std::string& name, ContentMeasure::Kind kind)
{
    return Add(name, kind, false);
}

Ptr<ContentMeasure>
MeasureSet::AddOwn(const std::string& name, ContentMeasure::Kind kind)
{
    return Add(name, kind, true);
}

Ptr<ContentMeasure>
MeasureSet::Add(const std::string& name, ContentMeasure::Kind kind, bool isOwn)
{
    for (const auto& measure : m_measures)
    {
        if (measure->m_name != name)
        {
            continue;
        }
        if (isOwn != (m_ownNames.count(name) > 0))
        {
            throw ContentError("the module writes the measure " + name +
                               " in this run; give the script's another name");
        }
        if (measure->m_kind != kind)
        {
            throw ContentError("the measure " + name + " cannot be both a mean and a sum");
        }
        return measure;
    }
    if (isOwn)
    {
        m_ownNames.insert(name);
    }
    if (m_hasColumns)
    {
        throw ContentError("add the measure " + Quote(name) + " before the first traced slot ends");
    }
    return m_measures.emplace_back(Create<ContentMeasure>(name, kind));
}

MeasureValues
MeasureSet::EndSlot(const Time& end, bool isTraced)
{
    m_hasColumns = isTraced;
    MeasureValues values;
    for (const auto& measure : m_measures)
    {
        if (measure->m_latestTime < end)
        {
            ContentMeasure::Move(measure->m_latest, measure->m_slot);
        }
        ContentMeasure::Tally slot = std::exchange(measure->m_slot, {});
        values.emplace_back(measure->m_name,
                            measure->m_kind == ContentMeasure::SUM ? slot.sum
                            : slot.count > 0                       ? slot.sum / slot.count
                                                                   : NAN);
        if (isTraced)
        {
            ContentMeasure::Move(slot, measure->m_run);
        }
    }
    return values;
}

std::map<std::string, std::string>
MeasureSet::ListLabels() const
{
    std::map<std::string, std::string> labels;
    for (const auto& measure : m_measures)
    {
        if (!measure->m_label.empty())
        {
            labels[measure->m_name] = measure->m_label;
        }
    }
    return labels;
}

MeasureValues
MeasureSet::Summarise(uint64_t slots) const
{
    MeasureValues values;
    for (const auto& measure : m_measures)
    {
        ContentMeasure::Tally run =
            measure->m_isLatestFinal ? measure->m_latest : ContentMeasure::Tally();
        run = {run.sum + measure->m_run.sum,
               measure->m_kind == ContentMeasure::SUM ? static_cast<double>(slots)
                                                      : run.count + measure->m_run.count};
        values.emplace_back(measure->m_name, run.count > 0 ? run.sum / run.count : NAN);
    }
    return values;
}

} // namespace ns3::contentbroadcast
