// SPDX-License-Identifier: GPL-2.0-only

#include "gain-order.h"

#include "ns3/content-reward.h"

#include <utility>

namespace ns3::contentbroadcast
{

std::vector<Content>
OrderByGain(const SelectionProblem& problem, std::vector<Content> contents)
{
    Coverage coverage(problem);
    std::vector<double> gains(contents.size());
    for (size_t round = 0; round < contents.size(); ++round)
    {
        size_t best = round;
        double bestGain = 0;
        for (size_t i = round; i < contents.size(); ++i)
        {
            // Gains only fall, so an old one that is too low need not be computed again.
            if (round > 0 && coverage.GetRule().IsSubmodular() && gains[i] * TIE_FACTOR <= bestGain)
            {
                continue;
            }
            gains[i] = coverage.GetGain(contents[i]);
            if (gains[i] * TIE_FACTOR > bestGain)
            {
                best = i;
                bestGain = gains[i];
            }
        }
        if (bestGain == 0)
        {
            contents.resize(round);
            break;
        }
        std::swap(contents[round], contents[best]);
        std::swap(gains[round], gains[best]);
        coverage.Add(contents[round]);
    }
    return contents;
}

} // namespace ns3::contentbroadcast
