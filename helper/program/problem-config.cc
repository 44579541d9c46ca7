// SPDX-License-Identifier: GPL-2.0-only

#include "problem-config.h"

#include "../../model/text/plain-text.h"
#include "../output/csv-table.h"
#include "../output/progress-meter.h"
#include "../support/warnings.h"
#include "problem-flags.h"

#include "ns3/cell-radio.h"
#include "ns3/content-error.h"
#include "ns3/content-limits.h"
#include "ns3/content-reward.h"
#include "ns3/double.h"
#include "ns3/interest-files.h"
#include "ns3/simple-greedy-selector.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <numeric>
#include <sstream>
#include <utility>

namespace ns3::contentbroadcast
{

namespace
{

/// @return whether two users' interests lie within a radius; from a sample, if there are many
bool
HasNeighbours(const SelectionProblem& problem)
{
    const InterestMetric metric(problem);
    const size_t n = problem.GetNUsers();
    const size_t samples =
        std::clamp<size_t>(50'000'000 / problem.interests.GetValues().size(), 1, n);
    for (size_t sample = 0; sample < samples; ++sample)
    {
        for (size_t j = 0; j < n; ++j)
        {
            const double distance = metric.RelativeDistance(problem.interests[sample * n / samples],
                                                            problem.interests[j]);
            if (j != sample * n / samples && distance < 1)
            {
                return true;
            }
        }
    }
    return false;
}

/// @return whether most users have no item within a radius; from a sample, if there are many
bool
AreMostOutOfReach(const SelectionProblem& problem)
{
    const InterestMetric metric(problem);
    const PointSet& items = problem.catalog->points;
    const size_t samples =
        std::min<size_t>(problem.GetNUsers(),
                         std::clamp<size_t>(50'000'000 / items.GetValues().size(), 1, 200));
    size_t reached = 0;
    for (size_t sample = 0; sample < samples; ++sample)
    {
        const double* user = problem.interests[sample * problem.GetNUsers() / samples];
        size_t item = 0;
        while (item < items.GetN() && metric.RelativeDistance(items[item], user) >= 1)
        {
            ++item;
        }
        reached += item < items.GetN() ? 1 : 0;
    }
    return 2 * reached < samples;
}

/// @return advice to try the lower quartile of the distances from users to candidates, if there is
/// one
std::string
SuggestRadius(const SelectionProblem& problem)
{
    const PointSet& candidates = problem.GetCandidates();
    const bool isCosine = GetMatchName(problem.match) == "cosine";
    // With a radius of 2, the cosine match is 1 less half of the distance.
    const RewardRule cosine(problem.interests.GetDimensions(),
                            2,
                            2,
                            PeekPointer(problem.match),
                            nullptr);
    const InterestMetric metric(problem);
    constexpr size_t SAMPLES = 60;
    std::vector<double> distances;
    for (size_t i = 0; i < SAMPLES * SAMPLES; ++i)
    {
        const double* user = problem.interests[i / SAMPLES * problem.GetNUsers() / SAMPLES];
        const double* candidate =
            candidates[(2 * (i % SAMPLES) + 1) * candidates.GetN() / (2 * SAMPLES)];
        const double distance = isCosine
                                    ? 2 * (1 - cosine.Match(candidate, "", user, 0))
                                    : metric.RelativeDistance(candidate, user) * problem.radius;
        if (distance > 0 && std::isfinite(distance))
        {
            distances.push_back(distance);
        }
    }
    std::sort(distances.begin(), distances.end());
    std::ostringstream text;
    text << "; --radius=" << std::setprecision(2)
         << (distances.empty() ? 0 : distances[distances.size() / 4])
         << " would reach about a quarter of them from one content";
    return distances.empty() || problem.GetNUsers() <= problem.k ? "" : text.str();
}

void
WarnIfTrivial(const SelectionProblem& problem, bool doSlotsDiffer)
{
    const double total = std::accumulate(problem.weights.begin(), problem.weights.end(), 0.0);
    const double simple =
        ComputeReward(problem, CreateObject<SimpleGreedySelector>()->Select(problem));
    const std::string radius = "the radius " + FormatNumber(problem.radius);
    if (total == 0)
    {
        Warn("every weight is 0, so nothing can be earned");
    }
    else if (simple >= 0.999 * total && !doSlotsDiffer)
    {
        Warn(radius +
             " or k is so large for these users that even simple satisfies them all, so "
             "the selectors will tie" +
             SuggestRadius(problem));
    }
    else if (const std::string match = GetMatchName(problem.match);
             match != "linear" && match != "step")
    {
        if (simple == 0)
        {
            Warn("the match " + match + " is 0 for every user and " +
                 (problem.catalog ? "item" : "their own interest; does it need --catalog?"));
        }
    }
    else if (problem.catalog ? simple == 0 : !HasNeighbours(problem))
    {
        Warn(radius + " is so small for these users that " +
             (problem.catalog ? "no item reaches any of them"
                              : "a content reaches only one interest") +
             ", so the selectors will tie" + SuggestRadius(problem));
    }
    else if (problem.catalog && AreMostOutOfReach(problem))
    {
        Warn("most users have no item within " + radius + ", and can earn nothing" +
             SuggestRadius(problem));
    }
}

} // namespace

void
ProblemConfig::AddOptions(ProgramOptions& options)
{
    options.AddYielding([&] { GetProblemFlags().AddOptions(*this, options); });
}

uint32_t
ProblemConfig::GetK() const
{
    return airtime > 0 && autoK && k == ProblemConfig().k ? MAX_K : k;
}

void
ProblemConfig::Validate() const
{
    GetProblemFlags().CheckValues(*this);
}

Population
ProblemConfig::ReadUsers(const std::string& path) const
{
    TableOptions options = table;
    options.idMayBeAbsent = !catalog.empty();
    return ReadInterestFile(path, options);
}

SelectionProblem
ProblemConfig::MakeProblem(const Population& users) const
{
    return MakeProblem(users, false);
}

SelectionProblem
ProblemConfig::MakeProblem(const Population& users, bool doSlotsDiffer, bool doUsersAsk) const
{
    Validate();
    SelectionProblem problem;
    problem.interests = users.interests;
    problem.weights = users.weights;
    problem.ids.resize(users.GetN());
    std::iota(problem.ids.begin(), problem.ids.end(), 0);
    problem.userValues.resize(users.GetN());
    problem.k = k;
    problem.radius = radius;
    problem.norm = norm;
    problem.match = CreateMatch(match);
    problem.combination = CreateCombination(combine);
    problem.catalog = catalog.empty() ? nullptr : ReadCatalogFile(catalog, users, table);
    if (!doUsersAsk && (problem.catalog || !doSlotsDiffer))
    {
        WarnIfTrivial(problem, doSlotsDiffer || (problem.catalog && problem.catalog->HasTimes()));
    }
    problem.k = GetK();
    if (problem.k != k)
    {
        std::cerr << "k is auto, so as many contents go out as fit the airtime; for at most " << k
                  << ", give --k=" << k << ", or in a script set autoK to false\n";
    }
    return problem;
}

SelectionProblem
ProblemConfig::MakeSlot(const Population& users, std::optional<uint32_t> contentSize) const
{
    SelectionProblem problem = MakeProblem(users);
    if (airtime == 0 && users.cqis.empty())
    {
        if (contentSize || !table.sizeColumn.empty() || bandwidth != ProblemConfig().bandwidth)
        {
            throw ContentError(
                "--contentSize, --sizeColumn and --bandwidth need --airtime or --cqiColumn");
        }
        return problem;
    }
    if (contentSize &&
        (*contentSize < 1 || *contentSize > MAX_CONTENT_BYTES || !table.sizeColumn.empty()))
    {
        throw ContentError("--contentSize must be from 1 to " + std::to_string(MAX_CONTENT_BYTES) +
                           ", and cannot go with --sizeColumn");
    }
    const Ptr<CellRadio> radio = CreateRadio("uma"); // For its table of rates
    radio->SetAttribute("Bandwidth", DoubleValue(bandwidth));
    problem.rates = users.cqis.empty() ? std::vector{bandwidth} : radio->GetRates();
    problem.cqis = users.cqis;
    problem.airtime = airtime > 0 ? airtime : INFINITY;
    problem.contentBytes = contentSize.value_or(problem.contentBytes);
    return problem;
}

std::vector<Content>
SelectWithProgress(ContentSelector& selector, const SelectionProblem& problem, double quietSeconds)
{
    const auto quietUntil =
        std::chrono::steady_clock::now() + std::chrono::duration<double>(quietSeconds);
    // The selector may outlive this call, and keeps the callback.
    const auto meter = std::make_shared<ProgressMeter>(1);
    const auto shown = std::make_shared<double>(0);
    selector.TraceConnectWithoutContext(
        "Progress",
        Callback<void, double>([=, weak = std::weak_ptr(meter)](double share) {
            if (const auto alive = weak.lock();
                alive && std::chrono::steady_clock::now() >= quietUntil)
            {
                alive->Step("choosing", share - std::exchange(*shown, share));
            }
        }));
    return selector.Select(problem);
}

void
PrintSelection(std::ostream& os,
               const SelectionProblem& problem,
               const std::vector<Content>& contents,
               std::optional<double> bound)
{
    const bool hasUsers = std::any_of(contents.begin(), contents.end(), [](const Content& content) {
        return content.user;
    });
    if (contents.empty() && !problem.rates.empty())
    {
        Warn("nothing is sent: at the selector's rate no content that gains fits --airtime, or "
             "nobody can decode it");
    }
    Coverage coverage(problem);
    const Content blank{Point(problem.interests.GetDimensions())}; // For the header
    CsvTable table;
    for (size_t round = 0; round < std::max<size_t>(contents.size(), 1); ++round)
    {
        const Content& content = contents.empty() ? blank : contents[round];
        table.StartRow().Put("round", round + 1).Put("gain", coverage.Add(content));
        table.Put("total", coverage.GetReward())
            .Put("item", problem.GetItemId(content))
            .PutPoint(content.point.data(), content.point.size())
            .Put("bound", bound.value_or(0), bound.has_value())
            .Put("cqi", content.cqi, problem.HasCqis())
            .Put("airtime_s", problem.GetAirtime(content), !problem.rates.empty())
            .Put("user", content.user ? std::to_string(*content.user) : "", hasUsers);
    }
    os << (contents.empty() ? table.GetHeader() : table.GetText());
}

} // namespace ns3::contentbroadcast
