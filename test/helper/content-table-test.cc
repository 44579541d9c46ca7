// SPDX-License-Identifier: GPL-2.0-only

#include "../support/expectations.h"
#include "../support/world.h"

#include "ns3/simulator.h"

#include <filesystem>
#include <fstream>
#include <gtest/gtest.h>
#include <sstream>
#include <unistd.h>

namespace
{

using namespace support;

/// A folder for a whole script's traces, for as long as this object lives.
struct TraceDirectory
{
    ~TraceDirectory()
    {
        std::filesystem::remove_all(path);
    }

    std::string Read(const std::string& name) const
    {
        std::ostringstream text;
        text << std::ifstream(path + "/" + name).rdbuf();
        return text.str();
    }

    std::string path{testing::TempDir() + "content-broadcast-tables-" + std::to_string(getpid())};
};

TEST(ContentTable, AWholeScriptsRowsAreWrittenButForThoseOfTheWarmUp)
{
    const TraceDirectory folder;
    Ptr<ContentTable> table;
    {
        World world(Link::CELL, UsersAt({0}, {1}));
        world.helper.InstallStations(world.stations);
        world.helper.InstallUsers(world.users);
        const auto tracker = world.helper.EnableTraces({folder.path}, Seconds(2));
        table = tracker->AddTable("downloads", {"user", "name", "seconds"});
        tracker->AddTable("never", {"a"});
        tracker->AddNote("Maps are \"free\".");
        table->AddRow({-1, "set-up", true});
        for (const double seconds : {0.0, 1.999, 2.0, 4.25})
        {
            Simulator::Schedule(Seconds(seconds), [=] {
                table->AddRow({uint8_t{7}, "=a,\"b\"", seconds});
            });
        }
        Simulator::Stop(Seconds(4.5));
        Simulator::Run();
        EXPECT_EQ(tracker->GetSummary().tables.at(0).rows.size(), 1U); // Asking uses up no row
        table->AddRow({UINT64_MAX, 'z', NAN});
    }
    EXPECT_EQ(folder.Read("downloads.csv"),
              "selector,run,user,name,seconds\n"
              "local,1,-1,set-up,1\n"
              "local,1,7,\"'=a,\"\"b\"\"\",2\n"
              "local,1,7,\"'=a,\"\"b\"\"\",4.25\n"
              "local,1,18446744073709551615,z,nan\n");
    EXPECT_EQ(folder.Read("never.csv"), "selector,run,a\n");
    EXPECT_NE(folder.Read("run.json").find(R"("never.csv": 15)"), std::string::npos);
    EXPECT_NE(folder.Read("run.json").find(R"("Maps are \"free\".")"), std::string::npos);

    testing::internal::CaptureStderr();
    table->AddRow({1, 2, 3});
    EXPECT_NE(testing::internal::GetCapturedStderr().find("after its run had ended"),
              std::string::npos);
    EXPECT_TRUE(Refuses(
        [&] {
            table->AddRow({1, 2});
        },
        "downloads has 3 columns, and was given a row of 2 cells"));
}

} // namespace
