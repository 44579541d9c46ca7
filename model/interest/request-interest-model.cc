// SPDX-License-Identifier: GPL-2.0-only

#include "request-interest-model.h"

#include "ns3/double.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(RequestInterestModel);

namespace
{

/// @param uniform from 0 to below 1
/// @return a rank from 0 to below @p count, where rank j has a chance in proportion to (j + 1)^-s
size_t
FindZipfRank(size_t count, double s, double uniform)
{
    // All users share the running sums, which are the same whatever the count.
    static thread_local std::map<double, std::vector<double>> sumsByExponent;
    std::vector<double>& sums = sumsByExponent[s];
    while (sums.size() < count)
    {
        sums.push_back((sums.empty() ? 0 : sums.back()) + std::pow(sums.size() + 1, -s));
    }
    const auto last = sums.begin() + static_cast<std::ptrdiff_t>(count - 1);
    return std::upper_bound(sums.begin(), last, uniform * *last) - sums.begin();
}

} // namespace

TypeId
RequestInterestModel::GetTypeId()
{
    using Self = RequestInterestModel;
    static TypeId tid =
        TypeId("ns3::RequestInterestModel")
            .SetParent<InterestModel>()
            .SetGroupName("ContentBroadcast")
            .AddConstructor<Self>()
            .AddAttribute("ThinkTime",
                          "The mean of the exponential time from the end of a request to the next.",
                          TimeValue(Seconds(10)),
                          MakeTimeAccessor(&Self::m_thinkTime),
                          MakeTimeChecker(MilliSeconds(1), Seconds(1e8)))
            .AddAttribute("Zipf",
                          "The j-th live item is asked for in proportion to j to the minus this.",
                          DoubleValue(1),
                          MakeDoubleAccessor(&Self::m_zipf),
                          MakeDoubleChecker<double>(0, 100))
            .AddAttribute("Deadline",
                          "How long a user waits before it gives up; 0 for ever.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&Self::m_deadline),
                          MakeTimeChecker(Seconds(0), Seconds(1e8)))
            .AddAttribute("Satisfaction",
                          "The share of its weight that a user must earn in a slot to be served.",
                          DoubleValue(1),
                          MakeDoubleAccessor(&Self::m_satisfaction),
                          MakeDoubleChecker<double>(1e-6, 1))
            .AddTraceSource("RequestEnded",
                            "A request was served, or the user gave up.",
                            MakeTraceSourceAccessor(&Self::m_endedTrace),
                            "ns3::contentbroadcast::RequestInterestModel::OutcomeCallback");
    return tid;
}

RequestInterestModel::RequestInterestModel()
{
    SetDormant(true);
}

std::optional<Time>
RequestInterestModel::GetSince() const
{
    return m_since;
}

std::optional<Time>
RequestInterestModel::DoDrawThinkTime()
{
    return Seconds(-std::log(1 - m_thinkDraws->GetValue(0, 1)) * m_thinkTime.GetSeconds());
}

std::optional<size_t>
RequestInterestModel::DoChooseItem(const Catalog& /* catalog */, const std::vector<size_t>& live)
{
    if (live.empty())
    {
        return std::nullopt;
    }
    return live[FindZipfRank(live.size(), m_zipf, m_itemDraws->GetValue(0, 1))];
}

void
RequestInterestModel::DoUpdate(Point& /* interest */)
{
}

int64_t
RequestInterestModel::DoAssignStreams(int64_t stream)
{
    m_thinkDraws->SetStream(stream);
    m_itemDraws->SetStream(stream + 1);
    return 2;
}

void
RequestInterestModel::Begin(const Point& point)
{
    SetInterest(point);
    SetDormant(false);
    m_isWaiting = true;
    m_since = Simulator::Now();
}

void
RequestInterestModel::End(const RequestOutcome& outcome)
{
    SetDormant(true);
    m_isWaiting = false;
    m_since = Simulator::Now();
    m_endedTrace(outcome);
}

} // namespace ns3::contentbroadcast
