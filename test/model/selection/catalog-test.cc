// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/random-instances.h"

#include "ns3/round-optimal-selector.h"

#include <algorithm>
#include <gtest/gtest.h>

namespace
{

using namespace reference;

/// Few items, most of which reach nobody.
Instance
MakeSparseCatalog(uint64_t seed)
{
    Instance instance = UniformInstance(seed, 1 + seed % 9);
    instance.catalog = UniformInstance(seed + 1000, 12).users;
    instance.radius = 0.7;
    instance.k = 2 + seed % 4;
    return instance;
}

TEST(Catalogs, NoSelectorWastesARoundWhileAnItemWouldGain)
{
    for (const char* name : {"simple",
                             "local",
                             "complex",
                             "round-optimal",
                             "exhaustive",
                             "refined",
                             "stochastic",
                             "random",
                             "kmeans",
                             "reach",
                             "fair"})
    {
        for (uint64_t seed = 0; seed < 60; ++seed)
        {
            const Instance instance = MakeSparseCatalog(seed);
            Points chosen = Choose(name, instance);
            const double reward = Reward(instance, chosen);
            for (const Point& item : chosen.size() < instance.k ? instance.catalog : Points())
            {
                if (std::find(chosen.begin(), chosen.end(), item) == chosen.end())
                {
                    chosen.push_back(item);
                    EXPECT_NEAR(Reward(instance, chosen), reward, 1e-9)
                        << name << ", seed " << seed;
                    chosen.pop_back();
                }
            }
        }
    }
}

TEST(Catalogs, TheRoundOfRoundOptimalIsTheBestFreeItem)
{
    for (uint64_t seed = 0; seed < 60; ++seed)
    {
        const Instance instance = MakeSparseCatalog(seed);
        EXPECT_EQ(Choose("round-optimal", instance), Local(instance));
        const auto selector = ns3::CreateObject<ns3::contentbroadcast::RoundOptimalSelector>();
        const size_t rounds = selector->Select(ToProblem(instance)).size();
        EXPECT_EQ(selector->GetGaps(), std::vector<double>(rounds, 0));
    }
}

} // namespace
