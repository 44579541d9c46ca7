// SPDX-License-Identifier: GPL-2.0-only

#include "content-measure.h"

#include "../../model/text/plain-text.h"
#include "table-names.h"

#include "ns3/content-error.h"
#include "ns3/simulator.h"

#include <cmath>
#include <set>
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
    if (!IsColumnName(m_name) || columns.count(m_name) > 0)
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

} // namespace ns3::contentbroadcast
