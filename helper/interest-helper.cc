// SPDX-License-Identifier: GPL-2.0-only

#include "interest-helper.h"

#include "../model/text/plain-text.h"

#include "ns3/content-error.h"
#include "ns3/double.h"
#include "ns3/switching-interest-model.h"

namespace ns3::contentbroadcast
{

void
InterestHelper::SetModel(const std::string& type)
{
    TypeId id;
    if (!TypeId::LookupByNameFailSafe(type, &id) || !id.IsChildOf(InterestModel::GetTypeId()))
    {
        throw ContentError(Quote(type) + " is not an interest model");
    }
    m_factory = ObjectFactory(type);
}

void
InterestHelper::SetAttribute(const std::string& name, const AttributeValue& value)
{
    m_factory.Set(name, value);
}

void
InterestHelper::Install(const NodeContainer& nodes, const Population& population) const
{
    if (nodes.GetN() > population.GetN())
    {
        throw ContentError("interests for " + CountOf(population.GetN(), "user") + " cannot fill " +
                           CountOf(nodes.GetN(), "node"));
    }
    std::shared_ptr<const PointSet> pool;
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const double weight = population.weights[i];
        const auto model = m_factory.Create<InterestModel>();
        if (nodes.Get(i)->GetObject<InterestModel>() ||
            !model->SetAttributeFailSafe("Weight", DoubleValue(weight)))
        {
            throw ContentError("node " + std::to_string(nodes.Get(i)->GetId()) +
                               " has an interest already, or its weight is out of range");
        }
        model->SetInterest(population.interests.Get(i));
        if (const auto switching = DynamicCast<SwitchingInterestModel>(model))
        {
            pool = pool ? pool : std::make_shared<const PointSet>(population.interests);
            switching->SetPool(pool);
        }
        nodes.Get(i)->AggregateObject(model);
    }
}

int64_t
InterestHelper::AssignStreams(const NodeContainer& nodes, int64_t stream)
{
    int64_t used = 0;
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        if (const auto model = nodes.Get(i)->GetObject<InterestModel>())
        {
            used += model->AssignStreams(stream + used);
        }
    }
    return used;
}

} // namespace ns3::contentbroadcast
