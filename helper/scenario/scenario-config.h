// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SCENARIO_CONFIG_H
#define CONTENT_BROADCAST_SCENARIO_CONFIG_H

#include "ns3/problem-config.h"

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

namespace ns3::contentbroadcast
{

class ContentNetwork;

/// A scenario. Each member but `network` and `flags` is the flag of the same name; see --PrintHelp.
/// @ingroup content-broadcast
struct ScenarioConfig
{
    ProblemConfig problem; //!< k, the reward and any catalogue

    std::optional<uint32_t> users;     //!< None for as many as the files have, or 40
    uint32_t dimensions{2};            //!< Of made-up interests
    std::string population{"uniform"}; //!< Or `clustered`, or `grouped`
    uint32_t clusters{8};              //!< Or groups
    std::string weights{"1-5"};        //!< A range of whole numbers, one number, or `equal`
    std::string interests;             //!< A CSV file; empty for made-up ones
    double drift{0};                   //!< A coordinate's standard deviation after a second
    Time switchInterval;               //!< The mean time between jumps of interest; 0 for never

    std::string mobility{"walk"}; //!< Or `static`, `waypoint`, `gauss-markov`
    double speed{2};              //!< In metres a second
    double area{120};             //!< The side of the square, in metres; see autoArea
    std::string mobilityTrace;    //!< An ns-2 movement file
    std::string activityTrace;    //!< A file of when each node is present

    std::string link{"wifi"};         //!< As CreateLink() reads it
    bool fading{false};               //!< Whether to add Nakagami fading
    uint32_t stations{1};             //!< On a grid over the area
    std::string knowledge{"reports"}; //!< Or `oracle`

    std::optional<uint32_t> slots;  //!< Traced; none for a file's length, or 100
    std::optional<uint32_t> warmup; //!< Slots before those; none for 3, or 3 seconds
    Time slotDuration{Seconds(1)};  //!< The length of a slot
    uint32_t contentSize{2048};     //!< In bytes
    bool feedback{false};           //!< Whether reports carry what users earned
    std::string interestModel{};    //!< A TypeId name, in place of drift and jumps

    /// Builds the nodes, network and movement of a run, in place of the ready-made ones. It is also
    /// called once before the first run, to check the flags.
    std::function<void(ContentNetwork&)> network{};

    std::optional<double> range{};     //!< In metres; it sets the power
    bool autoStations{false};          //!< --stations=auto
    std::string stationFile{};         //!< A CSV file of sites
    std::string coordinates{"metres"}; //!< Or `degrees`
    std::optional<double> start{};     //!< The second at which the warm-up begins
    std::string radio{"disc"};         //!< Or as CreateRadio() reads it
    std::optional<uint32_t> sites{};   //!< With a radio: 1, 7 or 19
    double indoor{0};                  //!< With a radio: the share of users who are indoors
    bool wrapAround{false};            //!< Whether the layout of sites repeats
    /// Whether an area of 120 was not asked for, and so gives way to the layout of a radio or a
    /// station file.
    bool autoArea{true};
    FlagRecord flags{};                    //!< Filled by the parser
    std::optional<double> stationHeight{}; //!< In metres
    std::optional<double> userHeight{};    //!< In metres
    std::optional<double> mergeSites{};    //!< In metres

    std::string memory{"0"}; //!< Seconds, or `forever`
    double halfLife{0};      //!< In seconds; 0 for none
    double newItems{0};      //!< A second; 0 for none
    double lifetime{30};     //!< In seconds; it may be infinite

    std::string sendTogether{"none"}; //!< `none`, `site`, `all`, or a column of the station file

    Time thinkTime{}; //!< 0 for users who make no requests
    double zipf{1};   //!< Of the items that they ask for
    Time deadline{};  //!< 0 for none

    /// @return `memory` as the stations take it. @throws ContentError
    Time GetMemory() const;

    /// @return whether `area` was asked for
    bool HasArea() const;

    /// @return whether `radio` names one, and is not `disc`
    bool HasRadio() const;

    /// @return the number of the slot in which `start` lies, and the warm-up begins
    int64_t GetFirstSlot() const;

    /// Adds a flag for each member.
    void AddOptions(ProgramOptions& options);

    /// Checks all that needs no file. @throws ContentError that names the flag
    void Validate() const;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SCENARIO_CONFIG_H
