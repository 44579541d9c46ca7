// SPDX-License-Identifier: GPL-2.0-only

#ifndef CONTENT_BROADCAST_PROBLEM_CONFIG_H
#define CONTENT_BROADCAST_PROBLEM_CONFIG_H

#include "program-options.h"

#include "ns3/content-selector.h"
#include "ns3/content-table-options.h"
#include "ns3/interest-population.h"
#include "ns3/selection-problem.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ns3::contentbroadcast
{

/// The flags that state a selection problem.
/// @ingroup content-broadcast
struct ProblemConfig
{
    uint32_t k{4};               //!< The most contents in a slot; see autoK
    double radius{1};            //!< The interest distance at which a match falls to 0
    double norm{2};              //!< p of the p-norm: at least 1, or infinity
    std::string catalog;         //!< A CSV file; empty for none
    std::string match{"linear"}; //!< As CreateMatch() reads it
    std::string combine{"sum"};  //!< As CreateCombination() reads it
    TableOptions table{};        //!< For the interest file and the catalogue
    double airtime{0};           //!< A slot's budget in seconds; 0 for none
    double bandwidth{20e6};      //!< In Hz
    bool autoK{true}; //!< Whether a k of 4 was not asked for, and so does not bind under a budget

    /// @return the most contents in a slot
    uint32_t GetK() const;

    /// Adds a flag for each member.
    void AddOptions(ProgramOptions& options);

    /// @throws ContentError that names the flag that is out of range
    void Validate() const;

    /// @return the users of an interest file, read with `table`
    Population ReadUsers(const std::string& path) const;

    /// @return the problem of serving @p users, with the catalogue read. Warns on standard error if
    /// the radius is so small or so large that the selectors cannot differ.
    SelectionProblem MakeProblem(const Population& users) const;

    /// The same. With @p doSlotsDiffer, items come and go or are remembered, so that selectors need
    /// not tie. With @p doUsersAsk they want the items and not their interests, which go unchecked.
    SelectionProblem MakeProblem(const Population& users,
                                 bool doSlotsDiffer,
                                 bool doUsersAsk = false) const;

    /// The same for a slot with no network, with the budget and the rates: those of the users'
    /// CQIs, or else 1 bit/s/Hz.
    /// @param contentSize none for 2048 bytes
    SelectionProblem MakeSlot(const Population& users, std::optional<uint32_t> contentSize) const;
};

/// @return what @p selector chooses. If that takes more than @p quietSeconds, it shows the progress
/// on standard error.
std::vector<Content> SelectWithProgress(ContentSelector& selector,
                                        const SelectionProblem& problem,
                                        double quietSeconds = 2);

/**
 * Prints a slot's contents as CSV: `round,gain,total,item,v1,...,vm`, then `bound` if one is given,
 * and `cqi`, `airtime_s` and `user` if the slot has them.
 */
void PrintSelection(std::ostream& os,
                    const SelectionProblem& problem,
                    const std::vector<Content>& contents,
                    std::optional<double> bound = std::nullopt);

} // namespace ns3::contentbroadcast

#endif // CONTENT_BROADCAST_PROBLEM_CONFIG_H
