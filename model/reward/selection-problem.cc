// SPDX-License-Identifier: GPL-2.0-only

#include "selection-problem.h"

#include "content-reward.h"

#include "ns3/content-error.h"
#include "ns3/content-limits.h"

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

/// @return these rows of a list with a value for each user; none of an empty list
template <typename Value>
std::vector<Value>
PickRows(const std::vector<Value>& values, const std::vector<uint32_t>& rows)
{
    std::vector<Value> picked;
    for (size_t i = 0; i < rows.size() && !values.empty(); ++i)
    {
        picked.push_back(rows[i] < values.size() ? values[rows[i]] : Value());
    }
    return picked;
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

void
CheckRates(const SelectionProblem& problem)
{
    const std::vector<double>& rates = problem.rates;
    const auto isPositive = [](double value) { return value > 0 && value <= MAX_MAGNITUDE; };
    Require(rates.size() <= MAX_CQI && std::all_of(rates.begin(), rates.end(), isPositive) &&
                std::is_sorted(rates.begin(), rates.end()),
            "a problem has at most 15 rates, which are above 0 and rise with the CQI");
    Require(problem.cqis.size() == (problem.HasCqis() ? problem.GetNUsers() : 0) &&
                std::all_of(problem.cqis.begin(),
                            problem.cqis.end(),
                            [&](uint8_t cqi) { return cqi <= rates.size(); }),
            "with several rates each user needs a CQI, from 0 to their number");
    Require(problem.airtime > 0 && !(problem.HasBudget() && rates.empty()),
            "an airtime must be above 0, and needs a rate");
    Require(isPositive(problem.contentBytes), "a content needs at least one byte");
    const size_t items = problem.catalog ? problem.catalog->ids.size() : 0;
    Require(problem.itemBytes.empty() || problem.itemBytes.size() == items,
            "itemBytes needs one entry for each item");
    Require(!problem.catalog || problem.catalog->sizes.empty() ||
                problem.catalog->sizes.size() == items,
            "a catalogue with sizes needs one for each item");
}

void
CheckEachItem(const SelectionProblem& problem)
{
    for (double bytes : problem.itemBytes)
    {
        Require(bytes > 0 && bytes <= MAX_MAGNITUDE, "a content needs at least one byte");
    }
    for (uint32_t bytes : problem.catalog->sizes)
    {
        Require(bytes > 0 && bytes <= MAX_CONTENT_BYTES,
                "an item's size must be from 1 byte to 64 MiB");
    }
    CheckCoordinates(problem.catalog->points, problem.radius);
}

} // namespace

uint64_t
Catalog::GetNumber(size_t i) const
{
    // Where no station has numbered the items, there is no time in which an id could be used again.
    return numbers.size() == ids.size() ? numbers.at(i) : std::hash<std::string>()(ids.at(i));
}

void
SelectionProblem::AddUser(const Point& interest, double weight)
{
    interests.Add(interest);
    ids.push_back(static_cast<uint32_t>(weights.size()));
    weights.push_back(weight);
    userValues.resize(weights.size());
}

Content
SelectionProblem::MakeContent(size_t i) const
{
    if (i >= GetCandidates().GetN())
    {
        throw ContentError("MakeContent was given row " + std::to_string(i) +
                           ", and the problem has " + std::to_string(GetCandidates().GetN()) +
                           (catalog ? " items" : " users"));
    }
    return {GetCandidates().Get(i), catalog ? std::optional(i) : std::nullopt};
}

const ContentNovelty::Item&
SelectionProblem::GetNovelty(size_t i) const
{
    static const ContentNovelty::Item ageless;
    static const ContentNovelty::Item dead{0};
    if (!novelty)
    {
        return ageless;
    }
    const ContentNovelty::Item& latest = novelty->FindItem(catalog->ids[i]);
    const bool isNumbered = latest.number != 0 && catalog->numbers.size() == catalog->ids.size();
    if (!isNumbered || latest.number == catalog->numbers[i])
    {
        return latest;
    }
    const auto earlier = novelty->namesakes.find(catalog->numbers[i]);
    return earlier != novelty->namesakes.end() ? earlier->second : dead;
}

double
SelectionProblem::GetBytes(size_t i) const
{
    const bool isItem = catalog && i < catalog->ids.size();
    return !isItem             ? contentBytes
           : itemBytes.empty() ? catalog->GetSize(i, contentBytes)
                               : itemBytes[i];
}

double
SelectionProblem::GetAirtime(size_t i, uint8_t cqi) const
{
    return rates.empty() ? 0 : 8 * GetBytes(i) / rates.at(cqi > 0 ? cqi - 1 : 0);
}

double
SelectionProblem::GetAirtime(const Content& content) const
{
    return GetAirtime(content.item.value_or(SIZE_MAX), content.cqi);
}

SelectionProblem
SelectionProblem::GetRules() const
{
    SelectionProblem rules = KeepUsers({});
    rules.feedback = {};
    rules.others = {};
    return rules;
}

SelectionProblem
SelectionProblem::KeepUsers(const std::vector<uint32_t>& rows) const
{
    // Every member is copied, so only one that has a value for each user needs a line here.
    SelectionProblem kept = *this;
    kept.interests = {};
    for (uint32_t row : rows)
    {
        kept.interests.Add(interests[row], interests.GetDimensions());
    }
    kept.weights = PickRows(weights, rows);
    kept.ids = PickRows(ids, rows);
    kept.status = PickRows(status, rows);
    kept.cqis = PickRows(cqis, rows);
    kept.userValues = PickRows(userValues, rows);
    kept.waitsS = PickRows(waitsS, rows);
    return kept;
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
    // A wrapper that knows nothing of values may have added or dropped users.
    Require(userValues.size() == n ||
                std::all_of(userValues.begin(),
                            userValues.end(),
                            [](const auto& values) { return values.empty(); }),
            "a problem needs userValues for each user; to drop users, call KeepUsers");
    Require(waitsS.empty() || waitsS.size() == n,
            "a problem needs a wait for each user, or none; to drop users, call KeepUsers");
    for (double weight : weights)
    {
        Require(weight >= 0 && weight <= MAX_MAGNITUDE, "a weight must be from 0 to 1e100");
    }
    CheckCoordinates(interests, radius);
    CheckRates(*this);
    Require(withheld.empty() || (catalog && withheld.size() == catalog->ids.size()),
            "withheld items need a catalogue of the same size");
    Require(!novelty || catalog, "only the items of a catalogue can age or be remembered");
    if (catalog)
    {
        const PointSet& items = catalog->points;
        Require(items.GetN() == catalog->ids.size(), "a catalogue needs an id for each item");
        Require(n == 0 || items.GetN() == 0 || items.GetDimensions() == interests.GetDimensions(),
                "the catalogue and the users differ in their number of dimensions");
        if (n > 0) // A city has many stations with no user, which read no item
        {
            CheckEachItem(*this);
        }
    }
}

} // namespace ns3::contentbroadcast
