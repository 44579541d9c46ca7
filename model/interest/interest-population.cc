// SPDX-License-Identifier: GPL-2.0-only

#include "interest-population.h"

#include "reflection.h"

#include "ns3/content-error.h"
#include "ns3/content-limits.h"
#include "ns3/double.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

NS_OBJECT_ENSURE_REGISTERED(PopulationGenerator);

Population
Population::GetFirst(size_t count) const
{
    Population first{{}, weights, dimensionNames, clusters};
    first.weights.resize(count);
    first.cqis.assign(cqis.begin(),
                      cqis.begin() + static_cast<std::ptrdiff_t>(std::min(count, cqis.size())));
    first.ids.assign(ids.begin(),
                     ids.begin() + static_cast<std::ptrdiff_t>(std::min(count, ids.size())));
    first.clusters.resize(std::min(count, clusters.size()));
    for (size_t i = 0; i < count; ++i)
    {
        first.interests.Add(interests[i], interests.GetDimensions());
    }
    return first;
}

TypeId
PopulationGenerator::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::PopulationGenerator")
            .SetParent<Object>()
            .SetGroupName("ContentBroadcast")
            .AddConstructor<PopulationGenerator>()
            .AddAttribute("Dimensions",
                          "The dimension of the interest space.",
                          UintegerValue(2),
                          MakeUintegerAccessor(&PopulationGenerator::m_dimensions),
                          MakeUintegerChecker<uint32_t>(1, MAX_DIMENSIONS))
            .AddAttribute("Side",
                          "Every coordinate lies between 0 and this.",
                          DoubleValue(4),
                          MakeDoubleAccessor(&PopulationGenerator::m_side),
                          MakeDoubleChecker<double>(0, MAX_MAGNITUDE))
            .AddAttribute(
                "Clusters",
                "The number of clusters, whose centres are uniform; 0 for uniform interests.",
                UintegerValue(0),
                MakeUintegerAccessor(&PopulationGenerator::m_clusters),
                MakeUintegerChecker<uint32_t>(0, 100'000))
            .AddAttribute("ClusterSpread",
                          "Standard deviation of each coordinate about its cluster's centre.",
                          DoubleValue(0.3),
                          MakeDoubleAccessor(&PopulationGenerator::m_clusterSpread),
                          MakeDoubleChecker<double>(0, MAX_MAGNITUDE))
            .AddAttribute("MinWeight",
                          "The least weight. Weights are whole numbers, each equally likely.",
                          UintegerValue(1),
                          MakeUintegerAccessor(&PopulationGenerator::m_minWeight),
                          MakeUintegerChecker<uint32_t>(0, 1'000'000'000))
            .AddAttribute("MaxWeight",
                          "The greatest weight.",
                          UintegerValue(5),
                          MakeUintegerAccessor(&PopulationGenerator::m_maxWeight),
                          MakeUintegerChecker<uint32_t>(0, 1'000'000'000));
    return tid;
}

Point
PopulationGenerator::DrawUniform()
{
    Point point(m_dimensions);
    for (double& value : point)
    {
        value = m_uniform->GetValue(0, m_side);
    }
    return point;
}

Point
PopulationGenerator::DrawNear(const Point& centre)
{
    Point point = centre;
    for (double& value : point)
    {
        value = Reflect(value + m_clusterSpread * m_normal->GetValue(0, 1), 0, m_side);
    }
    return point;
}

Point
PopulationGenerator::DrawInterest()
{
    return m_centres.empty() ? DrawUniform()
                             : DrawNear(m_centres[m_uniform->GetInteger(0, m_centres.size() - 1)]);
}

Population
PopulationGenerator::Generate(size_t count)
{
    if (m_minWeight > m_maxWeight)
    {
        throw ContentError("the least weight is above the greatest");
    }
    m_centres.resize(m_clusters);
    for (Point& centre : m_centres)
    {
        centre = DrawUniform();
    }
    Population population;
    for (size_t i = 0; i < count; ++i)
    {
        if (m_clusters > 0)
        {
            population.clusters.push_back(m_uniform->GetInteger(0, m_clusters - 1));
        }
        population.interests.Add(m_clusters > 0 ? DrawNear(m_centres[population.clusters.back()])
                                                : DrawUniform());
        population.weights.push_back(m_weights->GetInteger(m_minWeight, m_maxWeight));
    }
    return population;
}

int64_t
PopulationGenerator::AssignStreams(int64_t stream)
{
    m_uniform->SetStream(stream);
    m_normal->SetStream(stream + 1);
    m_weights->SetStream(stream + 2);
    return 3;
}

} // namespace ns3::contentbroadcast
