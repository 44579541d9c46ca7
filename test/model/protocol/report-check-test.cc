// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/protocol/report-check.h"

#include <functional>
#include <gtest/gtest.h>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

TEST(ReportCheck, NamesTheFaultOfAReport)
{
    const auto check = [](const std::function<void(ReportHeader&)>& spoil) {
        ReportHeader report;
        report.slot = 9;
        report.interest = {0, 0};
        spoil(report);
        return FindReportFault(report, {10, 2, 1, 7});
    };
    EXPECT_EQ(check([](auto&) {}), std::nullopt);
    EXPECT_EQ(check([](auto& report) { report.interest = {0}; }), DropReason::WRONG_DIMENSION);
    EXPECT_EQ(check([](auto& report) { report.slot = 11; }), DropReason::INVALID);
    EXPECT_EQ(check([](auto& report) { report.slot = 7; }), DropReason::DUPLICATE);
    EXPECT_EQ(check([](auto& report) { report.slot = 6; }), DropReason::LATE);
    EXPECT_EQ(check([](auto& report) { report.weight = NAN; }), DropReason::INVALID);
    EXPECT_EQ(check([](auto& report) { report.velocity.z = INFINITY; }), DropReason::INVALID);
    EXPECT_EQ(check([](auto& report) { report.cqi = 16; }), DropReason::INVALID);
    EXPECT_EQ(check([](auto& report) { report.feedback = {{10, 0, 1}}; }), DropReason::INVALID);
}

} // namespace
