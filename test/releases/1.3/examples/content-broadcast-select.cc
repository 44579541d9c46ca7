// SPDX-License-Identifier: GPL-2.0-only

// Solves one slot, with no network, and prints the chosen contents as CSV.

#include "ns3/content-error.h"
#include "ns3/optimum-bound.h"
#include "ns3/problem-config.h"
#include "ns3/round-optimal-selector.h"
#include "ns3/selector-factory.h"

#include <iostream>

using namespace ns3;
using namespace ns3::contentbroadcast;

int
main(int argc, char* argv[])
{
    return RunProgram([&] {
        std::string interests;
        std::string description = "local";
        bool bound = false;
        std::optional<uint32_t> contentSize;
        ProblemConfig config;
        ProgramOptions options(__FILE__, "Chooses one slot's contents for the users in a file.");
        options.Add("interests", "CSV file of users' interests", interests);
        options.Add("selector", "A short or TypeId name, with any attributes", description);
        config.AddOptions(options);
        options.Add("cqiColumn",
                    "The column of each user's CQI, from 0 to 15",
                    config.table.cqiColumn);
        options.Add("contentSize", "Bytes in a content; auto is 2048", contentSize);
        options.Add("bound", "Add a proven upper bound on the slot's optimum", bound);
        options.Parse(argc, argv);
        config.Validate();
        const Ptr<ContentSelector> selector = CreateSelector(description);
        if (interests.empty())
        {
            throw ContentError("--interests=FILE is required");
        }

        const SelectionProblem problem = config.MakeSlot(config.ReadUsers(interests), contentSize);
        selector->AssignStreams(0);
        const std::vector<Content> contents = SelectWithProgress(*selector, problem);
        PrintSelection(std::cout,
                       problem,
                       contents,
                       bound ? std::optional(ComputeOptimumBound(problem)) : std::nullopt);

        if (const auto search = DynamicCast<RoundOptimalSelector>(selector))
        {
            std::cerr << "share by which a better point may exist, round by round:";
            for (double gap : search->GetGaps())
            {
                std::cerr << ' ' << gap;
            }
            std::cerr << '\n';
        }
    });
}
