// SPDX-License-Identifier: GPL-2.0-only

// The one declaration of each of the scenario's flags. doc/internals.rst says how to add one.

#include "scenario-flags.h"

#include "../../model/text/plain-text.h"
#include "../program/problem-flags.h"
#include "content-link.h"

#include "ns3/boolean.h"
#include "ns3/content-error.h"
#include "ns3/content-limits.h"
#include "ns3/double.h"
#include "ns3/interest-helper.h"
#include "ns3/request-interest-model.h"
#include "ns3/uinteger.h"

namespace ns3::contentbroadcast
{

namespace scenarioflags
{

using Config = ScenarioConfig;
using Flags = FlagTable<Config>;
using Condition = Flags::Flag::Condition;

constexpr const char* STATION = "ns3::ContentStationApplication";
constexpr const char* USER = "ns3::ContentUserApplication";
constexpr const char* APPLICATION = "ns3::SlottedApplication";
constexpr const char* GENERATOR = "ns3::PopulationGenerator";

/// The flag is refused unless @p test holds.
Condition
Needs(Flags::Flag::Test test, const char* message)
{
    return {std::move(test), Verdict::REFUSED, message};
}

/// The flag is refused if @p test holds, even as a script's own default.
Condition
ConflictsWith(const Flags::Flag::Test& test, const char* message)
{
    return {std::not_fn(test), Verdict::CONFLICT, message};
}

/// The flag does nothing if @p test holds, which only gets a warning.
Condition
IsIdleWith(const Flags::Flag::Test& test, const char* message)
{
    return {std::not_fn(test), Verdict::WARNED, message};
}

bool
HasRadio(const Config& config)
{
    return config.HasRadio();
}

bool
HasTrace(const Config& config)
{
    return !config.mobilityTrace.empty();
}

bool
HasStationFile(const Config& config)
{
    return !config.stationFile.empty();
}

bool
HasInterestFile(const Config& config)
{
    return !config.interests.empty();
}

bool
HasCatalog(const Config& config)
{
    return !config.problem.catalog.empty();
}

/// A script may give its stations items, so with one there may always be some.
bool
MayHaveItems(const Config& config)
{
    return HasCatalog(config) || config.newItems > 0 || config.network;
}

Condition
NeedsRadio()
{
    return Needs(HasRadio,
                 "--sites, --indoor, --wrapAround and --bandwidth need --radio=uma or umi");
}

Condition
ConflictsWithGroups()
{
    return ConflictsWith([](const Config& c) { return c.population == "grouped"; },
                         "--population=grouped makes both interests and movements, so it cannot "
                         "take either from a file");
}

/// Under a radio, a node below 1.5 m gets the radio's own height.
void
CheckHeight(const Config& config, const char* flag, std::optional<double> heightM)
{
    if (heightM)
    {
        FlagDomain{{{config.HasRadio() ? 1.5 : 0, 1e6}}, false, {}}.Check(flag,
                                                                          FormatNumber(*heightM));
    }
}

/// Says what the problem's flags mean in a simulation.
void
ExtendProblem(Flags& flags)
{
    flags.Extend("k").Sets(STATION, "K", [](const Config& c) {
        return UintegerValue(c.problem.k);
    });
    flags.Extend("airtime").Sets(STATION, "Airtime", [](const Config& c) {
        // Rounded down, so that the stations never exceed it.
        return TimeValue(NanoSeconds(static_cast<int64_t>(c.problem.airtime * 1e9 + 1e-4)));
    });
    flags.Extend("bandwidth").If(NeedsRadio()).ReadBy(USE_CALL);
    flags.Extend("radius").Sets(STATION, "Radius", [](const Config& c) {
        return DoubleValue(c.problem.radius);
    });
    flags.Extend("norm").Sets(STATION, "Norm", [](const Config& c) {
        return DoubleValue(c.problem.norm);
    });
    flags.Extend("match").Replaces(APPLICATION, "Match");
    flags.Extend("combine").Replaces(APPLICATION, "Combination");

    const Condition needsFile =
        Needs([](const Config& c) { return HasInterestFile(c) || HasCatalog(c); },
              "--columns and --idColumn need a file: --interests or --catalog");
    flags.Extend("columns").If(needsFile);
    flags.Extend("idColumn").If(needsFile);
    flags.Extend("weightColumn")
        .If(Needs(HasInterestFile, "% needs a file: --interests"))
        .ReadBy(POPULATION_STEP);
}

void
DeclareUsers(Flags& flags)
{
    const Condition isMadeUp =
        IsIdleWith(HasInterestFile,
                   "--dimensions, --population and --weights are not used with --interests");
    const Condition hasNoModel =
        ConflictsWith([](const Config& c) { return !c.interestModel.empty(); },
                      "--interestModel takes the place of --drift and --switchInterval");
    const auto hasNoClusters = [](const Config& c) {
        return !c.network && (HasInterestFile(c) || c.population == "uniform");
    };

    flags.SetTopic("Users and their interests");
    flags
        .Add("users",
             &Config::users,
             "Number of users; auto is the mobility file's nodes, or the interest file's rows, or "
             "40")
        .From(1, MAX_USERS)
        .Replaces(USER, "UserId")
        .ReadBy(NODES_STEP);
    flags.Add("dimensions", &Config::dimensions, "Dimension of made-up interests")
        .From(1, MAX_DIMENSIONS)
        .If(isMadeUp)
        .Sets(STATION, "Dimensions", [](const Config& c) { return UintegerValue(c.dimensions); })
        .Replaces(GENERATOR, "Dimensions")
        .ReadBy(POPULATION_STEP);
    flags
        .Add("population",
             &Config::population,
             "Made-up interests: uniform, clustered, or grouped (clusters that also move together)")
        .OneOf({"uniform", "clustered", "grouped"})
        .If(IsIdleWith(
            [](const Config& c) {
                return !c.thinkTime.IsZero() && HasCatalog(c) && c.population == "clustered";
            },
            "% is not used, as users who make requests want the catalogue's items"))
        .If(isMadeUp)
        .ReadBy(POPULATION_STEP);
    flags.Add("clusters", &Config::clusters, "Number of clusters or groups")
        .From(1, 100'000)
        .If(IsIdleWith(hasNoClusters, "% needs --population=clustered or grouped"))
        .Replaces(GENERATOR, "Clusters")
        .ReadBy(CLUSTER_STEP);
    flags
        .Add("weights",
             &Config::weights,
             "Made-up weights: a range of whole numbers such as 1-5, one number, or equal")
        .If(isMadeUp)
        .Replaces(GENERATOR, "MinWeight")
        .Replaces(GENERATOR, "MaxWeight")
        .Replaces("ns3::InterestModel", "Weight")
        .ReadBy(POPULATION_STEP);
    flags
        .Add("interests",
             &Config::interests,
             "CSV file of users' interests, in place of made-up ones")
        .If(ConflictsWithGroups())
        .ReadBy(POPULATION_STEP);
    flags
        .Add("drift",
             &Config::drift,
             "How fast interests wander: each coordinate's standard deviation after a second")
        .From(0, MAX_MAGNITUDE)
        .If(hasNoModel)
        .Replaces("ns3::DriftingInterestModel", "Drift")
        .ReadBy(INTEREST_STEP);
    flags
        .Add("switchInterval",
             &Config::switchInterval,
             "Mean seconds between a user's jumps to another user's interest; 0 for never")
        .From(0.001, 1e8)
        .OrZero()
        .If(hasNoModel)
        .Replaces("ns3::SwitchingInterestModel", "MeanInterval")
        .ReadBy(INTEREST_STEP);
    flags
        .Add("interestModel",
             &Config::interestModel,
             "TypeId name of a model by which interests change, in place of those two")
        .CheckedBy([](const Config& c) {
            if (!c.interestModel.empty())
            {
                InterestHelper().SetModel(c.interestModel);
            }
        })
        .ReadBy(INTEREST_STEP);
}

void
CheckRequests(const Config& config)
{
    if (config.thinkTime.IsZero())
    {
        return;
    }
    if (config.drift > 0 || !config.switchInterval.IsZero())
    {
        throw ContentError("with --thinkTime a user's interest is the item that it asks for, so "
                           "--drift and --switchInterval cannot move it");
    }
    if (config.halfLife > 0)
    {
        throw ContentError("--thinkTime cannot go with --halfLife, as an item that has aged could "
                           "never serve a request");
    }
    if (!config.network && !HasCatalog(config) && config.newItems == 0)
    {
        throw ContentError("--thinkTime needs items to ask for: --catalog or --newItems");
    }
    const TypeId base = RequestInterestModel::GetTypeId();
    const TypeId model =
        config.interestModel.empty() ? base : TypeId::LookupByName(config.interestModel);
    if (model != base && !model.IsChildOf(base))
    {
        throw ContentError("--thinkTime needs an --interestModel that derives from " +
                           base.GetName());
    }
}

void
DeclareRequests(Flags& flags)
{
    const Condition needsRequests =
        Needs([](const Config& c) { return !c.thinkTime.IsZero(); }, "% needs --thinkTime");
    const char* model = "ns3::RequestInterestModel";

    flags
        .Add("thinkTime",
             &Config::thinkTime,
             "Mean seconds from the end of a user's request to its next; 0 for no requests")
        .From(0.001, 1e8)
        .OrZero()
        .CheckedBy(CheckRequests)
        .Replaces(model, "ThinkTime")
        .ReadBy(INTEREST_STEP);
    flags.Add("zipf", &Config::zipf, "The j-th item is asked for in proportion to j^-zipf")
        .From(0, 100)
        .If(needsRequests)
        .Replaces(model, "Zipf")
        .ReadBy(INTEREST_STEP);
    flags
        .Add("deadline",
             &Config::deadline,
             "Seconds after which a request is given up; 0 for never")
        .From(0.001, 1e8)
        .OrZero()
        .If(needsRequests)
        .Replaces(model, "Deadline")
        .ReadBy(INTEREST_STEP);
}

void
DeclareMovement(Flags& flags)
{
    const Condition hasModel =
        IsIdleWith(HasTrace, "--mobility, --speed and --area are not used with --mobilityTrace");
    const auto isStill = [](const Config& c) { return !c.network && c.mobility == "static"; };

    flags.SetTopic("Movement");
    flags
        .Add("mobility",
             &Config::mobility,
             "How users move: static, walk, waypoint or gauss-markov")
        .OneOf({"static", "walk", "waypoint", "gauss-markov"})
        .If(hasModel)
        .ReadBy(MOBILITY_STEP);
    flags.Add("speed", &Config::speed, "Users' speed in metres a second")
        .From(0, 1000)
        .If(hasModel)
        .If(IsIdleWith(isStill, "% is not used with --mobility=static"))
        .Replaces("ns3::RandomWalk2dMobilityModel", "Speed")
        .Replaces("ns3::RandomWaypointMobilityModel", "Speed")
        .Replaces("ns3::GaussMarkovMobilityModel", "MeanVelocity")
        .ReadBy(MOVING_STEP);
    flags
        .AddWithAuto("area",
                     &Config::area,
                     &Config::autoArea,
                     Config().area,
                     "Side of the square that users move in, in metres; auto is 120, or what the "
                     "sites cover")
        .From(1, 1e7)
        .FormerDefault("120")
        .If(hasModel)
        .Replaces("ns3::RandomWalk2dMobilityModel", "Bounds")
        .Replaces("ns3::GaussMarkovMobilityModel", "Bounds")
        .ReadBy(MOBILITY_STEP);
    flags
        .Add("mobilityTrace",
             &Config::mobilityTrace,
             "ns-2 movement file, in place of a model; it also gives the area")
        .If(ConflictsWithGroups())
        .ReadBy(MOBILITY_STEP);
    flags
        .Add("activityTrace", &Config::activityTrace, "SUMO's file of when each vehicle is present")
        .If(Needs(HasTrace, "% needs --mobilityTrace"))
        .ReadBy(MOBILITY_STEP);
    flags
        .Add("coordinates",
             &Config::coordinates,
             "Of the movement and station files: metres, or degrees")
        .OneOf({"metres", "degrees"})
        .If(Needs([](const Config& c) { return HasTrace(c) || HasStationFile(c); },
                  "% needs --mobilityTrace or --stationFile"))
        .ReadBy(MOBILITY_STEP);
}

void
DeclareLink(Flags& flags)
{
    const Condition isDisc = ConflictsWith(
        HasRadio,
        "--range and --fading are for --radio=disc; a macro cell has its own power and shadowing");
    const Condition hasNoFile =
        ConflictsWith([](const Config& c) { return HasRadio(c) && HasStationFile(c); },
                      "--stationFile gives the sites, so --sites and --wrapAround cannot");

    flags.SetTopic("The link");
    flags
        .Add("link",
             &Config::link,
             "wifi (802.11a), cell (scheduled, for many users), or a TypeId name")
        .CheckedBy([](const Config& c) { CreateLink(c.link); })
        .ReadBy(USE_CALL);
    flags
        .Add("radio",
             &Config::radio,
             "Of the cell link: disc (one rate within a range), uma or umi (3GPP macro cells), or "
             "a TypeId name")
        .If(ConflictsWith([](const Config& c) { return !c.network && HasWifiLink(c); },
                          "--radio needs --link=cell"))
        .ReadBy(USE_CALL);
    flags
        .Add("sites",
             &Config::sites,
             "With a radio: 1, 7 or 19 in hexagons; auto covers a mobility file or --area, or else "
             "is 19")
        .If(NeedsRadio())
        .If(hasNoFile)
        .ReadBy(LAYOUT_STEP);
    flags.Add("indoor", &Config::indoor, "With a radio: the share of users who are indoors")
        .From(0, 1)
        .If(NeedsRadio())
        .ReadBy(USE_CALL);
    flags
        .Add("wrapAround",
             &Config::wrapAround,
             "Repeat the hexagonal layout, so that no cell is at an edge")
        .If(NeedsRadio())
        .If(hasNoFile)
        .ReadBy(USE_CALL);
    flags
        .Add("sendTogether",
             &Config::sendTogether,
             "With a radio, the stations that send as one: none, site, all, or those with the "
             "same value in this column of --stationFile")
        .CheckedBy([](const Config& c) {
            const bool mayBeColumn = HasStationFile(c) && !c.sendTogether.empty();
            if (!mayBeColumn && !IsOneOf(c.sendTogether, {"none", "site", "all"}))
            {
                throw ContentError("--sendTogether takes none, site or all, or with --stationFile "
                                   "a column; not " +
                                   Quote(c.sendTogether));
            }
        })
        .If(Needs(HasRadio, "% needs --radio=uma or umi"))
        .ReadBy(LAYOUT_STEP);
    flags.Add("fading", &Config::fading, "Add Nakagami fading to the log-distance loss")
        .If(isDisc)
        .ReadBy(USE_CALL);
    flags
        .Add("range",
             &Config::range,
             "Metres that the link reaches without fading, which sets the power; auto leaves it")
        .From(1, 1e6)
        .If(isDisc)
        .ReadBy(USE_CALL);
}

void
DeclareStations(Flags& flags)
{
    flags.SetTopic("Stations");
    flags
        .AddWithAuto("stations",
                     &Config::stations,
                     &Config::autoStations,
                     std::nullopt,
                     "Number of stations, on a grid over the area; auto is enough to cover it")
        .From(1, MAX_STATIONS)
        .Replaces(STATION, "StationId")
        .ReadBy(NODES_STEP)
        .ReadBy(LAYOUT_STEP);
    flags
        .Add("stationFile",
             &Config::stationFile,
             "CSV file of the stations' x and y, or latitude and longitude")
        .ReadBy(LAYOUT_STEP);
    flags
        .Add("mergeSites",
             &Config::mergeSites,
             "Metres within which that file's rows are one site; auto is 0, with a warning")
        .From(0, 1e5)
        .If(Needs(HasStationFile, "% needs --stationFile"))
        .ReadBy(LAYOUT_STEP);
    flags
        .Add("stationHeight",
             &Config::stationHeight,
             "Metres above the ground; auto is 0, or the station file's, or the radio's")
        .CheckedBy([](const Config& c) { CheckHeight(c, "stationHeight", c.stationHeight); })
        .ReadBy(MOBILITY_STEP);
    flags
        .Add("userHeight",
             &Config::userHeight,
             "Metres above the ground; auto is 0, or the mobility file's, or the radio's")
        .CheckedBy([](const Config& c) { CheckHeight(c, "userHeight", c.userHeight); })
        .ReadBy(MOBILITY_STEP);
    flags.Add("knowledge", &Config::knowledge, "How stations learn of users: reports, or oracle")
        .OneOf({"reports", "oracle"});
    flags
        .Add("feedback",
             &Config::feedback,
             "Users report what they earned from each content, for selectors that learn")
        .If(ConflictsWith([](const Config& c) { return c.knowledge == "oracle"; },
                          "% travels in reports, which --knowledge=oracle turns off"))
        .Sets(USER, "Feedback", [](const Config& c) { return BooleanValue(c.feedback); });

    flags.SetTopic("What a station may send");
    flags.Add("contentSize", &Config::contentSize, "Bytes in a content")
        .From(1, MAX_CONTENT_BYTES)
        .If(Needs([](const Config& c) { return c.problem.table.sizeColumn.empty(); },
                  "--sizeColumn takes the place of --contentSize"))
        .Sets(STATION, "ContentSize", [](const Config& c) { return UintegerValue(c.contentSize); });
}

void
DeclareTime(Flags& flags)
{
    flags.SetTopic("Time");
    flags
        .Add("slots",
             &Config::slots,
             "Traced slots in a run; auto is the length of the mobility file, or 100")
        .From(1, 1e9);
    flags
        .Add("start",
             &Config::start,
             "The second at which the warm-up begins; auto is 0, or the start of a late mobility "
             "file")
        .From(0, 1e9)
        .Sets(STATION, "WarmUpStart", [](const Config& c) {
            return TimeValue(c.slotDuration * c.GetFirstSlot());
        });
    flags
        .Add("warmup",
             &Config::warmup,
             "Slots before the traced ones; auto is 3, or 3 seconds or think times if that is "
             "longer")
        .Sets(STATION,
              "WarmUpEnd",
              [](const Config& c) {
                  return TimeValue(c.slotDuration * (c.GetFirstSlot() + c.warmup.value()));
              })
        .Replaces("ns3::SatisfactionTracker", "Start");
    flags.Add("slotDuration", &Config::slotDuration, "Length of a slot in seconds")
        .From(0.001, 1e6)
        .Sets(APPLICATION, "SlotDuration", [](const Config& c) {
            return TimeValue(c.slotDuration);
        });
}

void
DeclareItems(Flags& flags)
{
    const Condition needsItems = Needs(MayHaveItems, "% needs items: --catalog or --newItems");
    const Condition needsCatalog = Needs(HasCatalog, "% needs --catalog");

    flags.SetTopic("Items");
    flags
        .Add("memory",
             &Config::memory,
             "Seconds for which a user gains nothing from an item again, or forever")
        .CheckedBy([](const Config& c) { c.GetMemory(); })
        .If(needsItems)
        .Sets(STATION, "Memory", [](const Config& c) { return TimeValue(c.GetMemory()); });
    flags
        .Add("halfLife",
             &Config::halfLife,
             "Seconds from its appearance in which an item's worth halves; 0 for never")
        .From(1e-6, 1e9)
        .OrZero()
        .If(needsItems)
        .Sets(STATION, "HalfLife", [](const Config& c) { return TimeValue(Seconds(c.halfLife)); });
    flags
        .AddNested(
            "appearsColumn",
            [](auto& c) -> auto& { return c.problem.table.appearsColumn; },
            "The catalogue's column of the second at which an item appears")
        .If(needsCatalog);
    flags
        .AddNested(
            "expiresColumn",
            [](auto& c) -> auto& { return c.problem.table.expiresColumn; },
            "The catalogue's column of the second at which an item expires")
        .If(needsCatalog);
    flags
        .Add("newItems",
             &Config::newItems,
             "Made-up items that appear in a second, in place of --catalog")
        .From(0, 1e9)
        .If(ConflictsWith(HasCatalog, "% takes the place of --catalog"));
    flags
        .AddOrForever("lifetime",
                      &Config::lifetime,
                      "Seconds for which such an item lives, or forever")
        .From(0.001, 1e9)
        .If(Needs([](const Config& c) { return c.newItems > 0; }, "% needs --newItems"));
}

Flags
DeclareAll()
{
    Flags flags;
    flags.Include(GetProblemFlags(), &Config::problem);
    ExtendProblem(flags);
    DeclareUsers(flags);
    DeclareRequests(flags);
    DeclareMovement(flags);
    DeclareLink(flags);
    DeclareStations(flags);
    DeclareTime(flags);
    DeclareItems(flags);
    return flags;
}

} // namespace scenarioflags

const FlagTable<ScenarioConfig>&
GetScenarioFlags()
{
    static const FlagTable<ScenarioConfig> flags = scenarioflags::DeclareAll();
    return flags;
}

bool
HasCellLink(const ScenarioConfig& config)
{
    return CreateLink(config.link)->GetInstanceTypeId() ==
           TypeId::LookupByName("ns3::CellContentLink");
}

bool
HasWifiLink(const ScenarioConfig& config)
{
    return CreateLink(config.link)->GetInstanceTypeId() ==
           TypeId::LookupByName("ns3::WifiContentLink");
}

} // namespace ns3::contentbroadcast
