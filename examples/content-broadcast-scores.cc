// SPDX-License-Identifier: GPL-2.0-only

// A reward of the script's own, and a selector that learns it from the users' feedback.

#include "ns3/content-broadcast-module.h"

#include <algorithm>
#include <cstdint>
#include <iostream>
#include <map>
#include <string_view>
#include <utility>
#include <vector>

using namespace ns3;
using namespace ns3::contentbroadcast;

/// A match that is a table, by user and item.
class Scores : public ContentMatch
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("Scores").SetParent<ContentMatch>().AddConstructor<Scores>();
        return tid;
    }

  private:
    double DoMatch(const MatchQuery& query) const override
    {
        const auto found = m_scores.find({query.user, query.item});
        return found == m_scores.end() ? 0 : found->second;
    }

    std::map<std::pair<uint32_t, std::string_view>, double> m_scores{{{0, "news"}, 1},
                                                                     {{0, "sport"}, 0.5},
                                                                     {{1, "sport"}, 0.75},
                                                                     {{1, "film"}, 1}};
};

NS_OBJECT_ENSURE_REGISTERED(Scores);

/// Tries each item once, and then sends the one from which users said that they earned the most.
class Learner : public ContentSelector
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("Learner").SetParent<ContentSelector>().AddConstructor<Learner>();
        return tid;
    }

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override
    {
        m_earned.resize(problem.GetCandidates().GetN());
        for (const ContentFeedback& feedback : problem.feedback)
        {
            if (m_tried.count(feedback.slot) > 0)
            {
                m_earned[m_tried[feedback.slot]] += feedback.gain;
            }
        }
        const bool isTrial = m_tried.size() < m_earned.size();
        const size_t best = std::max_element(m_earned.begin(), m_earned.end()) - m_earned.begin();
        const size_t item = isTrial ? m_tried.size() : best;
        if (!problem.IsAvailable(item))
        {
            return {};
        }
        if (isTrial)
        {
            m_tried[problem.slot] = item;
        }
        return {problem.MakeContent(item)};
    }

    std::map<uint32_t, size_t> m_tried; // The item of each slot of trials
    std::vector<double> m_earned;
};

NS_OBJECT_ENSURE_REGISTERED(Learner);

int
main(int argc, char* argv[])
{
    return RunProgram([&] {
        ComparisonConfig config;
        ProgramOptions options(__FILE__, "The comparison, with Scores and Learner.");
        config.AddOptions(options);
        options.Parse(argc, argv);
        PrintComparison(std::cout, RunComparison(config));
    });
}
