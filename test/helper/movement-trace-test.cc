// SPDX-License-Identifier: GPL-2.0-only

#include "../support/expectations.h"
#include "../support/scratch-file.h"

#include "ns3/mobility-model.h"
#include "ns3/movement-trace.h"
#include "ns3/ns2-mobility-helper.h"
#include "ns3/simulator.h"

#include <gtest/gtest.h>
#include <random>
#include <sstream>
#include <utility>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;
using namespace std::string_literals;

class Movements : public testing::Test
{
  protected:
    void TearDown() override
    {
        Simulator::Destroy();
    }

    static NodeContainer Install(const std::string& text)
    {
        const MovementTrace trace(ScratchFile(text).GetPath());
        NodeContainer nodes(trace.GetN());
        trace.Install(nodes);
        return nodes;
    }

    static Vector Locate(const NodeContainer& nodes, uint32_t i, double seconds)
    {
        Simulator::Stop(Seconds(seconds) - Simulator::Now());
        Simulator::Run();
        return nodes.Get(i)->GetObject<MobilityModel>()->GetPosition();
    }

    const std::string m_start = "$node_(0) set X_ 1\n$node_(0) set Y_ 2\n";
};

TEST_F(Movements, EqualThoseOfNs3sOwnReader)
{
    // Some legs end early, and some are cut short by the next command.
    std::mt19937 random(1);
    std::ostringstream text;
    for (int node = 0; node < 5; ++node)
    {
        const std::string name = "$node_(" + std::to_string(node) + ")";
        text << name << " set X_ " << random() % 100 << '\n'
             << name << " set Y_ " << random() % 100 << '\n';
        for (uint64_t time = random() % 5; time < 100; time += 1 + random() % 15)
        {
            text << "$ns_ at " << time << " \"" << name << " setdest " << random() % 100 << ' '
                 << random() % 100 << ' ' << random() % 20 << "\"\n";
        }
    }
    const NodeContainer theirs(5);
    const ScratchFile file(text.str());
    Ns2MobilityHelper(file.GetPath()).Install(theirs.Begin(), theirs.End());
    const NodeContainer ours = Install(text.str());
    for (int step = 0; step < 400; ++step)
    {
        for (uint32_t i = 0; i < 5; ++i)
        {
            EXPECT_LT(CalculateDistance(Locate(ours, i, 0.3 * step), Locate(theirs, i, 0.3 * step)),
                      1e-6);
        }
    }
}

TEST_F(Movements, AreTheSameHoweverTheFileWasSaved)
{
    const std::string move = "$ns_ at 2 \"$node_(0) setdest 31 42 5\"\n";
    for (
        const std::string& text : {
            m_start + move,
            move + m_start,
            "\xEF\xBB\xBF# BonnMotion\n\n" + m_start + "$node_(0) set Z_ 0 # Flat\n" + move,
            "$node_(7) set X_ 1e0\r\n$node_(7)\tset Y_ +2.0\r\n  $ns_ at .2E1 \"$node_(7) setdest 3.1e1 42 5\" "s,
            "$ns_ at 2 \"$node_(0) set X_ 1\"\n$ns_ at 2 \"$node_(0) set Y_ 2\"\n" + move,
        })
    {
        const NodeContainer nodes = Install(text);
        ASSERT_EQ(nodes.GetN(), 1U);
        EXPECT_EQ(Locate(nodes, 0, 1), Vector(1, 2, 0)) << text;
        EXPECT_EQ(Locate(nodes, 0, 4), Vector(7, 10, 0)) << text;
        EXPECT_EQ(Locate(nodes, 0, 20), Vector(31, 42, 0)) << text;
        Simulator::Destroy();
    }
}

TEST_F(Movements, WhatMovesNothingIsSkippedAndTheRestIsAsInNs3)
{
    const ScratchFile file(
        "set god_ [God instance]\n$god_ set-dist 0 1 1\n$ns_ at 9.5 \"$god_ set-dist 0 1 2\"\n"
        "$ns_ at 0.0 \"$node_(0) color red\" ;# parked\n$node_(0) set energy_ 5\n$ns_ "
        "initial_node_pos $node_(0) 20\n" +
        m_start +
        "$ns_ at 0.0 \"$node_(0) setdest 500 300 1000000001.0\"\n$ns_ at 0.5 \"$node_(0) setdest "
        "540 300 2\"\n"
        "$ns_ at 1 $mobile_(1) setdest 30 40 5\n");
    const NodeContainer theirs(2);
    Ns2MobilityHelper(file.GetPath()).Install(theirs.Begin(), theirs.End());
    testing::internal::CaptureStderr();
    const MovementTrace trace(file.GetPath());
    EXPECT_NE(
        testing::internal::GetCapturedStderr().find("1 node; as in ns-3 they start at the origin"),
        std::string::npos);
    EXPECT_EQ(trace.GetNSkipped(), 6U);
    for (const double seconds : {0.25, 3.0, 8.0, 40.0})
    {
        for (uint32_t i = 0; i < 2; ++i)
        {
            // ns-3 rounds a jump to a nanosecond, which at that speed is a metre.
            EXPECT_LT(CalculateDistance(trace.Locate(i, Seconds(seconds)).value(),
                                        Locate(theirs, i, seconds)),
                      i == 0 ? 1 : 1e-6);
        }
    }
}

TEST_F(Movements, DegreesBecomeMetres)
{
    // At 60 degrees north, a degree is 55,800 m to the east and 111,412 m to the north.
    const ScratchFile file(
        "$node_(0) set X_ 179.995\n$node_(0) set Y_ 60\n$node_(1) set X_ 179.995\n$node_(1) set Y_ "
        "60.01\n$ns_ at 0 \"$node_(0) setdest -179.995 60 10\"\n");
    const MovementTrace trace(file.GetPath(), "", MovementTrace::Coordinates::DEGREES);
    EXPECT_NEAR(trace.Locate(1, Time())->y, 1114.12, 0.01);
    EXPECT_NEAR(trace.Locate(0, Seconds(10))->x, 100, 1e-6);
    EXPECT_NEAR(trace.Locate(0, Seconds(99))->x, 558.00, 0.01);
}

TEST_F(Movements, ASlipInAMovementIsAnError)
{
    for (const auto& fault : std::vector<std::pair<std::string, std::string>>{
             {"# Nothing\n", "no node in it"},
             {"<?xml version=\"1.0\"?>\n<fcd-export>", ":1: this is XML. Convert"},
             {m_start + "$ns_ at 1 \"$node_(0) setdst 1 2 3\"", ":3: '$ns_ at 1"},
             {m_start + "$ns at 1 \"$node_(0) setdest 1 2 3\"", "is not an ns-2 command"},
             {m_start + "$ns_ a 1 \"$node_(0) setdst 1 2 3\"", "is not an ns-2 command"},
             {m_start + "$ns_ at 1 \"$node_0 setdest 1 2 3\"", "is not an ns-2 command"},
             {m_start + "$node_(1) set X 1", "is not an ns-2 command"},
             {m_start + "$node_(1) set x_ 1", "is not an ns-2 command"},
             {m_start + "$ns_ at 1 \"$node_(0) setdest 1 2 3 4\"",
              ":3: a setdest with four numbers"},
             {"0.0 12.5 40.0 9.5 80.0 41.0\n", ":1: a row of numbers, as in BonnMotion's own"},
             {"<?xml version=\"1.0\"?>\n<gpx>", ":1: this is GPX"},
             {"\x1F\x8B\x08", "gunzip"},
             {m_start + "$ns_ at 1 \"$node_(0) setdest 1 2\"", ":3: the speed ''"},
             {m_start + "$ns_ at 1 \"$node_(0) setdest 1 2 3", ":3: a quote is missing"},
             {m_start + "$ns_ at -1 \"$node_(0) setdest 1 2 3\"", ":3: the time '-1'"},
             {m_start + "$ns_ at 1 \"$node_(0) setdest 1,5 2 3\"", ":3: the coordinate '1,5'"},

             {m_start + "$node_(x) set X_ 1", ":3: the node number"},
             {m_start + "$node_(0) set X_ 5", ":3: node 0 has another initial position"},
             {"$ns_ at 1 \"$g(0) start\"", ":1: start and stop belong in the activity file"},
         })
    {
        EXPECT_TRUE(Refuses([&] { Install(fault.first); }, fault.second)) << fault.first;
    }
}

TEST_F(Movements, ActivityMustFitThem)
{
    const ScratchFile movements(m_start + "$node_(4) set X_ -5\n$node_(4) set Y_ 9\n");
    const auto read = [&](const std::string& activity) {
        return MovementTrace(movements.GetPath(), ScratchFile(activity).GetPath());
    };
    const std::string first = "$ns_ at 1.0 \"$g(0) start\"; # SUMO-ID: a\n";
    const MovementTrace trace =
        read(first + "$ns_ at 9 \"$g(4) stop\"\n$ns_ at 3 \"$g(4) start\"\n");
    EXPECT_EQ(trace.GetEnd(), Seconds(9));
    EXPECT_EQ(trace.GetBounds().xMin, -5);
    EXPECT_EQ(trace.GetBounds().yMax, 9);
    EXPECT_TRUE(Refuses([&] { read(first); }, ":3: node 4 never starts"));
    EXPECT_TRUE(
        Refuses([&] { read(first + "$ns_ at 1 \"$g(2) start\""); }, ":2: node 2 is not in"));
    EXPECT_TRUE(
        Refuses([&] { read(first + "$ns_ at 1 \"$g(4) stop\""); }, ":2: node 4 must start once"));
}

} // namespace
