// SPDX-License-Identifier: GPL-2.0-only

#include "comparison-flags.h"

namespace ns3::contentbroadcast
{

namespace
{

FlagTable<ComparisonConfig>
DeclareComparisonFlags()
{
    using Config = ComparisonConfig;
    FlagTable<Config> flags;
    flags.SetTopic("Runs and results");
    flags.Add("selectors",
              &Config::selectors,
              "Short or TypeId names, each with any attributes and label; see the manual");
    flags.Add("runs", &Config::runs, "Replications, numbered from RngRun").From(1, 1'000'000);
    flags.Add("output", &Config::output, "Folder for the trace files");
    flags.Add("overwrite", &Config::overwrite, "Replace earlier results in that folder");
    flags.Add("traceUsers",
              &Config::traceUsers,
              "Write users.csv; auto does if users times slots is at most 10000");
    flags.Add("pcap", &Config::pcap, "Capture each station's frames");
    flags.Add("bound", &Config::bound, "Prove an upper bound on each slot's optimum (slow)");
    flags.Add("losses",
              &Config::losses,
              "Split the loss into its parts, at up to two more selections a slot");
    flags
        .Add("jobs",
             &Config::jobs,
             "Runs at once, each in its own process; auto is as many as the cores and memory allow")
        .From(1, 512);
    flags.Add("check", &Config::check, "Only check the flags and input files");
    return flags;
}

} // namespace

const FlagTable<ComparisonConfig>&
GetComparisonFlags()
{
    static const FlagTable<ComparisonConfig> flags = DeclareComparisonFlags();
    return flags;
}

} // namespace ns3::contentbroadcast
