// SPDX-License-Identifier: GPL-2.0-only

// The checks that ns-3's test.py runs in a tree. The full tests are the GoogleTest program.

#include "ns3/cell-helper.h"
#include "ns3/cell-radio.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/content-broadcast-helper.h"
#include "ns3/content-headers.h"
#include "ns3/content-reward.h"
#include "ns3/interest-helper.h"
#include "ns3/packet.h"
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

class HeaderTestCase : public TestCase
{
  public:
    HeaderTestCase()
        : TestCase("a report has its documented size, and survives a packet")
    {
    }

  private:
    void DoRun() override
    {
        ReportHeader sent;
        sent.user = 7;
        sent.interest = {0.25, 3};
        sent.cqi = 9;
        sent.memory = MemoryReport{5, {{GetItemKey("a"), 40}}};
        Packet packet;
        packet.AddHeader(sent);
        // The tag, the fixed fields, the point, the CQI, and a memory of one item.
        NS_TEST_ASSERT_MSG_EQ(packet.GetSize(), 4U + 80 + 18 + 1 + 17, "Wrong size");
        ReportHeader read;
        ContentHeader other;
        NS_TEST_ASSERT_MSG_EQ(packet.PeekHeader(other), 0U, "Taken for a content");
        packet.RemoveHeader(read);
        NS_TEST_ASSERT_MSG_EQ((read.user == 7 && read.interest == sent.interest && read.cqi == 9),
                              true,
                              "Wrong fields");
        NS_TEST_ASSERT_MSG_EQ(read.memory.value_or(MemoryReport()).items.at(0).key,
                              0xaf63dc4c8601ec8cU,
                              "Not the FNV-1a digest of a");
    }
};

class RadioTestCase : public TestCase
{
  public:
    RadioTestCase()
        : TestCase("the macro cell has the path loss and rates of 3GPP")
    {
    }

  private:
    void DoRun() override
    {
        const Ptr<CellRadio> radio = CreateRadio("uma");
        // 28 + 22 log10(102.72 m) + 20 log10(6 GHz)
        NS_TEST_ASSERT_MSG_EQ_TOL(radio->GetPathLoss({100, 25, 1.5, 6e9}, true),
                                  87.82,
                                  0.01,
                                  "Wrong path loss");
        NS_TEST_ASSERT_MSG_EQ(unsigned{radio->GetCqi(5)}, 7U, "Wrong CQI");
        NS_TEST_ASSERT_MSG_EQ_TOL(radio->GetRates().at(6), 1.4766 * 20e6, 1, "Wrong rate");
    }
};

class AirtimeTestCase : public TestCase
{
  public:
    AirtimeTestCase()
        : TestCase("joint spends the airtime as worked out by hand")
    {
    }

  private:
    void DoRun() override
    {
        // A content takes 2 s at CQI 1 and 1 s at CQI 2. Within 2 s, two fast ones earn 4, and a
        // slow one 3.
        SelectionProblem problem;
        problem.AddUser({0}, 2);
        problem.AddUser({10}, 2);
        problem.AddUser({20}, 3);
        problem.cqis = {2, 2, 1};
        problem.rates = {4 * problem.contentBytes, 8 * problem.contentBytes};
        problem.airtime = 2;
        NS_TEST_ASSERT_MSG_EQ(ComputeReward(problem, CreateSelector("joint")->Select(problem)),
                              4.0,
                              "Wrong reward");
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
        AddTestCase(new HeaderTestCase);
        AddTestCase(new RadioTestCase);
        AddTestCase(new AirtimeTestCase);
    }
};

ContentBroadcastTestSuite g_suite;

} // namespace
