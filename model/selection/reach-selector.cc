// SPDX-License-Identifier: GPL-2.0-only

#include "reach-selector.h"

#include "ns3/double.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(ReachSelector);

TypeId
ReachSelector::GetTypeId()
{
    static TypeId tid =
        WithInnerAttribute(TypeId("ns3::ReachSelector")
                               .SetParent<ReweightingSelector>()
                               .SetGroupName("ContentBroadcast")
                               .AddConstructor<ReachSelector>())
            .AddAttribute(
                "CourseError",
                "Standard deviation of a projected position, as a share of the distance projected.",
                DoubleValue(0.2),
                MakeDoubleAccessor(&ReachSelector::m_courseError),
                MakeDoubleChecker<double>(0, 100))
            .AddAttribute("MinChance",
                          "The least share of its weight that a user keeps. Users who have left "
                          "still hint at the tastes of newcomers who have not reported.",
                          DoubleValue(0.05),
                          MakeDoubleAccessor(&ReachSelector::m_minChance),
                          MakeDoubleChecker<double>(0, 1));
    return tid;
}

double
ReachSelector::EstimateChance(const SelectionProblem& problem, const UserStatus& user) const
{
    // The greatest of N distances falls short of the range by about one part in N at most.
    const double rangeM = m_farthestM * (1 + 1 / static_cast<double>(m_samples + 1));
    constexpr int MOMENTS = 4;
    double inRange = 0;
    for (int moment = 0; moment < MOMENTS; ++moment)
    {
        const double aheadS = problem.sendingTime * (moment + 0.5) / MOMENTS;
        const double sinceReportS = user.age + aheadS;
        const auto travel = [](const Vector& velocity, double durationS) {
            return Vector(velocity.x * durationS, velocity.y * durationS, velocity.z * durationS);
        };
        const Vector userTravelM = travel(user.velocity, sinceReportS);
        const Vector stationTravelM = travel(problem.stationVelocity, aheadS);
        const double marginM = rangeM - CalculateDistance(user.position + userTravelM,
                                                          problem.stationPosition + stationTravelM);
        // Two who travel together are likely to turn together.
        const double errorM =
            m_courseError *
            std::min(userTravelM.GetLength() + stationTravelM.GetLength(),
                     travel(user.velocity - problem.stationVelocity, sinceReportS).GetLength());
        inRange += (errorM > 0 ? std::erfc(-marginM / errorM / M_SQRT2) / 2
                               : static_cast<double>(marginM >= 0)) /
                   MOMENTS;
    }
    // A user who is still there misses a keep-alive about as often as it misses a content.
    // Where there are CQIs, what it missed was sent too fast for it, and its CQI says so already.
    const double reception = problem.HasCqis() ? 1 : user.reception;
    const double chance = inRange * reception * std::pow(1 - reception, user.missedReports);
    return chance > m_minChance ? chance : m_minChance;
}

std::vector<double>
ReachSelector::DoReweight(const SelectionProblem& problem)
{
    for (const UserStatus& user : problem.status)
    {
        m_farthestM =
            std::max(m_farthestM,
                     CalculateDistance(user.position,
                                       user.stationPosition.value_or(problem.stationPosition)));
        m_samples += user.age <= problem.sendingTime ? 1 : 0; // A new report
    }
    std::vector<double> weights = problem.weights;
    for (size_t i = 0; i < problem.status.size(); ++i)
    {
        weights[i] *= EstimateChance(problem, problem.status[i]);
    }
    return weights;
}

} // namespace ns3::contentbroadcast
