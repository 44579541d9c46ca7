// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_PAPER_EXPERIMENTS_H
#define CONTENT_BROADCAST_PAPER_EXPERIMENTS_H

#include "ns3/program-options.h"

#include <cstdint>
#include <ostream>
#include <string>

namespace ns3::contentbroadcast
{

/// The experiments of Wang, Guo and Wu. Each member is the flag of the same name.
/// @ingroup content-broadcast
struct PaperConfig
{
    uint32_t instances{15};              //!< For each point of the grids
    std::string output{"paper-results"}; //!< The folder for the CSV files
    bool overwrite{false};               //!< Whether to replace earlier results there

    /// Adds a flag for each member.
    void AddOptions(ProgramOptions& options);
};

/**
 * Computes the curves of Figure 2, a worked instance like Figure 3 and Table I, and the grids of
 * Figures 4 to 9, from ns-3's seed and run. Writes them as CSV, and prints tables to @p os.
 */
void RunPaperExperiments(const PaperConfig& config, std::ostream& os);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_PAPER_EXPERIMENTS_H
