// SPDX-License-Identifier: GPL-2.0-only

#include "k-means-selector.h"

#include "search/gain-order.h"
#include "search/item-pool.h"
#include "search/random-draws.h"

#include "ns3/content-reward.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(KMeansSelector);

namespace
{

/// Each user's nearest centre so far, and its distance in radii. Offer() each centre in turn; the
/// first wins a tie.
struct Assignment
{
    explicit Assignment(size_t users)
        : centres(users),
          distances(users, INFINITY)
    {
    }

    void Offer(const SelectionProblem& problem, const Point& point, size_t centre)
    {
        const InterestMetric euclidean(point.size(), problem.radius, 2);
        for (size_t i = 0; i < centres.size(); ++i)
        {
            if (const double distance =
                    euclidean.RelativeDistance(point.data(), problem.interests[i]);
                distance < distances[i])
            {
                distances[i] = distance;
                centres[i] = centre;
            }
        }
    }

    std::vector<size_t> centres;
    std::vector<double> distances;
};

/// A running mean cannot overflow, and leaves a cluster of one exactly on its user.
void
MoveToMeans(const SelectionProblem& problem,
            const Assignment& assignment,
            std::vector<Content>& contents)
{
    std::vector<double> totals(contents.size());
    for (size_t i = 0; i < problem.GetNUsers(); ++i)
    {
        if (problem.weights[i] == 0)
        {
            continue;
        }
        Point& mean = contents[assignment.centres[i]].point;
        double& total = totals[assignment.centres[i]];
        if (total == 0)
        {
            mean = problem.interests.Get(i);
        }
        total += problem.weights[i];
        for (size_t d = 0; d < mean.size(); ++d)
        {
            mean[d] += problem.weights[i] / total * (problem.interests[i][d] - mean[d]);
        }
    }
}

} // namespace

TypeId
KMeansSelector::GetTypeId()
{
    static TypeId tid = TypeId("ns3::KMeansSelector")
                            .SetParent<RandomizedSelector>()
                            .SetGroupName("ContentBroadcast")
                            .AddConstructor<KMeansSelector>()
                            .AddAttribute("MaxIterations",
                                          "The most steps of Lloyd's method.",
                                          UintegerValue(100),
                                          MakeUintegerAccessor(&KMeansSelector::m_maxIterations),
                                          MakeUintegerChecker<uint32_t>());
    return tid;
}

std::vector<Content>
KMeansSelector::DoSelect(const SelectionProblem& problem)
{
    const size_t n = problem.GetNUsers();
    std::vector<Content> contents;
    Assignment assignment(n);
    while (contents.size() < problem.k)
    {
        const auto seed = DrawWeighted(GetRandom(), n, [&](size_t i) {
            return problem.weights[i] *
                   (contents.empty() ? 1 : assignment.distances[i] * assignment.distances[i]);
        });
        if (!seed)
        {
            break;
        }
        contents.push_back({problem.interests.Get(*seed)});
        assignment.Offer(problem, contents.back().point, contents.size() - 1);
    }
    for (uint32_t iteration = 0; iteration < m_maxIterations; ++iteration)
    {
        MoveToMeans(problem, assignment, contents);
        Assignment next(n);
        for (size_t c = 0; c < contents.size(); ++c)
        {
            next.Offer(problem, contents[c].point, c);
        }
        if (next.centres == assignment.centres)
        {
            break;
        }
        assignment = std::move(next);
    }
    // A mean that reaches nobody may still be near an item that does.
    return problem.catalog ? FillRounds(problem, contents) : OrderByGain(problem, contents);
}

} // namespace ns3::contentbroadcast
