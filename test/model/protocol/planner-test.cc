// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/world.h"

#include "ns3/boolean.h"
#include "ns3/content-device.h"
#include "ns3/pointer.h"
#include "ns3/uinteger.h"

#include <gtest/gtest.h>

namespace
{

using namespace support;

std::shared_ptr<Catalog>
MakeItems(const std::vector<std::string>& ids,
          const std::vector<double>& places,
          const std::vector<uint32_t>& sizes = {})
{
    auto catalog = std::make_shared<Catalog>(Catalog{{}, ids, sizes});
    for (double x : places)
    {
        catalog->points.Add({x});
    }
    return catalog;
}

TEST(Planner, AHoldFollowsTheItemsIdIntoANewCatalogue)
{
    World world(Link::CELL, UsersAt({0}, {1}));
    world.helper.SetAttribute("K", UintegerValue(1));
    world.helper.SetAttribute("RepeatHoldSlots", UintegerValue(2));
    world.helper.SetCatalog(MakeItems({"best", "next"}, {0, 0.5}));
    world.RunUntil(1.5);
    world.Station()->SetCatalog(MakeItems({"new", "next", "best"}, {0.75, 0.5, 0}));
    world.RunUntil(5);
    EXPECT_EQ(world.Rewards(0, 1), (std::vector<double>{1, 0.5, 0.25, 1}));
}

/// Asks for every item, in the catalogue's order.
class Insistent : public ContentSelector
{
  public:
    std::vector<ContentFeedback> feedback;

  private:
    bool ChoosesRates() const override
    {
        return true;
    }

    std::vector<Content> DoSelect(const SelectionProblem& problem) override
    {
        feedback.insert(feedback.end(), problem.feedback.begin(), problem.feedback.end());
        return {problem.MakeContent(0), problem.MakeContent(1)};
    }
};

TEST(Planner, FeedbackNamesTheItemThatWentOut)
{
    World world(Link::CELL, UsersAt({0}, {1}));
    world.helper.SetAttribute("Airtime", TimeValue(MilliSeconds(5)));
    world.helper.SetAttribute("Feedback", BooleanValue(true));
    world.helper.SetCatalog(MakeItems({"large", "small"}, {0, 0.5}, {90'000, 100}));
    world.Install();
    const auto selector = CreateObject<Insistent>();
    world.Station()->SetAttribute("Selector", PointerValue(selector));
    world.RunUntil(8);
    EXPECT_EQ(selector->GetLeftOut(), std::vector<size_t>{0});
    const auto& [user, slot, round, gain] = selector->feedback.at(0);
    EXPECT_EQ(std::tuple(user, slot, round, gain), std::tuple(0U, 1U, 0, 0.5));
    EXPECT_EQ(selector->feedback[0].item, "small");
    EXPECT_EQ(selector->feedback[0].point, Point{0.5});
}

struct TwoRates : Object, ContentDevice
{
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("TwoRates").SetParent<Object>();
        return tid;
    }

    ContentLinkOffer GetOffer() const override
    {
        return {{1e6, 4e6}, 10};
    }

    std::optional<uint8_t> GetReportedCqi() const override
    {
        return 2;
    }
};

TEST(Planner, AnyDeviceCanOfferRates)
{
    World world(Link::CSMA, UsersAt({0}, {1}));
    world.stationDevices.Get(0)->AggregateObject(CreateObject<TwoRates>());
    world.userDevices.Get(0)->AggregateObject(CreateObject<TwoRates>());
    world.helper.SetAttribute("ContentSize", UintegerValue(100));
    world.RunUntil(4);
    EXPECT_EQ(world.slots.back().broadcasts.at(0).cqi, 2);
    EXPECT_EQ(world.slots.back().rewards.hindsight, 1);
    // Our header, UDP and IPv4, and the link's.
    EXPECT_DOUBLE_EQ(world.slots.back().airtime, 8 * (100 + 66 + 28 + 10) / 4e6);
}

} // namespace
