// SPDX-License-Identifier: GPL-2.0-only

#include "interest-model.h"

#include "ns3/content-error.h"
#include "ns3/content-limits.h"
#include "ns3/double.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(InterestModel);
NS_OBJECT_ENSURE_REGISTERED(ConstantInterestModel);

TypeId
InterestModel::GetTypeId()
{
    static TypeId tid = TypeId("ns3::InterestModel")
                            .SetParent<Object>()
                            .SetGroupName("ContentBroadcast")
                            .AddAttribute("Weight",
                                          "The most that the user can earn in a slot.",
                                          DoubleValue(1),
                                          MakeDoubleAccessor(&InterestModel::m_weight),
                                          MakeDoubleChecker<double>(0, MAX_MAGNITUDE));
    return tid;
}

const Point&
InterestModel::GetInterest()
{
    DoUpdate(m_interest);
    return m_interest;
}

void
InterestModel::SetInterest(const Point& interest)
{
    if (interest.empty() || interest.size() > MAX_DIMENSIONS ||
        !std::all_of(interest.begin(), interest.end(), [](double x) { return std::isfinite(x); }))
    {
        throw ContentError("an interest needs 1 to " + std::to_string(MAX_DIMENSIONS) +
                           " finite coordinates");
    }
    // The update is so that changes due before now do not move the new interest.
    if (m_interest.empty())
    {
        m_interest = interest;
    }
    Point given = interest; // It may be m_interest itself
    DoUpdate(m_interest);
    m_interest = std::move(given);
}

std::optional<Time>
InterestModel::GetSince() const
{
    return std::nullopt;
}

void
InterestModel::CatchUp()
{
    if (!m_interest.empty())
    {
        DoUpdate(m_interest);
    }
}

int64_t
InterestModel::AssignStreams(int64_t stream)
{
    return DoAssignStreams(stream);
}

int64_t
InterestModel::DoAssignStreams(int64_t /* stream */)
{
    return 0;
}

TypeId
ConstantInterestModel::GetTypeId()
{
    static TypeId tid = TypeId("ns3::ConstantInterestModel")
                            .SetParent<InterestModel>()
                            .SetGroupName("ContentBroadcast")
                            .AddConstructor<ConstantInterestModel>();
    return tid;
}

void
ConstantInterestModel::DoUpdate(Point& /* interest */)
{
}

} // namespace ns3::contentbroadcast
