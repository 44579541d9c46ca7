// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/selection-problem.h"

#include "ns3/content-error.h"
#include "ns3/content-limits.h"
#include "ns3/content-reward.h"

#include <algorithm>
#include <cmath>

namespace ns3::contentbroadcast
{

namespace
{

void
Require(bool condition, const char* message)
{
    if (!condition)
    {
        throw ContentError(message);
    }
}

void
CheckCoordinates(const PointSet& points, double radius)
{
    const double limit = std::min(MAX_COORDINATE, MAX_MAGNITUDE * radius);
    for (double value : points.GetValues())
    {
        Require(std::abs(value) <= limit,
                "a coordinate is not a finite number, or is more than 1e100 radii from 0");
    }
}

} // namespace

void
SelectionProblem::AddUser(const Point& interest, double weight)
{
    interests.Add(interest);
    ids.push_back(static_cast<uint32_t>(weights.size()));
    weights.push_back(weight);
}

Content
SelectionProblem::MakeContent(size_t i) const
{
    return {GetCandidates().Get(i), catalog ? std::optional(i) : std::nullopt};
}

SelectionProblem
SelectionProblem::GetRules() const
{
    return {{},
            {},
            {},
            k,
            radius,
            norm,
            catalog,
            withheld,
            {},
            stationPosition,
            sendingTime,
            match,
            combination,
            slot,
            station,
            stationVelocity};
}

void
SelectionProblem::Validate() const
{
    const size_t n = GetNUsers();
    if (k < 1 || k > MAX_K)
    {
        throw ContentError("k must be from 1 to " + std::to_string(MAX_K));
    }
    if (n > MAX_USERS)
    {
        throw ContentError("a problem has at most " + std::to_string(MAX_USERS) + " users");
    }
    Require(InterestMetric::IsValid(radius, norm),
            "the radius must be from 1e-300 to 1e300, and the norm at least 1");
    Require(interests.GetN() == n && ids.size() == n && (status.empty() || status.size() == n),
            "a problem needs one interest, weight and id for each user");
    for (double weight : weights)
    {
        Require(weight >= 0 && weight <= MAX_MAGNITUDE, "a weight must be from 0 to 1e100");
    }
    CheckCoordinates(interests, radius);
    Require(withheld.empty() || (catalog && withheld.size() == catalog->ids.size()),
            "withheld items need a catalogue of the same size");
    if (catalog)
    {
        const PointSet& items = catalog->points;
        Require(items.GetN() > 0 && items.GetN() == catalog->ids.size(),
                "a catalogue needs at least one item, and an id for each");
        Require(n == 0 || items.GetDimensions() == interests.GetDimensions(),
                "the catalogue and the users differ in their number of dimensions");
        CheckCoordinates(items, radius);
    }
}

} // namespace ns3::contentbroadcast
