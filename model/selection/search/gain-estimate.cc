// SPDX-License-Identifier: GPL-2.0-only

#include "gain-estimate.h"

#include "ns3/content-reward.h"

#include <algorithm>

namespace ns3::contentbroadcast
{

std::optional<size_t>
PickWinner(std::vector<Contender> contenders, const std::function<double(size_t)>& exactGain)
{
    GainEstimate best{0, 0};
    for (const Contender& contender : contenders)
    {
        best = {std::max(best.lower, contender.gain.lower),
                std::max(best.upper, contender.gain.upper)};
    }
    const auto loses = [&best](const Contender& contender) {
        return contender.gain.upper <= 0 || contender.gain.upper < TIE_FACTOR * best.lower;
    };
    contenders.erase(std::remove_if(contenders.begin(), contenders.end(), loses), contenders.end());
    std::sort(contenders.begin(), contenders.end(), [](const Contender& a, const Contender& b) {
        return a.index < b.index;
    });

    for (const Contender& contender : contenders)
    {
        if (contender.gain.lower > 0 && contender.gain.lower >= TIE_FACTOR * best.upper)
        {
            return contender.index;
        }
        if (loses(contender))
        {
            continue;
        }
        if (best.lower < best.upper)
        {
            for (const Contender& rival : contenders)
            {
                if (rival.gain.upper > best.lower)
                {
                    best.lower = std::max(best.lower, exactGain(rival.index));
                }
            }
            best.upper = best.lower;
        }
        if (best.upper > 0 && exactGain(contender.index) >= TIE_FACTOR * best.upper)
        {
            return contender.index;
        }
    }
    return std::nullopt;
}

} // namespace ns3::contentbroadcast
