// SPDX-License-Identifier: GPL-2.0-only

#include "ready-made-movements.h"

#include "../../model/given-defaults.h"
#include "../../model/text/plain-text.h"
#include "../program/stream-blocks.h"
#include "path-mobility-model.h"

#include "ns3/box.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/object-factory.h"
#include "ns3/pointer.h"
#include "ns3/position-allocator.h"
#include "ns3/string.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <sstream>

namespace ns3::contentbroadcast
{

namespace
{

/// How far a member of a group is from its middle, along each axis, in metres.
constexpr double GROUP_REACH = 8;

/// Each model has at most six streams, and a waypoint's allocator two.
constexpr int64_t STREAMS_PER_MODEL = 8;

StringValue
Uniform(double least, double most)
{
    return {"ns3::UniformRandomVariable[Min=" + FormatNumber(least) + "|Max=" + FormatNumber(most) +
            "]"};
}

StringValue
Normal(double deviation)
{
    return {"ns3::NormalRandomVariable[Mean=0|Variance=" + FormatNumber(deviation * deviation) +
            "|Bound=" + FormatNumber(3 * deviation) + "]"};
}

/// One object can serve every model, as it draws nothing.
PointerValue
Constant(double value)
{
    return {CreateObjectWithAttributes<ConstantRandomVariable>("Constant", DoubleValue(value))};
}

/// Makes ns-3's models, at the configured speed, in a rectangle.
class ModelMaker
{
  public:
    ModelMaker(const MovementSettings& settings, const Rectangle& area)
        : m_area(area),
          m_kind(settings.speed > 0 ? settings.model : "static")
    {
        if (m_kind == "walk")
        {
            m_factory.SetTypeId("ns3::RandomWalk2dMobilityModel");
            m_factory.Set("Bounds", RectangleValue(area), "Speed", Constant(settings.speed));
            // ns-3's own default, a turn at every metre, would take nobody out of range.
            if (!IsDefaultGiven(m_factory.GetTypeId().GetName(), "Distance"))
            {
                Prefer("Mode", StringValue("Time"));
            }
            Prefer("Time", TimeValue(Seconds(10)));
            // ns-3 would parse this default again for each walker.
            if (!IsDefaultGiven(m_factory.GetTypeId().GetName(), "Direction"))
            {
                const auto direction = FindAttribute(m_factory.GetTypeId().GetName(), "Direction");
                std::istringstream(
                    direction.originalInitialValue->SerializeToString(direction.checker)) >>
                    m_direction.emplace();
            }
        }
        else if (m_kind == "waypoint")
        {
            m_factory.SetTypeId("ns3::RandomWaypointMobilityModel");
            m_factory.Set("Speed", Constant(settings.speed));
        }
        else if (m_kind == "gauss-markov")
        {
            m_factory.SetTypeId("ns3::GaussMarkovMobilityModel");
            m_factory.Set("Bounds",
                          BoxValue(Box(area.xMin, area.xMax, area.yMin, area.yMax, -1, 1)),
                          "MeanVelocity",
                          Constant(settings.speed));
            Prefer("Alpha", DoubleValue(0.85));
            Prefer("NormalVelocity", Normal(0.1 * settings.speed));
            Prefer("NormalDirection", Normal(0.4));
            Prefer("NormalPitch", Normal(0));
        }
        else
        {
            m_factory.SetTypeId("ns3::ConstantPositionMobilityModel");
        }
        m_places->SetStream(MOBILITY_STREAMS);
    }

    Ptr<MobilityModel> Make()
    {
        if (m_direction)
        {
            m_factory.Set("Direction", PointerValue(m_direction->Create()));
        }
        auto model = m_factory.Create<MobilityModel>();
        if (m_kind == "waypoint")
        {
            model->SetAttribute(
                "PositionAllocator",
                PointerValue(CreateObjectWithAttributes<RandomRectanglePositionAllocator>(
                    "X",
                    Uniform(m_area.xMin, m_area.xMax),
                    "Y",
                    Uniform(m_area.yMin, m_area.yMax))));
        }
        model->AssignStreams(MOBILITY_STREAMS + ++m_made * STREAMS_PER_MODEL);
        model->SetPosition(Draw(m_area));
        return model;
    }

    Vector Draw(const Rectangle& within)
    {
        return {m_places->GetValue(within.xMin, within.xMax),
                m_places->GetValue(within.yMin, within.yMax),
                0};
    }

  private:
    void Prefer(const std::string& name, const AttributeValue& value)
    {
        if (!IsDefaultGiven(m_factory.GetTypeId().GetName(), name))
        {
            m_factory.Set(name, value);
        }
    }

    Rectangle m_area;
    std::string m_kind;
    ObjectFactory m_factory;
    std::optional<ObjectFactory> m_direction;
    Ptr<UniformRandomVariable> m_places{CreateObject<UniformRandomVariable>()};
    int64_t m_made{0};
};

} // namespace

void
InstallStill(const NodeContainer& nodes, const std::vector<Vector>& positions)
{
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const auto model = CreateObject<ConstantPositionMobilityModel>();
        model->SetPosition(positions[i]);
        nodes.Get(i)->AggregateObject(model);
    }
}

void
InstallMobility(const MovementSettings& settings,
                const Rectangle& area,
                const NodeContainer& nodes,
                const Population& population)
{
    const double reach = settings.isGrouped ? std::min(GROUP_REACH, settings.areaSideM / 4) : 0;
    ModelMaker maker(settings,
                     {area.xMin + reach, area.xMax - reach, area.yMin + reach, area.yMax - reach});
    std::map<uint32_t, Ptr<MobilityModel>> leaders;
    Followers followers;
    const Vector lift(0, 0, settings.heightM);
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        if (settings.isGrouped)
        {
            Ptr<MobilityModel>& leader = leaders[population.clusters[i]];
            const bool isFirst = !leader;
            leader = isFirst ? maker.Make() : leader;
            nodes.Get(i)->AggregateObject(
                followers.Add(leader, maker.Draw({-reach, reach, -reach, reach}) + lift, isFirst));
        }
        else
        {
            nodes.Get(i)->AggregateObject(followers.Add(maker.Make(), lift, true));
        }
    }
}

} // namespace ns3::contentbroadcast
