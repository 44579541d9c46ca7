// SPDX-License-Identifier: GPL-2.0-only

// Seeded histories of items and users, held against a plain reference.

#include "../support/item-reference.h"
#include "../support/world.h"

#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <cstdlib>
#include <gtest/gtest.h>
#include <numeric>
#include <random>

namespace
{

using namespace support;

class History
{
  public:
    static constexpr int SLOTS = 30;
    static constexpr uint32_t USERS = 6;

    explicit History(int seed)
        : m_random(seed),
          m_usesCatalog(seed % 2 == 0),
          m_warmUp(static_cast<int>(Pick({0, 1, 6})))
    {
        for (uint32_t user = 0; user < USERS; ++user)
        {
            reference.interests.push_back(Draw(0, 3));
            reference.weights.push_back(Pick({1, 2, 5}));
        }
        reference.memory = Pick({0, 2.5, 6, 1e6, 1e6});
        reference.halfLife = Pick({0, 4});
        reference.hasOracle = Draw(0, 1) < 0.25;
        std::vector<double> places{0, 50, 100, 150};
        places.resize(1 + seed / 2 % 4);
        m_world.emplace(Link::CELL, UsersAt(reference.interests, reference.weights), places);
        Install(places.back());
        for (int i = 0; i < 4; ++i)
        {
            AddItem();
        }
        Publish();
        for (int i = 0; i < 60; ++i)
        {
            Simulator::Schedule(Seconds(Draw(0, SLOTS)), &History::Change, this);
        }
        m_world->RunUntil(SLOTS);
    }

    const std::vector<SlotRecord>& GetSlots() const
    {
        return m_world->slots;
    }

    ItemReference reference;

  private:
    double Draw(double least, double most)
    {
        return least + (most - least) * static_cast<double>(m_random()) / 0x1p32;
    }

    double Pick(const std::vector<double>& values)
    {
        return values[m_random() % values.size()];
    }

    void Install(double farthest)
    {
        ContentBroadcastHelper& helper = m_world->helper;
        const char* selectors[]{"local",
                                "carousel",
                                "popular",
                                "complex",
                                "joint",
                                "hold[Slots=2]"};
        helper.SetSelector(selectors[m_random() % 6]);
        helper.SetAttribute("K", UintegerValue(2));
        helper.SetAttribute("Memory", TimeValue(Seconds(reference.memory)));
        helper.SetAttribute("HalfLife", TimeValue(Seconds(reference.halfLife)));
        helper.SetAttribute("WarmUpEnd", TimeValue(Seconds(m_warmUp)));
        helper.SetCatalog(m_catalog);
        if (reference.hasOracle)
        {
            helper.EnableOracle();
        }
        m_stations = helper.InstallStations(m_world->stations);
        ApplicationContainer users = helper.InstallUsers(m_world->users);
        const Time leaves = Seconds(std::floor(Draw(4, 20)));
        DynamicCast<SlottedApplication>(users.Get(1))->AddAbsence(leaves, leaves + Seconds(4));
        users.Get(0)->SetStopTime(leaves);
        helper.SetAttribute("UserId", UintegerValue(0));
        users.Add(helper.InstallUsers(m_world->users.Get(0)));
        users.Get(USERS)->SetStartTime(leaves + Seconds(Pick({0, 3})));
        for (uint32_t user = 0; user < USERS; ++user)
        {
            for (int second = 0; second < SLOTS; second += 5)
            {
                Simulator::Schedule(Seconds(second),
                                    &World::Place,
                                    &*m_world,
                                    user,
                                    Draw(-20, farthest + 20),
                                    Draw(-15, 15));
            }
        }
        m_world->Track(Seconds(m_warmUp));
        std::for_each(m_stations.Begin(), m_stations.End(), [this](auto station) {
            WatchStation(station);
        });
        std::for_each(users.Begin(), users.End(), [this](auto user) { WatchUser(user); });
    }

    void WatchStation(Ptr<Application> station)
    {
        Connect<const SlotPlan&>(station, "Selected", [this](const SlotPlan& plan) {
            const auto slot = static_cast<int>(plan.slot);
            for (const Content& content : plan.contents)
            {
                const int item = reference.Find(slot,
                                                std::string(plan.problem.GetItemId(content)),
                                                content.point[0]);
                ASSERT_GE(item, 0) << "an item that is not live was sent";
                EXPECT_FALSE(reference.memory > 0 && slot < m_warmUp &&
                             reference.items[item].appears == 0);
                reference.Plan(slot, plan.station, plan.problem.ids, item);
            }
        });
        Connect<const ReportHeader&>(station, "ReportReceived", [this](const ReportHeader& report) {
            reference.Report(report.station, report.user);
        });
        Connect<uint32_t, uint32_t>(station, "UserExpired", [this](uint32_t id, uint32_t user) {
            reference.Expire(id, user);
        });
    }

    void WatchUser(Ptr<Application> user)
    {
        Connect<const ContentReception&>(
            user,
            "ContentReceived",
            [this](const ContentReception& got) {
                reference.Receive(
                    Simulator::Now().GetSeconds(),
                    got.user,
                    reference.Find(static_cast<int>(got.slot), got.item, got.point[0]));
            });
    }

    template <typename Action>
    void AtEachStation(Action action)
    {
        for (uint32_t i = 0; i < m_stations.GetN(); ++i)
        {
            action(*DynamicCast<ContentStationApplication>(m_stations.Get(i)));
        }
    }

    /// Ends the live items with this id.
    void EndItems(const std::string& id)
    {
        for (ItemReference::Item& item : reference.items)
        {
            item.expires = item.id == id ? std::min(item.expires, Simulator::Now().GetSeconds())
                                         : item.expires;
        }
    }

    void AddItem()
    {
        const std::string id(
            1,
            static_cast<char>(
                'a' + (Simulator::Now().IsZero() ? reference.items.size() : m_random() % 8)));
        const double now = Simulator::Now().GetSeconds();
        const double lifetime = Pick({2.5, 7.25, INFINITY});
        if (!m_usesCatalog || m_random() % 2 == 0)
        {
            EndItems(id);
        } // Or two live items share the id
        const ItemReference::Item& item =
            reference.items.emplace_back(ItemReference::Item{id, Draw(0, 3), now, now + lifetime});
        if (!m_usesCatalog)
        {
            AtEachStation([&](auto& station) {
                station.AddItem(id,
                                {item.point},
                                std::isinf(lifetime) ? Time::Max() : Seconds(lifetime));
            });
        }
    }

    void Change()
    {
        const double now = Simulator::Now().GetSeconds();
        ItemReference::Item& item = reference.items[reference.items.size() - 1 - m_random() % 4];
        const uint32_t kind = m_random() % 6;
        if (kind < 2)
        {
            AddItem();
        }
        else if (kind == 2)
        {
            EndItems(item.id);
            AtEachStation(
                [&](auto& station) { return m_usesCatalog || station.RemoveItem(item.id); });
        }
        else if (m_usesCatalog && kind == 3)
        {
            item.point = Draw(0, 3);
        }
        else if (m_usesCatalog)
        {
            for (ItemReference::Item& live : reference.items)
            {
                live.expires += live.expires > now ? 1.5 : 0;
            }
        }
        Publish();
    }

    /// Rewrites the one catalogue that the stations have, in a new order.
    void Publish()
    {
        std::vector<ItemReference::Item> items =
            m_usesCatalog ? reference.items : std::vector<ItemReference::Item>();
        std::shuffle(items.begin(), items.end(), m_random);
        *m_catalog = {};
        for (const ItemReference::Item& item : items)
        {
            m_catalog->ids.push_back(item.id);
            m_catalog->points.Add({item.point});
            m_catalog->appears.push_back(item.appears);
            m_catalog->expires.push_back(item.expires);
        }
        AtEachStation([&](auto& station) { station.SetCatalog(m_catalog); });
    }

    std::mt19937 m_random;
    bool m_usesCatalog; //!< Or AddItem() and RemoveItem()
    int m_warmUp;
    std::shared_ptr<Catalog> m_catalog{std::make_shared<Catalog>()};
    std::optional<World> m_world;
    ApplicationContainer m_stations;
};

void
ExpectMean(const SlotRecord& slot, const std::string& name, const std::vector<double>& values)
{
    const std::map<std::string, double> measures(slot.measures.begin(), slot.measures.end());
    if (values.empty())
    {
        EXPECT_TRUE(std::isnan(measures.at(name))) << name;
        return;
    }
    EXPECT_NEAR(measures.at(name),
                std::accumulate(values.begin(), values.end(), 0.0) / values.size(),
                1e-9)
        << name;
}

TEST(ItemHistories, EqualThePlainReference)
{
    const char* asked = std::getenv("CONTENT_BROADCAST_MIXES");
    double repeats = 0;
    double delivered = 0;
    for (int seed = 0; seed < (asked != nullptr ? std::atoi(asked) : 64) && !HasFailure(); ++seed)
    {
        History history(seed);
        for (const SlotRecord& slot : history.GetSlots())
        {
            const auto second = static_cast<int>(slot.start.GetSeconds());
            SCOPED_TRACE("seed " + std::to_string(seed) + ", second " + std::to_string(second));
            const ItemReference::Slot& expected = history.reference.slots[second];
            EXPECT_NEAR(slot.rewards.planned, expected.planned, 1e-9);
            EXPECT_NEAR(slot.rewards.delivered, expected.delivered, 1e-9);
            ExpectMean(slot, "item_delay_s", expected.delays);
            if (history.reference.memory > 0)
            {
                ExpectMean(slot, "repeat_share", expected.repeats);
            }
            repeats += std::accumulate(expected.repeats.begin(), expected.repeats.end(), 0.0);
            delivered += expected.delivered;
        }
    }
    EXPECT_GT(repeats, 500);
    EXPECT_GT(delivered, 2000);
}

} // namespace
