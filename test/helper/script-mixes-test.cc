// SPDX-License-Identifier: GPL-2.0-only

// Seeded scripts with stations of their own, which move, share a mast, or change in a run.

#include "ns3/cell-helper.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/content-scenario.h"
#include "ns3/content-station-application.h"
#include "ns3/double.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <cstdlib>
#include <gtest/gtest.h>
#include <random>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

struct Script
{
    struct Sector
    {
        double x;
        double height;
        double azimuth;
    };

    void operator()(ContentNetwork& network) const
    {
        const auto place = [](NodeContainer& nodes, const Vector& at, double pace) {
            const auto mobility = CreateObject<ConstantVelocityMobilityModel>();
            mobility->SetPosition(at);
            mobility->SetVelocity({pace, pace / 3, 0});
            nodes.Create(1);
            nodes.Get(nodes.GetN() - 1)->AggregateObject(mobility);
        };
        CellHelper cell;
        cell.SetRadio("umi");
        for (int i = 0; i < 25; ++i)
        {
            place(network.users, {i * 17.0 - 100, i * i % 11 * 20.0 - 100, 0}, 0);
        }
        for (const Sector& sector : sectors)
        {
            place(network.stations, {sector.x, 0.1, sector.height}, speed);
            cell.SetStationAttribute("Azimuth", DoubleValue(sector.azimuth));
            cell.InstallStations(network.stations.Get(network.stations.GetN() - 1));
        }
        cell.InstallUsers(network.users);
        network.helper.SetTransport(ContentBroadcastHelper::Transport::PACKET_SOCKET);
        network.OnInstalled(
            [changes = changes](const ApplicationContainer& stations, const ApplicationContainer&) {
                Simulator::Schedule(Seconds(4.5), [changes, first = stations.Get(0)] {
                    first->SetAttribute("K", UintegerValue(changes ? 2 : 10'000));
                    first->SetAttribute("ContentSize", UintegerValue(changes ? 700 : 2048));
                });
            });
    }

    std::vector<SlotRecord> Run(const std::string& selector) const
    {
        ScenarioConfig config;
        config.network = *this;
        config.problem.airtime = AIRTIME;
        config.slots = 4;
        std::vector<SlotRecord> slots;
        Scenario(config).Run(selector, 1, {[&](const SlotRecord& slot) { slots.push_back(slot); }});
        return slots;
    }

    static constexpr double AIRTIME = 0.003;
    std::vector<Sector> sectors;
    double speed{0};
    bool changes{false};
};

void
ExpectOneChannel(const std::vector<SlotRecord>& a,
                 const std::vector<SlotRecord>& b,
                 double decibels)
{
    for (size_t slot = 0; slot < a.size(); ++slot)
    {
        for (size_t user = 0; user < a[slot].users.size(); ++user)
        {
            ASSERT_NEAR(a[slot].users[user].sinr, b.at(slot).users[user].sinr, decibels);
        }
    }
}

void
ExpectTheRules(const SlotRecord& slot, bool isStill)
{
    std::vector<double> shares(slot.users.size());
    std::map<uint32_t, double> airtimes;
    for (const BroadcastRecord& sent : slot.broadcasts)
    {
        EXPECT_LE(airtimes[sent.station] += sent.airtime, Script::AIRTIME + 1e-12);
        for (uint32_t row : sent.receivers)
        {
            const double* interest = slot.interests[row];
            shares[row] +=
                std::max(0.0,
                         1 - std::hypot(sent.point[0] - interest[0], sent.point[1] - interest[1]));
        }
    }
    for (size_t row = 0; row < shares.size(); ++row)
    {
        EXPECT_NEAR(slot.users[row].reward,
                    slot.users[row].weight * std::min(1.0, shares[row]),
                    1e-9);
    }
    EXPECT_GT(slot.rewards.planned, 0);
    EXPECT_TRUE(!isStill || std::abs(slot.rewards.delivered - slot.rewards.planned) < 1e-9);
}

TEST(ScriptMixes, KeepTheRules)
{
    const char* asked = std::getenv("CONTENT_BROADCAST_MIXES");
    for (int seed = 0; seed < (asked != nullptr ? std::atoi(asked) : 12); ++seed)
    {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        Script script{{}, std::array{0.0, 1e-5, 9.0}[seed % 3], random() % 2 == 0};
        for (uint32_t mast = 0, masts = 1 + random() % 2; mast < masts; ++mast)
        {
            for (uint32_t i = 0; i < 3; ++i)
            {
                script.sectors.push_back({mast * 200.0, 10.0 + random() % 3 * 8, i * 120.0 - 40});
            }
        }
        const std::vector<SlotRecord> slots = script.Run("joint");
        ASSERT_EQ(slots.size(), 4U);
        for (const SlotRecord& slot : slots)
        {
            ExpectTheRules(slot, script.speed == 0);
        }
        EXPECT_EQ(script.Run("joint").back().rewards.delivered, slots.back().rewards.delivered);
        ExpectOneChannel(slots, script.Run("unicast"), 1e-6);
        std::reverse(script.sectors.begin(), script.sectors.begin() + 3);
        ExpectOneChannel(slots, script.Run("local"), 1e-6);
        if (script.speed == 1e-5)
        {
            script.speed = 0;
            ExpectOneChannel(slots, script.Run("local"), 0.05);
        }
    }
}

TEST(ScriptDefaults, AreNotRefusedAndAreRecordedOnlyIfTheyApply)
{
    ScenarioConfig config;
    config.network = Script{{{0, 10, 0}}};
    config.link = "cell";
    config.speed = 9;
    ProgramOptions options("script.cc", "");
    config.AddOptions(options);
    testing::internal::CaptureStderr();
    const std::set<std::string> unused = Scenario(config).GetUnusedFlags();
    EXPECT_EQ(testing::internal::GetCapturedStderr(),
              "warning: --speed would have no effect, as the script's network does not use it "
              "(--speed is the script's default)\n");
    EXPECT_EQ(unused.count("link"), 0U);
    EXPECT_EQ(unused.count("speed") + unused.count("mobility") + unused.count("radio"), 3U);
}

} // namespace
