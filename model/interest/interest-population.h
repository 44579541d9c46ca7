// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_INTEREST_POPULATION_H
#define CONTENT_BROADCAST_INTEREST_POPULATION_H

#include "ns3/interest-point-set.h"
#include "ns3/object.h"
#include "ns3/random-variable-stream.h"

#include <cstdint>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// The users of a scenario, before they are put on nodes.
/// @ingroup content-broadcast
struct Population
{
    PointSet interests;                      //!< One for each user
    std::vector<double> weights;             //!< The most that each user can earn in a slot
    std::vector<std::string> dimensionNames; //!< Empty if the dimensions have no names
    std::vector<uint32_t> clusters;          //!< Each user's cluster; empty if there are none
    std::string idColumn{};                  //!< What their file calls its ids, if it has them
    std::vector<uint8_t> cqis{};             //!< If their file was read with a cqiColumn
    std::vector<std::string> ids{}; //!< If their file has them. A run knows users by their rows.

    /// @return the number of users
    size_t GetN() const
    {
        return weights.size();
    }

    /// @return the first @p count users, of which there must be as many
    Population GetFirst(size_t count) const;
};

/// Makes up users. By default they are the paper's: uniform in [0, 4]^2, with weights from 1 to 5.
/// @ingroup content-broadcast
class PopulationGenerator : public Object
{
  public:
    static TypeId GetTypeId();

    /// @return @p count new users. A larger count would give the same users, and more.
    Population Generate(size_t count);

    /// @return one more point, drawn as the interests of the last Generate() were
    Point DrawInterest();

    /// Fixes the random streams, from @p stream on. @return the number used
    int64_t AssignStreams(int64_t stream);

  private:
    Point DrawUniform();
    Point DrawNear(const Point& centre);

    std::vector<Point> m_centres;
    uint32_t m_dimensions{};
    double m_side{};
    uint32_t m_clusters{};
    double m_clusterSpread{};
    uint32_t m_minWeight{};
    uint32_t m_maxWeight{};
    Ptr<UniformRandomVariable> m_uniform{CreateObject<UniformRandomVariable>()};
    Ptr<NormalRandomVariable> m_normal{CreateObject<NormalRandomVariable>()};
    Ptr<UniformRandomVariable> m_weights{CreateObject<UniformRandomVariable>()};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_INTEREST_POPULATION_H
