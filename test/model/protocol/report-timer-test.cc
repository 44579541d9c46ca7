// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/protocol/report-timer.h"

#include "ns3/simulator.h"

#include <gtest/gtest.h>
#include <vector>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

TEST(ReportTimer, FiresAnywhereInTheFirstNineTenthsOfTheWindow)
{
    std::vector<ReportTimer> timers(200);
    std::vector<double> timesS;
    int64_t stream = 0;
    for (ReportTimer& timer : timers)
    {
        timer.SetStream(stream++);
        timer.Start({Seconds(1), Seconds(2)},
                    [&] { timesS.push_back(Simulator::Now().GetSeconds()); });
    }
    timers.front().Reset();
    Simulator::Run();
    Simulator::Destroy();
    ASSERT_EQ(timesS.size(), 199U);
    EXPECT_NEAR(timesS.front(), 1.025, 0.025);
    EXPECT_NEAR(timesS.back(), 1.875, 0.025);
}

TEST(ReportTimer, RestartsOnlyInAnOpenWindowWhileItIsNotRunning)
{
    ReportTimer timer;
    const auto countFirings = [&](int restarts) {
        int firings = 0;
        for (int i = 0; i < restarts; ++i)
        {
            timer.StartIfIdle([&] { ++firings; });
        }
        Simulator::Run();
        return firings;
    };
    EXPECT_EQ(countFirings(1), 0);
    timer.NoteWindow({Seconds(1), Seconds(2)});
    EXPECT_EQ(countFirings(2), 1);
    EXPECT_EQ(countFirings(1), 1); // There was nothing to report the first time
    timer.NoteReported();
    timer.NoteWindow({Seconds(1), Seconds(2)});
    EXPECT_EQ(countFirings(1), 0);

    timer.Reset();
    timer.NoteWindow({Seconds(0), Seconds(1)}); // It is over
    EXPECT_EQ(countFirings(1), 0);
    Simulator::Destroy();
}

} // namespace
