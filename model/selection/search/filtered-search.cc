// SPDX-License-Identifier: GPL-2.0-only

#include "filtered-search.h"

#include <algorithm>
#include <cmath>
#include <queue>
#include <string_view>
#include <unordered_map>

namespace ns3::contentbroadcast
{

namespace
{

/// @return whether a tree would skip too few users to be worth its slower arithmetic
bool
IsDense(const SelectionProblem& problem, GainField* field)
{
    const PointSet& candidates = problem.GetCandidates();
    const double pairs =
        static_cast<double>(problem.GetNUsers()) * static_cast<double>(candidates.GetN());
    // In few dimensions the tree also rules out whole boxes of candidates, which pays from about
    // this many pairs.
    const double limit = 4e6 * std::pow(8.0, static_cast<double>(candidates.GetDimensions()) - 2);
    if (field == nullptr || pairs < 4e6)
    {
        return field == nullptr || pairs > 1000;
    }
    constexpr size_t PROBES = 8;
    size_t near = 0;
    for (size_t i = 0; i < PROBES && pairs < limit; ++i)
    {
        near += field->CountNear(candidates[i * candidates.GetN() / PROBES]);
    }
    return 40 * near > PROBES * problem.GetNUsers();
}

} // namespace

std::unique_ptr<DenseFilter>
MakeFilter(const SelectionProblem& problem, GainEstimator& estimator)
{
    if (!DenseFilter::Knows(problem) || !IsDense(problem, estimator.GetField()))
    {
        return nullptr;
    }
    auto filter = std::make_unique<DenseFilter>(problem);
    return filter->IsSharp() ? std::move(filter) : nullptr;
}

std::optional<size_t>
FindBestFiltered(const SelectionProblem& problem,
                 const Coverage& coverage,
                 GainEstimator& estimator,
                 DenseFilter& filter,
                 const std::vector<uint32_t>& sample,
                 std::vector<double>& bounds)
{
    const PointSet& candidates = problem.GetCandidates();
    using Entry = std::pair<double, int64_t>; // With the negative of a candidate, so that of copies
                                              // the first leads
    std::vector<Entry> open;
    open.reserve(sample.size());
    for (uint32_t candidate : sample)
    {
        open.emplace_back(bounds[candidate], -int64_t{candidate});
    }
    std::priority_queue<Entry> queue(std::less<Entry>(), std::move(open));
    std::vector<bool> isFresh(candidates.GetN());
    std::unordered_map<std::string_view, uint32_t> firstCopies;
    std::vector<Contender> contenders;
    double reached = 0;
    const auto canWin = [&] {
        return !queue.empty() && queue.top().first > 0 && queue.top().first >= TIE_FACTOR * reached;
    };
    while (canWin())
    {
        // The leaders' bounds are renewed by the filter, and if they still lead, they are estimated
        // closely.
        const bool areFresh = isFresh[-queue.top().second];
        const size_t most = !areFresh ? 16 * DOT_ROWS : estimator.GetField() != nullptr ? LANES : 1;
        std::vector<uint32_t> batch;
        for (; canWin() && batch.size() < most && isFresh[-queue.top().second] == areFresh;
             queue.pop())
        {
            const auto candidate = static_cast<uint32_t>(-queue.top().second);
            const std::string_view bytes(reinterpret_cast<const char*>(candidates[candidate]),
                                         candidates.GetDimensions() * sizeof(double));
            if (areFresh)
            {
                uint32_t& first = firstCopies.try_emplace(bytes, candidate).first->second;
                first = std::min(first, candidate);
                if (first < candidate)
                {
                    continue;
                }
            }
            batch.push_back(candidate);
        }
        if (areFresh)
        {
            estimator.Estimate(batch.data(), batch.size(), contenders);
            for (size_t i = contenders.size() - batch.size(); i < contenders.size(); ++i)
            {
                reached = std::max(reached, contenders[i].gain.lower);
            }
            continue;
        }
        filter.Tighten(batch, bounds);
        for (uint32_t candidate : batch)
        {
            isFresh[candidate] = true;
            queue.emplace(bounds[candidate], -int64_t{candidate});
        }
    }
    return PickWinner(contenders, [&](size_t i) { return coverage.GetGain(candidates[i]); });
}

} // namespace ns3::contentbroadcast
