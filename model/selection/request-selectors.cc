// SPDX-License-Identifier: GPL-2.0-only

// The rules of on-demand broadcast, which go by how long users have waited.

#include "../given-defaults.h"
#include "reweighting-selector.h"
#include "search/greedy-search.h"

#include "ns3/content-error.h"
#include "ns3/content-reward.h"
#include "ns3/double.h"

#include <algorithm>
#include <unordered_map>

namespace ns3::contentbroadcast
{

namespace
{

/**
 * How long each request counts as having waited.
 *
 * A user who has left, or whose report was lost, stays in the table with a request that grows ever
 * older, and these rules would answer it in every slot. So once a request has been answered, its
 * wait counts from then, until its user reports again.
 */
class WaitLog
{
  public:
    std::vector<double> Read(const SelectionProblem& problem, const std::string& selector)
    {
        if (problem.waitsS.empty() || !problem.catalog)
        {
            throw ContentError("the selector " + selector + " needs requests; see --thinkTime");
        }
        std::vector<double> waitsS = problem.waitsS;
        std::unordered_map<uint32_t, double> unconfirmed;
        for (size_t i = 0; i < problem.status.size(); ++i)
        {
            const auto answer = m_answeredS.find(problem.ids[i]);
            if (answer != m_answeredS.end() &&
                problem.timeS - answer->second < problem.status[i].age)
            {
                waitsS[i] = std::min(waitsS[i], problem.timeS - answer->second);
                unconfirmed.insert(*answer);
            }
        }
        m_answeredS = std::move(unconfirmed);
        return waitsS;
    }

    void Note(const SelectionProblem& problem, const std::vector<Content>& contents)
    {
        Coverage coverage(problem);
        for (const Content& content : contents)
        {
            coverage.Add(content);
        }
        for (size_t i = 0; i < problem.GetNUsers(); ++i)
        {
            if (problem.weights[i] > 0 &&
                1 - coverage.GetResiduals()[i] >= m_servingShare * TIE_FACTOR)
            {
                m_answeredS[problem.ids[i]] = problem.timeS;
            }
        }
    }

  private:
    std::unordered_map<uint32_t, double> m_answeredS; //!< When, by user
    /// No report says what satisfies its user, so a station supposes the usual.
    double m_servingShare{GetDefault<DoubleValue>("ns3::RequestInterestModel", "Satisfaction")};
};

/// @return the rows of the users who wait, the longest wait first
std::vector<size_t>
ListWaiting(const SelectionProblem& problem, const std::vector<double>& waitsS)
{
    std::vector<size_t> rows;
    for (size_t i = 0; i < problem.GetNUsers(); ++i)
    {
        if (problem.weights[i] > 0)
        {
            rows.push_back(i);
        }
    }
    std::stable_sort(rows.begin(), rows.end(), [&](size_t a, size_t b) {
        return waitsS[a] > waitsS[b];
    });
    return rows;
}

/// `fcfs`: for the request that has waited longest, the nearest item that it gains from.
class FirstComeSelector : public ContentSelector
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::FirstComeSelector")
                                .SetParent<ContentSelector>()
                                .SetGroupName("ContentBroadcast")
                                .AddConstructor<FirstComeSelector>();
        return tid;
    }

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override
    {
        Coverage coverage(problem);
        ItemPool pool(problem);
        std::vector<Content> contents;
        for (const size_t user : ListWaiting(problem, m_log.Read(problem, "fcfs")))
        {
            const std::optional<size_t> item = pool.FindNearest(problem.interests[user]);
            if (!item || contents.size() == problem.k)
            {
                break;
            }
            if (coverage.GetUserGain(problem.catalog->points[*item], user) > 0)
            {
                contents.push_back(pool.Take(*item));
                coverage.Add(contents.back());
            }
        }
        m_log.Note(problem, contents);
        return contents;
    }

    WaitLog m_log;
};

/// `rxw`: the item with the largest product of its gain and the longest wait among those who gain.
class RxwSelector : public ContentSelector
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::RxwSelector")
                                .SetParent<ContentSelector>()
                                .SetGroupName("ContentBroadcast")
                                .AddConstructor<RxwSelector>();
        return tid;
    }

  private:
    std::vector<Content> DoSelect(const SelectionProblem& problem) override
    {
        const std::vector<double> waitsS = m_log.Read(problem, "rxw");
        const std::vector<size_t> waiting = ListWaiting(problem, waitsS);
        Coverage coverage(problem);
        const auto score = [&](uint32_t item) {
            double requests = 0;
            double longestS = 0;
            for (const size_t user : waiting)
            {
                const double gain = coverage.GetUserGain(problem.catalog->points[item], user);
                requests += gain;
                longestS = gain > 0 ? std::max(longestS, waitsS[user]) : longestS;
            }
            return requests * longestS;
        };
        ItemPool pool(problem);
        std::vector<Content> contents;
        while (contents.size() < problem.k)
        {
            const std::vector<uint32_t> items = pool.List();
            std::vector<double> scores(items.size());
            std::transform(items.begin(), items.end(), scores.begin(), score);
            const double best = items.empty() ? 0 : *std::max_element(scores.begin(), scores.end());
            if (best <= 0)
            {
                break;
            }
            const auto first = std::find_if(scores.begin(), scores.end(), [best](double one) {
                return one >= best * TIE_FACTOR;
            });
            contents.push_back(pool.Take(items[first - scores.begin()]));
            coverage.Add(contents.back());
        }
        m_log.Note(problem, contents);
        return contents;
    }

    WaitLog m_log;
};

/// `lwf`: what its inner selector does with each weight multiplied by the time waited.
class LongestWaitSelector : public ReweightingSelector
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = WithInnerAttribute(TypeId("ns3::LongestWaitSelector")
                                                   .SetParent<ReweightingSelector>()
                                                   .SetGroupName("ContentBroadcast")
                                                   .AddConstructor<LongestWaitSelector>());
        return tid;
    }

  private:
    std::vector<double> DoReweight(const SelectionProblem& problem) override
    {
        std::vector<double> weights = m_log.Read(problem, "lwf");
        for (size_t i = 0; i < weights.size(); ++i)
        {
            weights[i] *= problem.weights[i];
        }
        return weights;
    }

    void DoNotifySelected(const SelectionProblem& problem,
                          const std::vector<Content>& contents) override
    {
        m_log.Note(problem, contents);
    }

    WaitLog m_log;
};

NS_OBJECT_ENSURE_REGISTERED(FirstComeSelector);
NS_OBJECT_ENSURE_REGISTERED(RxwSelector);
NS_OBJECT_ENSURE_REGISTERED(LongestWaitSelector);

} // namespace

} // namespace ns3::contentbroadcast
