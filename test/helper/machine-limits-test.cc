// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/experiment/machine-limits.h"

#include <cstdlib>
#include <fstream>
#include <gtest/gtest.h>
#include <string>
#include <unistd.h>

namespace
{

using ns3::contentbroadcast::MachineLimits;

/// A made-up /proc and /sys, of a machine with 8 GiB free.
class Limits : public testing::Test
{
  protected:
    void SetUp() override
    {
        TearDown();
        Write("proc/meminfo", "MemTotal: 16777216 kB\nMemAvailable: 8388608 kB\n");
    }

    void TearDown() override
    {
        std::filesystem::remove_all(m_root);
        for (const char* name : {"SLURM_CPUS_ON_NODE", "SLURM_MEM_PER_NODE", "SLURM_MEM_PER_CPU"})
        {
            unsetenv(name);
        }
    }

    void Write(const std::string& name, const std::string& text) const
    {
        std::filesystem::create_directories((m_root / name).parent_path());
        std::ofstream(m_root / name) << text;
    }

    MachineLimits Find() const
    {
        return MachineLimits::Find(m_root);
    }

    std::filesystem::path m_root{std::filesystem::temp_directory_path() /
                                 ("content-broadcast-limits-" + std::to_string(getpid()))};
};

TEST_F(Limits, AGroupWithNoLimitChangesNothing)
{
    const double cores = Find().cores;
    Write("proc/self/cgroup", "0::/\n");
    Write("sys/fs/cgroup/cpu.max", "max 100000\n");
    Write("sys/fs/cgroup/memory.max", "max\n");
    Write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
    Write("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
    setenv("SLURM_MEM_PER_NODE", "0", 1); // For all of it
    EXPECT_EQ(Find().cores, cores);
    EXPECT_EQ(Find().freeBytes, 0x1p33);
}

TEST_F(Limits, AContainersQuotaCounts)
{
    Write("sys/fs/cgroup/cpu.max", "50000 100000\n");
    EXPECT_EQ(Find().cores, 1);
    EXPECT_EQ(Find().CountAffordableJobs(1), 1);
}

TEST_F(Limits, TheLimitOfAnOuterGroupCounts)
{
    Write("proc/self/cgroup", "0::/slurm/job_7/step_0\n");
    Write("sys/fs/cgroup/slurm/job_7/memory.max", "3000000\n");
    Write("sys/fs/cgroup/slurm/job_7/step_0/memory.max", "max\n");
    Write("sys/fs/cgroup/slurm/job_8/memory.max", "1000\n");
    EXPECT_EQ(Find().freeBytes, 3e6);
    EXPECT_EQ(Find().CountAffordableJobs(2e6), 1);
}

TEST_F(Limits, SoDoThoseOfTheFirstVersion)
{
    Write("proc/self/cgroup", "5:memory:/slurm/job_7\n3:cpu,cpuacct:/box\n");
    Write("sys/fs/cgroup/memory/slurm/job_7/memory.limit_in_bytes", "5000\n");
    Write("sys/fs/cgroup/cpu,cpuacct/box/cpu.cfs_quota_us", "100000\n");
    Write("sys/fs/cgroup/cpu,cpuacct/box/cpu.cfs_period_us", "100000\n");
    EXPECT_EQ(Find().freeBytes, 5000);
    EXPECT_EQ(Find().cores, 1);
}

TEST_F(Limits, SlurmsVariablesCount)
{
    setenv("SLURM_CPUS_ON_NODE", "1", 1);
    setenv("SLURM_MEM_PER_CPU", "512", 1);
    EXPECT_EQ(Find().cores, 1);
    EXPECT_EQ(Find().freeBytes, 0x1p29);
    setenv("SLURM_MEM_PER_NODE", "256", 1);
    EXPECT_EQ(Find().freeBytes, 0x1p28);
}

} // namespace
