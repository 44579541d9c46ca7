// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SCENARIO_CONFIG_H
#define CONTENT_BROADCAST_SCENARIO_CONFIG_H

#include "ns3/problem-config.h"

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
    ProblemConfig problem;

    std::optional<uint32_t> users;
    uint32_t dimensions{2};
    std::string population{"uniform"};
    uint32_t clusters{8};
    std::string weights{"1-5"};
    std::string interests;
    double drift{0};
    Time switchInterval;

    std::string mobility{"walk"};
    double speed{2};
    double area{120};
    std::string mobilityTrace;
    std::string activityTrace;

    std::string link{"wifi"};
    bool fading{false};
    uint32_t stations{1};
    std::string knowledge{"reports"};

    std::optional<uint32_t> slots;
    std::optional<uint32_t> warmup;
    Time slotDuration{Seconds(1)};
    uint32_t contentSize{2048};
    bool feedback{false};
    std::string interestModel{};

    /// Builds the nodes, network and movement of a run, in place of the ready-made ones. It is also
    /// called once before the first run, to check the flags.
    std::function<void(ContentNetwork&)> network{};

    std::optional<double> range{};
    bool autoStations{false}; //!< --stations=auto
    std::string stationFile{};
    std::string coordinates{"metres"};
    std::optional<double> start{};
    std::string radio{"disc"};
    std::optional<uint32_t> sites{};
    double indoor{0};
    bool wrapAround{false};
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
    double lifetime{30};     //!< In seconds

    /// @return `memory` as the stations take it. @throws ContentError
    Time GetMemory() const;

    /// @return whether `area` was asked for
    bool HasArea() const;

    /// Adds a flag for each member.
    void AddOptions(ProgramOptions& options);

    /// Checks all that needs no file. @throws ContentError that names the flag
    void Validate() const;
};

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SCENARIO_CONFIG_H
