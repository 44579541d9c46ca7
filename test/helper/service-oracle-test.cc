// SPDX-License-Identifier: GPL-2.0-only

#include "../support/world.h"

#include <gtest/gtest.h>

namespace
{

using namespace support;

TEST(ServiceOracle, ANearerStationOfAnotherNetworkTakesNoUser)
{
    // One helper installs the users of both networks, and all of them stand at 5 m.
    World near(Link::CELL, UsersAt({0}, {1}), {4});
    World far(Link::CELL, UsersAt({0}, {2}), {40});
    ContentBroadcastHelper usersHelper = near.helper;
    for (World* world : {&near, &far})
    {
        world->helper.EnableOracle();
        world->helper.InstallStations(world->stations);
    }
    usersHelper.InstallUsers({near.users, far.users});
    far.Track();
    far.RunUntil(2);
    EXPECT_EQ(far.Column(&SlotRewards::planned), (std::vector<double>{2, 2}));
    EXPECT_EQ(far.Column(&SlotRewards::delivered), (std::vector<double>{2, 2}));
}

} // namespace
