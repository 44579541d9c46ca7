// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_INTEREST_HELPER_H
#define CONTENT_BROADCAST_INTEREST_HELPER_H

#include "ns3/interest-population.h"
#include "ns3/node-container.h"
#include "ns3/object-factory.h"

#include <cstdint>
#include <string>

namespace ns3::contentbroadcast
{

/// Gives nodes their interests.
/// @ingroup content-broadcast
class InterestHelper
{
  public:
    /// Chooses the model by its TypeId name; ns3::ConstantInterestModel by default. Call it before
    /// SetAttribute().
    void SetModel(const std::string& type);

    /// Sets an attribute of the models that Install() makes.
    void SetAttribute(const std::string& name, const AttributeValue& value);

    /// Aggregates a model to each node: node i gets the interest and weight of user i.
    /// @throws ContentError if there are more nodes than users, or a node has a model already
    void Install(const NodeContainer& nodes, const Population& population) const;

    /// Fixes the streams of the nodes' models, from @p stream on. @return the number used
    static int64_t AssignStreams(const NodeContainer& nodes, int64_t stream);

  private:
    ObjectFactory m_factory{"ns3::ConstantInterestModel"};
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_INTEREST_HELPER_H
