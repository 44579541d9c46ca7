// SPDX-License-Identifier: GPL-2.0-only

#include "centre-search.h"

#include <algorithm>
#include <queue>

namespace ns3::contentbroadcast
{

CentreSearchResult
SearchCentre(GainField& field, const Point& start, double tolerance, uint64_t budget)
{
    const size_t m = start.size();
    const uint64_t firstWork = field.GetWork();
    Point best = start;
    GainEstimate bestGain = field.Estimate(start.data());

    // Moving a centre into the users' bounding box brings it nearer to all of them, in any p-norm.
    const PointTree& tree = field.GetTree();
    std::vector<double> corners(tree.GetLow(0), tree.GetHigh(0) + m); // Each box: low, then high
    std::priority_queue<std::pair<double, size_t>> open;
    open.emplace(field.Bound(corners.data(), corners.data() + m), 0);
    double setAsideBound = 0; // The highest bound of a box that was set aside
    const auto isPromising = [&](double bound) {
        return bound > std::max(0.0, bestGain.lower) * (1 + tolerance);
    };

    Point middle(m);
    while (!open.empty() && isPromising(open.top().first) && field.GetWork() - firstWork < budget)
    {
        const auto [bound, lower] = open.top();
        open.pop();
        for (size_t d = 0; d < m; ++d)
        {
            middle[d] = (corners[lower + d] + corners[lower + m + d]) / 2;
        }
        if (const GainEstimate gain = field.Estimate(middle.data()); gain.lower > bestGain.upper)
        {
            best = middle;
            bestGain = gain;
        }
        const size_t side = FindWidestSide(&corners[lower], &corners[lower + m], m);
        if (middle[side] <= corners[lower + side] || middle[side] >= corners[lower + m + side])
        {
            setAsideBound = std::max(setAsideBound, bound); // Too narrow for doubles to split
            continue;
        }
        const size_t upper = corners.size();
        corners.resize(upper + 2 * m);
        std::copy_n(&corners[lower], 2 * m, &corners[upper]);
        corners[lower + m + side] = middle[side];
        corners[upper + side] = middle[side];
        for (size_t half : {lower, upper})
        {
            const double halfBound =
                std::min(bound, field.Bound(&corners[half], &corners[half + m]));
            if (isPromising(halfBound))
            {
                open.emplace(halfBound, half);
            }
            else
            {
                setAsideBound = std::max(setAsideBound, halfBound);
            }
        }
    }
    const double remaining = open.empty() ? 0 : open.top().first;
    return {best, std::max({bestGain.upper, setAsideBound, remaining}), !isPromising(remaining)};
}

} // namespace ns3::contentbroadcast
