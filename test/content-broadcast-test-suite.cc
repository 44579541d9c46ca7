// SPDX-License-Identifier: GPL-2.0-only

// The checks that ns-3's test.py runs in a tree. The full tests are the GoogleTest program.

#include "ns3/cell-helper.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/content-broadcast-helper.h"
#include "ns3/content-reward.h"
#include "ns3/interest-helper.h"
#include "ns3/selector-factory.h"
#include "ns3/simulator.h"
#include "ns3/test.h"

using namespace ns3;
using namespace ns3::contentbroadcast;

namespace
{

/**
 * Users of weight 2 at 0 and 0.5, and of weight 1 at 10; r = 1, k = 2. A content anywhere from 0 to
 * 0.5 earns 3. A second can complete those two, or serve the third: 1 more either way.
 */
Population
MakeUsers()
{
    Population users{{}, {2, 2, 1}, {}, {}};
    for (double x : {0.0, 0.5, 10.0})
    {
        users.interests.Add(Point{x});
    }
    return users;
}

// NOLINTBEGIN(clang-analyzer-core.NullDereference): ns-3's macros do that to stop a debugger.

class SelectorTestCase : public TestCase
{
  public:
    explicit SelectorTestCase(const std::string& name)
        : TestCase(name + " earns the reward worked out by hand"),
          m_name(name)
    {
    }

  private:
    void DoRun() override
    {
        const Population users = MakeUsers();
        SelectionProblem problem;
        for (size_t i = 0; i < users.GetN(); ++i)
        {
            problem.AddUser(users.interests.Get(i), users.weights[i]);
        }
        problem.k = 2;
        const double reward = ComputeReward(problem, CreateSelector(m_name)->Select(problem));
        NS_TEST_ASSERT_MSG_EQ_TOL(reward, 4.0, 1e-9, "Wrong reward");
    }

    std::string m_name;
};

class DeliveryTestCase : public TestCase
{
  public:
    DeliveryTestCase()
        : TestCase("still users in range earn what was planned")
    {
    }

  private:
    void DoRun() override
    {
        const NodeContainer station(1);
        const NodeContainer users(3);
        const NodeContainer all(station, users);
        for (uint32_t i = 0; i < all.GetN(); ++i)
        {
            all.Get(i)->AggregateObject(CreateObject<ConstantPositionMobilityModel>());
        }
        const CellHelper cell;
        cell.InstallStations(station);
        cell.InstallUsers(users);
        InterestHelper().Install(users, MakeUsers());
        ContentBroadcastHelper broadcast;
        broadcast.SetTransport(ContentBroadcastHelper::Transport::PACKET_SOCKET);
        broadcast.InstallStations(station);
        broadcast.InstallUsers(users);
        const Ptr<SatisfactionTracker> tracker = broadcast.Track(Seconds(2));
        Simulator::Stop(Seconds(12));
        Simulator::Run();
        Simulator::Destroy();

        // With k = 4 all three are satisfied.
        const RunSummary summary = tracker->GetSummary();
        NS_TEST_ASSERT_MSG_EQ(summary.slots, 10U, "Wrong number of slots");
        NS_TEST_ASSERT_MSG_EQ(summary.rewards.planned, 5.0, "Wrong planned reward");
        NS_TEST_ASSERT_MSG_EQ(summary.rewards.delivered, 5.0, "Wrong delivered reward");
    }
};

// NOLINTEND(clang-analyzer-core.NullDereference)

class ContentBroadcastTestSuite : public TestSuite
{
  public:
    ContentBroadcastTestSuite()
        : TestSuite("content-broadcast")
    {
        for (const char* name :
             {"simple", "local", "complex", "round-optimal", "exhaustive", "refined"})
        {
            AddTestCase(new SelectorTestCase(name));
        }
        AddTestCase(new DeliveryTestCase);
    }
};

ContentBroadcastTestSuite g_suite;

} // namespace
