// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_SELECTOR_COMPARISON_H
#define CONTENT_BROADCAST_SELECTOR_COMPARISON_H

#include "ns3/content-network.h"
#include "ns3/satisfaction-records.h"
#include "ns3/scenario-config.h"

#include <cstdint>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// A comparison of selectors on one scenario. Each member is the flag of the same name.
/// @ingroup content-broadcast
struct ComparisonConfig
{
    std::string selectors{"simple,local,complex"}; //!< As ParseSelectorList() reads them
    ScenarioConfig scenario;                       //!< What every selector meets
    uint32_t runs{5};                              //!< Numbered from ns-3's RngRun
    std::string output{"results"};                 //!< The folder for the trace files
    bool overwrite{false};                         //!< Whether to replace earlier results there
    std::optional<bool> traceUsers;  //!< Whether to write users.csv; none for small runs only
    bool pcap{false};                //!< Whether to capture each station's frames
    bool bound{false};               //!< Whether to prove an upper bound for each slot
    bool check{false};               //!< Whether only to check the flags and files
    bool losses{true};               //!< Whether to split the loss into its parts
    std::optional<uint32_t> jobs{1}; //!< None for as many as the cores and the memory allow

    /// Adds a flag for each member.
    void AddOptions(ProgramOptions& options);
};

/// One selector's runs, in order.
/// @ingroup content-broadcast
struct SelectorResults
{
    std::string label;            //!< What the traces call the selector
    std::vector<RunSummary> runs; //!< From the first run number on
};

/**
 * Runs every selector on every run of the scenario, writes the trace files, and shows progress on
 * standard error. With more than one job each run has its own process, so what it does to a
 * script's variables stays there. All the input is checked before anything is written.
 *
 * @return the results; none if `config.check` is set
 * @throws ContentError
 */
std::vector<SelectorResults> RunComparison(const ComparisonConfig& config);

/// Prints the means over runs with 95% confidence intervals, each selector's paired difference from
/// the first, and where the reward was lost.
void PrintComparison(std::ostream& os, const std::vector<SelectorResults>& results);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_SELECTOR_COMPARISON_H
