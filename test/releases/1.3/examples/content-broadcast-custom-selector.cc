// SPDX-License-Identifier: GPL-2.0-only

// Defines a selector of its own, and compares it with `local`.

#include "ns3/content-reward.h"
#include "ns3/content-selector.h"
#include "ns3/double.h"
#include "ns3/selector-comparison.h"

#include <iostream>

using namespace ns3;
using namespace ns3::contentbroadcast;

/// Each round, tries a point between every two users, and takes the one that gains the most.
class PairSelector : public ContentSelector
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("PairSelector")
                                .SetParent<ContentSelector>()
                                .AddConstructor<PairSelector>()
                                .AddAttribute("Blend",
                                              "How far from the first user toward the second.",
                                              DoubleValue(0.5),
                                              MakeDoubleAccessor(&PairSelector::m_blend),
                                              MakeDoubleChecker<double>(0, 1));
        return tid;
    }

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override
    {
        Coverage coverage(problem); // Knows the reward, and what each user can still earn
        std::vector<Content> contents;
        while (contents.size() < problem.k)
        {
            Point best;
            double bestGain = 0;
            for (size_t a = 0; a < problem.GetNUsers(); ++a)
            {
                for (size_t b = a; b < problem.GetNUsers(); ++b)
                {
                    Point point = problem.interests.Get(a);
                    for (size_t d = 0; d < point.size(); ++d)
                    {
                        point[d] += m_blend * (problem.interests[b][d] - point[d]);
                    }
                    if (const double gain = coverage.GetGain(point.data()); gain > bestGain)
                    {
                        best = point;
                        bestGain = gain;
                    }
                }
            }
            if (bestGain == 0)
            {
                break;
            }
            coverage.Add(best.data());
            contents.push_back({best});
        }
        return contents;
    }

    double m_blend{};
};

NS_OBJECT_ENSURE_REGISTERED(PairSelector);

int
main(int argc, char* argv[])
{
    return RunProgram([&] {
        ComparisonConfig config;
        config.selectors = "local,PairSelector";
        config.scenario.slots = 30;
        config.runs = 5;
        config.output = "results-custom";
        ProgramOptions options(__FILE__, "Compares a selector defined in this script with local.");
        config.AddOptions(options);
        options.Parse(argc, argv);
        PrintComparison(std::cout, RunComparison(config));
    });
}
