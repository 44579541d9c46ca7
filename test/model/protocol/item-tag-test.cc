// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/world.h"

#include <gtest/gtest.h>
#include <set>

namespace
{

using namespace support;

TEST(ItemTag, AReceptionSaysWhichVersionOfAnItemArrived)
{
    for (const Link link : {Link::CELL, Link::WIFI, Link::CSMA_IPV6})
    {
        // With no memory, the packets of the two versions name the item alike.
        const auto catalog = std::make_shared<Catalog>(
            Catalog{UsersAt({0, 10}, {}).interests, {"map", "map"}, {100, 5000}, {0.5, 1.5}});
        World world(link, UsersAt({0, 10}, {1, 1}));
        world.helper.SetCatalog(catalog);
        world.Install();
        using Facts = std::tuple<uint64_t, uint32_t, double>;
        std::set<Facts> received;
        Connect<const ContentReception&>(
            world.User(0),
            "ContentReceived",
            [&](const ContentReception& got) {
                received.emplace(got.itemNumber, got.bytes, got.appearsS);
            });
        world.RunUntil(5.5);
        const Catalog& numbered = *world.Station()->GetPlan()->problem.catalog;
        EXPECT_EQ(received,
                  (std::set<Facts>{{numbered.GetNumber(0), 100, 0.5},
                                   {numbered.GetNumber(1), 5000, 1.5}}))
            << link;
        EXPECT_NE(numbered.GetNumber(0), numbered.GetNumber(1));
    }
}

/// Takes the byte tags off each frame, as a relay that rebuilds packets would.
bool
ReceiveWithoutTags(Ptr<NetDevice> device,
                   Ptr<const Packet> packet,
                   uint16_t,
                   const Address&,
                   const Address&,
                   NetDevice::PacketType)
{
    ConstCast<Packet>(packet)->RemoveAllByteTags();
    return static_cast<bool>(device);
}

TEST(ItemTag, WithoutItAnItemIsKnownByItsId)
{
    World world(Link::CELL, UsersAt({0}, {1}));
    world.userDevices.Get(0)->SetPromiscReceiveCallback(MakeCallback(&ReceiveWithoutTags));
    world.RunUntil(1.5);
    world.Station()->AddItem("map", {0});
    std::vector<double> appearancesS;
    Connect<const ContentReception&>(
        world.User(0),
        "ContentReceived",
        [&](const ContentReception& got) { appearancesS.push_back(got.appearsS); });
    world.RunUntil(3);
    EXPECT_EQ(appearancesS, std::vector<double>{1.5});
}

} // namespace
