// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/program/next-event-scheduler.h"

#include <gtest/gtest.h>
#include <iterator>
#include <random>
#include <set>

namespace
{

using namespace ns3::contentbroadcast;

TEST(NextEventScheduler, KeepsTheOrderOfASortedSet)
{
    std::mt19937 random(1);
    NextEventScheduler scheduler;
    std::set<ns3::Scheduler::Event> plain;
    uint64_t now = 0;
    uint64_t delay = 0;
    for (uint32_t uid = 0; uid < 50'000; ++uid)
    {
        const auto choice = random() % 100;
        delay = random() % 25 == 0 ? random() % 5 : delay;
        if (choice < 50 || plain.empty())
        {
            scheduler.Insert(*plain.insert({nullptr, {now + delay, uid, 0}}).first);
        }
        else if (choice < 55)
        {
            const auto any =
                std::next(plain.begin(), static_cast<int64_t>(random() % plain.size()));
            scheduler.Remove(*any);
            plain.erase(any);
        }
        else
        {
            ASSERT_EQ(scheduler.RemoveNext().key.m_uid, plain.begin()->key.m_uid);
            now = plain.begin()->key.m_ts;
            plain.erase(plain.begin());
        }
        ASSERT_EQ(scheduler.IsEmpty(), plain.empty());
    }
}

} // namespace
