// SPDX-License-Identifier: GPL-2.0-only

#include "scenario-config.h"

#include "../../model/protocol/exact-seconds.h"
#include "../../model/text/plain-text.h"
#include "../link/radio-sites.h"
#include "scenario-rules.h"

#include "ns3/content-error.h"
#include "ns3/content-limits.h"
#include "ns3/content-link.h"
#include "ns3/interest-helper.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <cmath>

namespace ns3::contentbroadcast
{

namespace
{

void
CheckRange(const std::string& flag, double value, double least, double most)
{
    if (!(value >= least && value <= most))
    {
        throw ContentError("--" + flag + " must be from " + FormatNumber(least) + " to " +
                           FormatNumber(most) + ", not " + FormatNumber(value));
    }
}

void
CheckChoice(const std::string& flag,
            const std::string& value,
            const std::vector<std::string>& choices)
{
    if (std::find(choices.begin(), choices.end(), value) == choices.end())
    {
        throw ContentError("--" + flag + " cannot be " + Quote(value) + "; choose " +
                           boost::algorithm::join(choices, ", "));
    }
}

} // namespace

void
ScenarioConfig::AddOptions(ProgramOptions& options)
{
    options.AddYielding(
        [&] {
            problem.AddOptions(options);
            options.SetTopic("Users and their interests");
            options.Add(
                "users",
                "Number of users; auto is the mobility file's nodes, or the interest file's "
                "rows, or 40",
                users);
            options.Add("dimensions", "Dimension of made-up interests", dimensions);
            options.Add("population",
                        "Made-up interests: uniform, clustered, or grouped (clusters that also "
                        "move together)",
                        population);
            options.Add("clusters", "Number of clusters or groups", clusters);
            options.Add(
                "weights",
                "Made-up weights: a range of whole numbers such as 1-5, one number, or equal",
                weights);
            options.Add("interests",
                        "CSV file of users' interests, in place of made-up ones",
                        interests);
            options.Add(
                "drift",
                "How fast interests wander: each coordinate's standard deviation after a second",
                drift);
            options.Add(
                "switchInterval",
                "Mean seconds between a user's jumps to another user's interest; 0 for never",
                switchInterval);
            options.Add("interestModel",
                        "TypeId name of a model by which interests change, in place of those two",
                        interestModel);
            options.SetTopic("Movement");
            options.Add("mobility",
                        "How users move: static, walk, waypoint or gauss-markov",
                        mobility);
            options.Add("speed", "Users' speed in metres a second", speed);
            autoArea = !HasArea();
            options.Add("area",
                        "Side of the square that users move in, in metres; auto is 120, or what "
                        "the sites cover",
                        area,
                        autoArea,
                        ScenarioConfig().area);
            options.Add("mobilityTrace",
                        "ns-2 movement file, in place of a model; it also gives the area",
                        mobilityTrace);
            options.Add("activityTrace",
                        "SUMO's file of when each vehicle is present",
                        activityTrace);
            options.Add("coordinates",
                        "Of the movement and station files: metres, or degrees",
                        coordinates);
            options.SetTopic("The link");
            options.Add("link",
                        "wifi (802.11a), cell (scheduled, for many users), or a TypeId name",
                        link);
            options.Add(
                "radio",
                "Of the cell link: disc (one rate within a range), uma or umi (3GPP macro cells), "
                "or a TypeId name",
                radio);
            options.Add(
                "sites",
                "With a radio: 1, 7 or 19 in hexagons; auto covers a mobility file or --area, or "
                "else is 19",
                sites);
            options.Add("indoor", "With a radio: the share of users who are indoors", indoor);
            options.Add("wrapAround",
                        "Repeat the hexagonal layout, so that no cell is at an edge",
                        wrapAround);
            options.Add("fading", "Add Nakagami fading to the log-distance loss", fading);
            options.Add(
                "range",
                "Metres that the link reaches without fading, which sets the power; auto leaves it",
                range);
            options.SetTopic("Stations");
            options.Add("stations",
                        "Number of stations, on a grid over the area; auto is enough to cover it",
                        stations,
                        autoStations);
            options.Add("stationFile",
                        "CSV file of the stations' x and y, or latitude and longitude",
                        stationFile);
            options.Add(
                "mergeSites",
                "Metres within which that file's rows are one site; auto is 0, with a warning",
                mergeSites);
            options.Add("stationHeight",
                        "Metres above the ground; auto is 0, or the radio's",
                        stationHeight);
            options.Add(
                "userHeight",
                "Metres above the ground; auto is 0, or the mobility file's, or the radio's",
                userHeight);
            options.Add("knowledge", "How stations learn of users: reports, or oracle", knowledge);
            options.Add("feedback",
                        "Users report what they earned from each content, for selectors that learn",
                        feedback);
            options.SetTopic("Time");
            options.Add("slots",
                        "Traced slots in a run; auto is the length of the mobility file, or 100",
                        slots);
            options.Add("start",
                        "The second at which the warm-up begins; auto is 0, or the start of a late "
                        "mobility file",
                        start);
            options.Add("warmup",
                        "Slots before the traced ones; auto is 3, or 3 seconds if that is longer",
                        warmup);
            options.Add("slotDuration", "Length of a slot in seconds", slotDuration);
            options.SetTopic("What a station may send");
            options.Add("contentSize", "Bytes in a content", contentSize);
            options.SetTopic("Items");
            options.Add("memory",
                        "Seconds for which a user gains nothing from an item again, or forever",
                        memory);
            options.Add("halfLife",
                        "Seconds from its appearance in which an item's worth halves; 0 for never",
                        halfLife);
            options.Add("appearsColumn",
                        "The catalogue's column of the second at which an item appears",
                        problem.table.appearsColumn);
            options.Add("expiresColumn",
                        "The catalogue's column of the second at which an item expires",
                        problem.table.expiresColumn);
            options.Add("newItems",
                        "Made-up items that appear in a second, in place of --catalog",
                        newItems);
            options.Add("lifetime", "Seconds for which such an item lives", lifetime);
        },
        &flags);
}

bool
ScenarioConfig::HasArea() const
{
    return !autoArea || area != ScenarioConfig().area;
}

Time
ScenarioConfig::GetMemory() const
{
    if (memory == "forever")
    {
        return Time::Max();
    }
    const double seconds = ParseNumber(memory).value_or(-1);
    if (seconds != 0 && !(seconds >= 1e-6 && seconds <= 1e9))
    {
        throw ContentError("--memory cannot be " + Quote(memory) +
                           "; it takes up to 1e9 seconds, or forever");
    }
    return NanoSeconds(std::llround(seconds * 1e9));
}

void
ScenarioConfig::Validate() const
{
    problem.Validate();
    GetMemory();
    CheckRange("halfLife", halfLife == 0 ? 1 : halfLife, 1e-6, 1e9);
    CheckRange("lifetime", lifetime, 0.001, 1e9);
    CheckRange("newItems", newItems, 0, 1e6 / std::max(lifetime, slotDuration.GetSeconds()));
    CheckRange("users", users.value_or(1), 1, MAX_USERS);
    CheckRange("dimensions", dimensions, 1, MAX_DIMENSIONS);
    CheckChoice("population", population, {"uniform", "clustered", "grouped"});
    CheckRange("clusters", clusters, 1, 100'000);
    CheckRange("drift", drift, 0, MAX_MAGNITUDE);
    if (!switchInterval.IsZero())
    {
        CheckRange("switchInterval", switchInterval.GetSeconds(), 0.001, 1e8);
    }
    CheckChoice("mobility", mobility, {"static", "walk", "waypoint", "gauss-markov"});
    CheckRange("area", area, 1, 1e7);
    CheckRange("speed", speed, 0, 1000);
    CreateLink(link);
    CheckRange("stations", stations, 1, MAX_STATIONS);
    CheckRange("indoor", indoor, 0, 1);
    CheckRange("mergeSites", mergeSites.value_or(0), 0, 1e5);
    CheckRange("stationHeight", stationHeight.value_or(2), radio == "disc" ? 0 : 1.5, 1e6);
    CheckRange("userHeight", userHeight.value_or(2), radio == "disc" ? 0 : 1.5, 1e6);
    CheckRange("range", range.value_or(1), 1, 1e6);
    CheckRange("start", start.value_or(0), 0, 1e9);
    CheckChoice("coordinates", coordinates, {"metres", "degrees"});
    CheckChoice("knowledge", knowledge, {"reports", "oracle"});
    CheckRange("slots", slots.value_or(1), 1, 1e9);
    CheckRange("slotDuration", GetExactSeconds(slotDuration), 0.001, 1e6);
    CheckRange("contentSize", contentSize, 1, MAX_CONTENT_BYTES);
    if (!problem.table.cqiColumn.empty())
    {
        throw ContentError("a scenario takes its CQIs from --radio, and not from a cqiColumn");
    }
    if (!interestModel.empty())
    {
        InterestHelper().SetModel(interestModel);
    }
    const ScenarioRules rules(*this);
    if (const auto own = MakeRadio(*this))
    {
        own->GetRates();
    }
}

} // namespace ns3::contentbroadcast
