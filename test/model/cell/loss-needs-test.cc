// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/cell/loss-needs.h"
#include "../../support/expectations.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/object-factory.h"

namespace
{

using namespace ns3;

TEST(LossNeeds, ASatelliteModelNeedsGeocentricNodes)
{
    const std::string name = "ns3::ThreeGppNTNRuralPropagationLossModel";
    if (TypeId known; !TypeId::LookupByNameFailSafe(name, &known)) // A stand-in, before ns-3.42
    {
        TypeId(name)
            .SetParent<FriisPropagationLossModel>()
            .AddConstructor<FriisPropagationLossModel>();
    }
    const auto loss = ObjectFactory(name).Create<PropagationLossModel>();
    const Ptr<MobilityModel> flat = CreateObject<ConstantPositionMobilityModel>();
    EXPECT_TRUE(Refuses([&] { contentbroadcast::RequireNeeds(loss, flat, flat); }, "Geocentric"));
    if (TypeId type;
        TypeId::LookupByNameFailSafe("ns3::GeocentricConstantPositionMobilityModel", &type))
    {
        const auto round = ObjectFactory(type.GetName()).Create<MobilityModel>();
        EXPECT_NO_THROW(contentbroadcast::RequireNeeds(loss, round, round));
    }
}

} // namespace
