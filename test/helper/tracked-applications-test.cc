// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/tracking/tracked-applications.h"
#include "../support/expectations.h"

#include "ns3/pointer.h"

#include <gtest/gtest.h>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

TEST(TrackedApplications, TakesEachOnceAndRefusesThoseThatDisagree)
{
    const auto station = CreateObject<ContentStationApplication>();
    const auto user = CreateObject<ContentUserApplication>();
    TrackedApplications tracked;
    tracked.Add({}, ApplicationContainer(user));
    tracked.Add(ApplicationContainer(station), ApplicationContainer(user));
    EXPECT_EQ(tracked.GetUsers().size(), 1U);
    EXPECT_EQ(&tracked.GetFirst(), PeekPointer(station));
    EXPECT_TRUE(
        Refuses([&] { tracked.Add(ApplicationContainer(user), {}); }, "among its stations"));
    EXPECT_TRUE(Refuses([&] { tracked.CheckAgrees(*user, Seconds(2)); }, "SlotDuration"));
    user->SetAttribute("Match", PointerValue(CreateMatch("step")));
    EXPECT_TRUE(Refuses([&] { tracked.CheckAgrees(*user, Seconds(1)); }, "same Match"));
}

} // namespace
