// SPDX-License-Identifier: GPL-2.0-only

#include "../support/world.h"

#include <gtest/gtest.h>

namespace
{

using namespace support;

TEST(RunObserver, OneTrackerOverTwoServicesKeepsTheirItemsApart)
{
    // Each service gives its first item the number 1. Both have "b".
    World first(Link::CELL, UsersAt({0}, {1}));
    World second(Link::CELL, UsersAt({0}, {2}));
    for (World* world : {&first, &second})
    {
        world->helper.SetAttribute("Memory", TimeValue(Time::Max()));
        world->Install();
    }
    first.tracker->Track(ApplicationContainer(second.Station()),
                         ApplicationContainer(second.User(0)));
    first.Station()->AddItem("a", {0});
    first.Station()->AddItem("b", {5});
    second.Station()->AddItem("b", {5}, Seconds(3));
    second.Station()->AddItem("c", {0});
    first.RunUntil(8);

    std::vector<std::pair<std::string, double>> items;
    for (const SlotRecord& slot : first.slots)
    {
        for (const ItemRecord& item : slot.items)
        {
            items.emplace_back(item.id, item.expires);
        }
    }
    EXPECT_EQ(items, (decltype(items){{"a", INFINITY}, {"b", INFINITY}, {"c", INFINITY}}));
    EXPECT_EQ(first.Column(&SlotRewards::delivered), (std::vector<double>{0, 3, 0, 0, 0, 0, 0, 0}));
    EXPECT_EQ(first.Column(&SlotRewards::lossless), (std::vector<double>{3, 3, 0, 0, 0, 0, 0, 0}));
}

} // namespace
