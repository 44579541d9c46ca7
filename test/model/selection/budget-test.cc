// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/expectations.h"
#include "../../support/random-instances.h"

#include "ns3/cell-radio.h"
#include "ns3/content-reward.h"
#include "ns3/optimum-bound.h"
#include "ns3/selector-factory.h"

#include <algorithm>
#include <numeric>
#include <random>

namespace
{

using namespace ns3;
using namespace ns3::contentbroadcast;

/// A budget for @p contents at 1 bit/s/Hz, users with random CQIs, and with @p items a catalogue of
/// several sizes.
SelectionProblem
MakeBudgeted(uint64_t seed, size_t users, double contents, size_t items, bool hasCqis = true)
{
    reference::Instance instance = reference::UniformInstance(seed, users);
    instance.radius = 2;
    instance.k = seed % 4 == 0 ? 2 : 100;
    instance.catalog = reference::UniformInstance(seed + 1000, items).users;
    SelectionProblem problem = reference::ToProblem(instance);
    std::mt19937 random(seed);
    problem.rates = hasCqis ? CreateRadio("uma[Bandwidth=1]")->GetRates() : std::vector{1.0};
    for (size_t i = 0; hasCqis && i < users; ++i)
    {
        problem.cqis.push_back(random() % 16);
    }
    for (size_t i = 0; i < items; ++i)
    {
        problem.itemBytes.push_back(static_cast<double>(50 + random() % 100));
    }
    problem.contentBytes = 100;
    problem.airtime = contents * 800;
    return problem;
}

double
PlainSeconds(const SelectionProblem& problem, const Content& content)
{
    return 8 * (content.item ? problem.itemBytes[*content.item] : 100) /
           problem.rates[std::max(content.cqi - 1, 0)];
}

double
PlainReward(const SelectionProblem& problem, const std::vector<Content>& contents)
{
    double reward = 0;
    for (size_t i = 0; i < problem.GetNUsers(); ++i)
    {
        double share = 0;
        for (const Content& content : contents)
        {
            const double distance = std::hypot(content.point[0] - problem.interests[i][0],
                                               content.point[1] - problem.interests[i][1]);
            const bool arrives = (problem.cqis.empty() || problem.cqis[i] >= content.cqi) &&
                                 content.user.value_or(i) == i;
            share += arrives ? std::max(0.0, 1 - distance / 2) : 0;
        }
        reward += problem.weights[i] * std::min(1.0, share);
    }
    return reward;
}

/// Tries every multiset of candidates and users' CQIs that fits.
double
TryEveryPair(const SelectionProblem& problem,
             std::vector<Content>& chosen,
             size_t first,
             double left)
{
    double best = PlainReward(problem, chosen);
    const size_t levels = std::max<size_t>(problem.cqis.size(), 1);
    for (size_t pair = first;
         pair < problem.GetCandidates().GetN() * levels && chosen.size() < problem.k;
         ++pair)
    {
        Content content = problem.MakeContent(pair / levels);
        content.cqi = problem.cqis.empty() ? 0 : std::max<uint8_t>(problem.cqis[pair % levels], 1);
        if (const double seconds = PlainSeconds(problem, content); seconds <= left)
        {
            chosen.push_back(content);
            best = std::max(best,
                            TryEveryPair(problem,
                                         chosen,
                                         problem.catalog ? (pair / levels + 1) * levels : pair,
                                         left - seconds));
            chosen.pop_back();
        }
    }
    return best;
}

TEST(Budget, JointEqualsBruteForceAndTheBoundIsAboveIt)
{
    for (uint64_t seed = 0; seed < 90; ++seed)
    {
        const bool hasCqis = seed % 3 < 2;
        const SelectionProblem problem =
            MakeBudgeted(seed, 5, hasCqis ? 0.8 : 3, seed % 3 == 0 ? 0 : 6, hasCqis);
        std::vector<Content> chosen;
        const double best = TryEveryPair(problem, chosen, 0, problem.airtime);
        const double joint = PlainReward(problem, CreateSelector("joint")->Select(problem));
        EXPECT_NEAR(joint, best, 1e-9) << seed;
        EXPECT_GE(ComputeOptimumBound(problem), best) << seed;
        EXPECT_LE(ComputeOptimumBound(problem), 2 * best + 1e-9) << seed;
    }
}

TEST(Budget, EverySelectorKeepsToItAndNoneBeatsJointsStarts)
{
    for (uint64_t seed = 0; seed < 12; ++seed)
    {
        const SelectionProblem problem = MakeBudgeted(seed, 20, 5, seed % 2 * 15, seed % 3 > 0);
        std::vector<std::string> starts{"unicast", "local"};
        for (int cqi = 1; problem.HasCqis() && cqi <= 15; ++cqi)
        {
            starts.push_back("fixed-rate[Cqi=" + std::to_string(cqi) + "]");
        }
        std::vector<std::string> all{"joint",
                                     "simple",
                                     "complex",
                                     "refined[Effort=0.1]",
                                     "kmeans",
                                     "random",
                                     "stochastic",
                                     "round-optimal",
                                     "fair[Inner=joint]",
                                     "reach[Inner=unicast]"};
        all.insert(all.end(), starts.begin(), starts.end());
        const double joint = PlainReward(problem, CreateSelector("joint")->Select(problem));
        for (const std::string& name : all)
        {
            const std::vector<Content> contents = CreateSelector(name)->Select(problem);
            double seconds = 0;
            for (const Content& content : contents)
            {
                seconds += PlainSeconds(problem, content);
                EXPECT_EQ(content.cqi > 0, problem.HasCqis());
            }
            EXPECT_LE(seconds, problem.airtime * (1 + 1e-12)) << name << seed;
            EXPECT_NEAR(ComputeReward(problem, contents), PlainReward(problem, contents), 1e-9);
            if (std::count(starts.begin(), starts.end(), name) > 0)
            {
                EXPECT_GE(joint * (1 + 1e-8), PlainReward(problem, contents)) << name << seed;
            }
        }
    }
}

/// Sends every user's point, whatever k and the budget are.
class LavishSelector : public ContentSelector
{
  public:
    explicit LavishSelector(bool choosesRates)
        : m_choosesRates(choosesRates)
    {
    }

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override
    {
        std::vector<Content> contents;
        for (size_t i = 0; i < problem.GetNUsers(); ++i)
        {
            contents.push_back(
                {problem.interests.Get(i), {}, m_choosesRates ? problem.cqis[i] : uint8_t{0}});
        }
        return contents;
    }

    bool ChoosesRates() const override
    {
        return m_choosesRates;
    }

    bool m_choosesRates;
};

/// Users at 0, 10, 20 and on, where a content takes 4, 2 or 1 s at CQI 1, 2 or 3.
SelectionProblem
MakeByHand(const std::vector<uint8_t>& cqis, double airtime)
{
    SelectionProblem problem;
    for (size_t i = 0; i < cqis.size(); ++i)
    {
        problem.AddUser({10.0 * static_cast<double>(i)});
    }
    problem.k = 100;
    problem.cqis = cqis;
    problem.rates = {2, 4, 8};
    problem.contentBytes = 1;
    problem.airtime = airtime;
    return problem;
}

std::string
Spell(const std::vector<Content>& contents)
{
    std::string text;
    for (const Content& content : contents)
    {
        const auto& [point, item] = content; // As a script of the first release may
        text += std::to_string(static_cast<int>(point[0]) / 10) + "@" +
                std::to_string(content.cqi) + (item || content.user ? "! " : " ");
    }
    return text;
}

TEST(Budget, HoldsASelectorOfTheUsersOwn)
{
    const SelectionProblem problem = MakeByHand({0, 2, 1, 3, 3}, 5);
    EXPECT_EQ(Spell(CreateObject<LavishSelector>(false)->Select(problem)), "1@1 ");
    EXPECT_EQ(Spell(CreateObject<LavishSelector>(true)->Select(MakeByHand({2, 1, 3, 3, 2}, 5))),
              "0@2 2@3 3@3 ");
}

TEST(Budget, TheRatesByHand)
{
    const SelectionProblem problem = MakeByHand({0, 2, 1, 3, 3}, 4);
    const auto choose = [&](const char* name) {
        return Spell(CreateSelector(name)->Select(problem));
    };
    EXPECT_EQ(choose("percentile-rate[Outage=0]"), "1@1 ");
    EXPECT_EQ(choose("percentile-rate[Outage=0.24]"), "1@1 ");
    EXPECT_EQ(choose("percentile-rate[Outage=0.25]"), "1@2 3@2 ");
    EXPECT_EQ(choose("percentile-rate[Outage=1]"), "3@3 4@3 ");
    EXPECT_EQ(choose("fixed-rate[Cqi=2|Inner=simple]"), "1@2 3@2 ");
    EXPECT_EQ(choose("unicast"), "3@3! 4@3! 1@2! ");
    EXPECT_EQ(choose("joint"), "3@3 4@3 1@2 ");
    EXPECT_TRUE(Refuses([&] { choose("fixed-rate[Cqi=4]"); }, "highest is 3"));
    EXPECT_TRUE(CreateSelector("joint")->Select(MakeByHand({0, 0}, 4)).empty());
    EXPECT_TRUE(
        Refuses([] { CreateSelector("joint")->Select(MakeByHand({4}, 4)); }, "needs a CQI"));
}

} // namespace
