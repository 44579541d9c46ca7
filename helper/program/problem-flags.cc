// SPDX-License-Identifier: GPL-2.0-only

#include "problem-flags.h"

#include "../../model/text/plain-text.h"

#include "ns3/content-error.h"
#include "ns3/content-limits.h"
#include "ns3/content-reward.h"

namespace ns3::contentbroadcast
{

namespace
{

void
CheckRadius(const ProblemConfig& config)
{
    if (!InterestMetric::IsValid(config.radius, 2))
    {
        throw ContentError("--radius must be positive and finite (1e-300 to 1e300), not " +
                           FormatNumber(config.radius));
    }
}

void
CheckNorm(const ProblemConfig& config)
{
    if (!InterestMetric::IsValid(1, config.norm))
    {
        throw ContentError("--norm must be at least 1, or inf, not " + FormatNumber(config.norm));
    }
    if (GetMatchName(CreateMatch(config.match)) == "cosine" && config.norm != 2)
    {
        throw ContentError("--norm has no meaning with --match=cosine");
    }
}

void
CheckSizeColumn(const ProblemConfig& config)
{
    if (!config.table.sizeColumn.empty() && config.catalog.empty())
    {
        throw ContentError("--sizeColumn needs --catalog");
    }
}

FlagTable<ProblemConfig>
DeclareProblemFlags()
{
    using Config = ProblemConfig;
    FlagTable<Config> flags;

    flags.SetTopic("What a station may send");
    flags
        .AddWithAuto("k",
                     &Config::k,
                     &Config::autoK,
                     Config().k,
                     "The most contents that a station sends in a slot; auto is 4, or with "
                     "--airtime as many as fit")
        .From(1, MAX_K);
    flags
        .Add("airtime",
             &Config::airtime,
             "Seconds on the air that a station's contents may take in a slot; 0 for no limit")
        .From(1e-9, 1e6)
        .OrZero();
    flags.Add("bandwidth", &Config::bandwidth, "In Hz; a rate is this times its bit/s/Hz")
        .From(1, 1e12);

    flags.SetTopic("The reward");
    flags
        .Add("radius",
             &Config::radius,
             "The interest distance at which a content's reward falls to 0")
        .CheckedBy(CheckRadius);
    flags.Add("norm", &Config::norm, "p of the p-norm that measures it: 1 or more, or inf")
        .CheckedBy(CheckNorm);
    flags
        .Add("match",
             &Config::match,
             "How well a content suits a user: linear, step, gaussian, cosine, or a TypeId name")
        .CheckedBy([](const Config& config) { CreateMatch(config.match); });
    flags
        .Add("combine",
             &Config::combine,
             "How a user's matches add up: sum, best, independent, or a TypeId name")
        .CheckedBy([](const Config& config) { CreateCombination(config.combine); });

    flags.SetTopic("Items");
    flags.Add("catalog",
              &Config::catalog,
              "CSV file of the items to choose among; without one, any point can be sent");

    flags.SetTopic("Columns of the input files");
    const auto addColumn = [&](const char* name,
                               std::string TableOptions::*column,
                               const char* help) -> auto&
    {
        return flags.AddNested(
            name,
            [column](auto& config) -> auto& { return config.table.*column; },
            help);
    };
    addColumn(
        "columns",
        &TableOptions::columns,
        "The files' dimensions, by name or number from 1, as in a,b or 2-5; -a leaves one out");
    addColumn("idColumn", &TableOptions::idColumn, "The column of ids, or none");
    addColumn("weightColumn", &TableOptions::weightColumn, "The column of users' weights, or none");
    addColumn("sizeColumn",
              &TableOptions::sizeColumn,
              "The catalogue's column of bytes, in place of --contentSize")
        .CheckedBy(CheckSizeColumn);
    return flags;
}

} // namespace

const FlagTable<ProblemConfig>&
GetProblemFlags()
{
    static const FlagTable<ProblemConfig> flags = DeclareProblemFlags();
    return flags;
}

} // namespace ns3::contentbroadcast
