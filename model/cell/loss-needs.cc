// SPDX-License-Identifier: GPL-2.0-only

#include "loss-needs.h"

#include "../text/plain-text.h"

#include "ns3/box.h"
#include "ns3/channel-condition-model.h"
#include "ns3/config.h"
#include "ns3/content-error.h"
#include "ns3/double.h"
#include "ns3/pointer.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ns3::contentbroadcast
{

namespace
{

/// Flags for what a loss model keeps or needs. A model also has those of its base classes.
enum LossTrait : unsigned
{
    PAIR_STATE = 1,
    HEIGHTS = 2,
    LIFTED = 4, //!< By its attribute HeightAboveZ
    CONDITION = 8,
    BUILDING_INFO = 16,
    INDOORS = 32,
    GEOCENTRIC = 64,
};

/// By name, as the module does not link to every module that has a model.
unsigned
FindTraits(const PropagationLossModel& model)
{
    static const std::map<std::string, unsigned> byName{
        {"ns3::ThreeGppPropagationLossModel", PAIR_STATE | CONDITION},
        {"ns3::ThreeGppUmaPropagationLossModel", HEIGHTS},
        {"ns3::ThreeGppRmaPropagationLossModel", HEIGHTS},
        {"ns3::ThreeGppUmiStreetCanyonPropagationLossModel", HEIGHTS},
        {"ns3::ThreeGppNTNDenseUrbanPropagationLossModel", GEOCENTRIC},
        {"ns3::ThreeGppNTNUrbanPropagationLossModel", GEOCENTRIC},
        {"ns3::ThreeGppNTNSuburbanPropagationLossModel", GEOCENTRIC},
        {"ns3::ThreeGppNTNRuralPropagationLossModel", GEOCENTRIC},
        {"ns3::OkumuraHataPropagationLossModel", HEIGHTS},
        {"ns3::ItuR1411LosPropagationLossModel", HEIGHTS},
        {"ns3::ItuR1411NlosOverRooftopPropagationLossModel", HEIGHTS},
        {"ns3::TwoRayGroundPropagationLossModel", HEIGHTS | LIFTED},
        {"ns3::JakesPropagationLossModel", PAIR_STATE},
        {"ns3::MatrixPropagationLossModel", PAIR_STATE},
        {"ns3::BuildingsPropagationLossModel", PAIR_STATE | HEIGHTS | BUILDING_INFO},
        {"ns3::ItuR1238PropagationLossModel", PAIR_STATE | BUILDING_INFO | INDOORS},
    };
    static std::map<TypeId, unsigned> byType;
    const auto [entry, isNew] = byType.try_emplace(model.GetInstanceTypeId());
    for (TypeId type = entry->first; isNew && type.HasParent(); type = type.GetParent())
    {
        if (byName.count(type.GetName()) > 0)
        {
            entry->second |= byName.at(type.GetName());
        }
    }
    return entry->second;
}

bool
AreInOneBuilding(const Vector& a, const Vector& b)
{
    const Config::MatchContainer buildings = Config::LookupMatches("/BuildingList/*");
    return std::any_of(buildings.Begin(), buildings.End(), [&](const Ptr<Object>& building) {
        BoxValue walls;
        building->GetAttribute("Boundaries", walls);
        return walls.Get().IsInside(a) && walls.Get().IsInside(b);
    });
}

bool
IsGeocentric(const MobilityModel& mobility)
{
    TypeId wanted; // Only ns-3.42 and later have it
    return TypeId::LookupByNameFailSafe("ns3::GeocentricConstantPositionMobilityModel", &wanted) &&
           (mobility.GetInstanceTypeId() == wanted ||
            mobility.GetInstanceTypeId().IsChildOf(wanted));
}

/// @return what @p model lacks to carry a frame between these two; null for nothing
const char*
FindUnmetNeed(PropagationLossModel& model,
              const Ptr<MobilityModel>& from,
              const Ptr<MobilityModel>& to)
{
    const unsigned traits = FindTraits(model);
    if (PointerValue condition; (traits & CONDITION) != 0 &&
                                model.GetAttributeFailSafe("ChannelConditionModel", condition) &&
                                !condition.GetObject())
    {
        // ns-3 would crash when it disposes of the model without one.
        model.SetAttribute("ChannelConditionModel",
                           PointerValue(CreateObject<AlwaysLosChannelConditionModel>()));
        return "a ChannelConditionModel";
    }
    if (!from)
    {
        return nullptr;
    }
    if (TypeId info; (traits & BUILDING_INFO) != 0 &&
                     !(TypeId::LookupByNameFailSafe("ns3::MobilityBuildingInfo", &info) &&
                       from->GetObject<Object>(info) && to->GetObject<Object>(info)))
    {
        return "a script that calls BuildingsHelper::Install on every node";
    }
    if ((traits & GEOCENTRIC) != 0 && !(IsGeocentric(*from) && IsGeocentric(*to)))
    {
        return "a script that gives every node a GeocentricConstantPositionMobilityModel";
    }
    if ((traits & INDOORS) != 0 && !AreInOneBuilding(from->GetPosition(), to->GetPosition()))
    {
        return "every node inside one building";
    }
    DoubleValue heightAboveZM(0);
    if ((traits & LIFTED) != 0)
    {
        model.GetAttribute("HeightAboveZ", heightAboveZM);
    }
    if ((traits & HEIGHTS) != 0 &&
        std::min(from->GetPosition().z, to->GetPosition().z) + heightAboveZM.Get() <= 0)
    {
        return "nodes above the ground; give --stationHeight and --userHeight, or in a script a "
               "z above 0";
    }
    return nullptr;
}

} // namespace

void
RequireNeeds(Ptr<PropagationLossModel> loss,
             const Ptr<MobilityModel>& from,
             const Ptr<MobilityModel>& to)
{
    for (Ptr<PropagationLossModel> model = loss; model; model = model->GetNext())
    {
        if (const char* need = FindUnmetNeed(*model, from, to))
        {
            throw ContentError(model->GetInstanceTypeId().GetName() + " needs " + need);
        }
    }
}

double
CalcCheckedPower(Ptr<PropagationLossModel> loss,
                 double txPowerDbm,
                 const Ptr<MobilityModel>& from,
                 const Ptr<MobilityModel>& to)
{
    RequireNeeds(loss, from, to);
    const double powerDbm = loss->CalcRxPower(txPowerDbm, from, to);
    // Over no distance some models give an infinite power, which arrives like any other.
    if (std::isnan(powerDbm) || (powerDbm == INFINITY && from->GetDistanceFrom(to) > 0))
    {
        throw ContentError(loss->GetInstanceTypeId().GetName() + " gave a received power of " +
                           FormatNumber(powerDbm) + " over " +
                           FormatFixed(from->GetDistanceFrom(to), 1) +
                           " m; check its attributes and the nodes' heights");
    }
    return powerDbm;
}

bool
KeepsPairState(Ptr<PropagationLossModel> loss)
{
    return loss && ((FindTraits(*loss) & PAIR_STATE) != 0 || KeepsPairState(loss->GetNext()));
}

} // namespace ns3::contentbroadcast
