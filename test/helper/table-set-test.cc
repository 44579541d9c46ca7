// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/tracking/table-set.h"
#include "../support/expectations.h"

#include <gtest/gtest.h>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

TEST(TableSet, ANameGivesOneTable)
{
    TableSet tables;
    const Ptr<ContentTable> table = tables.Add("hits-2", {"user", "x"});
    EXPECT_EQ(tables.Add("hits-2", {"user", "x"}), table);
    EXPECT_TRUE(Refuses([&] { tables.Add("hits-2", {"user"}); }, "with other columns"));
    EXPECT_TRUE(Refuses([&] { tables.Add("Hits-2", {"user", "x"}); }, "would be one file"));
}

TEST(TableSet, BadNamesAreRefused)
{
    TableSet tables;
    for (const std::string name : {"", "../up", "a.csv", "two words", "-a", "line\nbreak"})
    {
        EXPECT_TRUE(Refuses([&] { tables.Add(name, {"a"}); }, "use up to 100 letters"));
    }
    for (const std::string name : {"slots", "Users", "station-moves", "requests"})
    {
        EXPECT_TRUE(Refuses([&] { tables.Add(name, {"a"}); }, "the module keeps that name"));
    }
    EXPECT_TRUE(Refuses([&] { tables.Add("t", {}); }, "at least one column"));
    EXPECT_TRUE(Refuses([&] { tables.Add("t", {"a,b"}); }, "use letters"));
    EXPECT_TRUE(Refuses([&] { tables.Add("t", {"run"}); }, "gets that column anyway"));
    EXPECT_TRUE(Refuses([&] { tables.Add("t", {"a", "a"}); }, "twice"));
    EXPECT_TRUE(tables.ListRows(ns3::Time()).empty());
}

} // namespace
