// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/cell/site-index.h"
#include "../../support/world.h"

#include "ns3/double.h"
#include "ns3/pointer.h"

#include <gtest/gtest.h>
#include <random>

namespace
{

using namespace support;

TEST(SiteIndex, ListsTheNearestSitesAndFewOthers)
{
    std::mt19937 random(1);
    std::uniform_real_distribution<double> draw(-1000, 1000);
    std::vector<Vector> sites(300);
    for (Vector& site : sites)
    {
        site = {draw(random), draw(random), 0};
    }
    SiteIndex index(sites, 3);
    size_t listed = 0;
    for (int trial = 0; trial < 2000; ++trial)
    {
        const Vector place(1.2 * draw(random), 1.2 * draw(random), draw(random) / 100);
        std::vector<std::pair<double, uint32_t>> all;
        all.reserve(sites.size());
        for (uint32_t i = 0; i < sites.size(); ++i)
        {
            all.emplace_back(CalculateDistance(sites[i], place), i);
        }
        std::partial_sort(all.begin(), all.begin() + 3, all.end());
        EXPECT_EQ(index.FindNearest(place), all[0].second);
        const std::vector<uint32_t>& near = index.ListNear(place);
        listed += near.size();
        for (int rank = 0; rank < 3; ++rank)
        {
            EXPECT_TRUE(std::binary_search(near.begin(), near.end(), all[rank].second));
        }
    }
    EXPECT_LT(listed, 2000U * 15);
}

TEST(SiteIndex, HandoversAreThoseOfMeasuringEveryStation)
{
    const auto deliver = [](bool measuresAll) {
        std::vector<double> places(40);
        std::generate(places.begin(), places.end(), [i = 0]() mutable {
            return 37.0 * (i++ * 7 % 40);
        });
        World world(Link::CELL, UsersAt({0, 0.5, 3}, {1, 2, 4}), places);
        if (measuresAll) // A second model that changes nothing hides what the first is
        {
            const auto loss = CreateObject<LogDistancePropagationLossModel>();
            loss->SetNext(CreateObjectWithAttributes<RangePropagationLossModel>("MaxRange",
                                                                                DoubleValue(1e9)));
            world.cell.SetChannelAttribute("PropagationLossModel", PointerValue(loss));
        }
        for (uint32_t i = 0; i < 3; ++i)
        {
            world.Place(i, -60, 19 + 23 * i);
        }
        world.RunUntil(30);
        EXPECT_GT(world.tracker->GetSummary().handovers, 1);
        return world.Column(&SlotRewards::delivered);
    };
    EXPECT_EQ(deliver(false), deliver(true));
}

} // namespace
