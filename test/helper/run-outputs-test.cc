// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/tracking/run-outputs.h"
#include "../support/expectations.h"

#include "ns3/simulator.h"

#include <gtest/gtest.h>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

TEST(RunOutputs, ANoteAppearsOnceAndNeedsAText)
{
    RunOutputs outputs;
    for (const char* text : {"b", "a", "b"})
    {
        outputs.AddNote(text);
    }
    EXPECT_TRUE(Refuses([&] { outputs.AddNote(""); }, "needs a text"));
    RunSummary summary;
    outputs.AddTo(summary, Time());
    EXPECT_EQ(summary.notes, (std::vector<std::string>{"b", "a"}));
    Simulator::Destroy();
}

TEST(RunOutputs, ANoteAfterTheEndGetsAWarning)
{
    RunOutputs outputs;
    outputs.Close();
    testing::internal::CaptureStderr();
    outputs.AddNote("late");
    EXPECT_NE(testing::internal::GetCapturedStderr().find("'late' was added after its run"),
              std::string::npos);
    Simulator::Destroy();
}

TEST(RunOutputs, ATableThatOutlivesItsRunWarnsOfRows)
{
    const Ptr<ContentTable> table = RunOutputs().tables.Add("kept", {"a"});
    testing::internal::CaptureStderr();
    table->AddRow({1});
    EXPECT_NE(testing::internal::GetCapturedStderr().find("kept was given a row after its run"),
              std::string::npos);
    Simulator::Destroy();
}

} // namespace
